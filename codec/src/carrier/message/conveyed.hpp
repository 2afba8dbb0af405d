#pragma once

#include <span>
#include <string>
#include <vector>

#include "carrier/message/body.hpp"

namespace pidflo::carrier {

/// The locations that one request carries, by value and by reference.
class Conveyed {
 public:
  Conveyed(const Head& head, std::span<const Part> parts);

  bool empty() const { return uris_.empty() && documents_.empty(); }
  std::size_t memory() const;

  /// What `later` has dropped or changed, each as a phrase. It may write a place in another way.
  std::vector<std::string> losses_in(const Conveyed& later) const;

  /// How the place in a LoST query contradicts these locations. Empty if it may stem from them: a
  /// router may send a point for a shape, or only some of an address.
  std::string contradiction_by(const Conveyed& query) const;

 private:
  std::vector<std::string> uris_;
  std::vector<std::string> documents_;
};

}  // namespace pidflo::carrier
