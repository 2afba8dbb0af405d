#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "pidflo/check.hpp"
#include "reader.hpp"
#include "suite/case.hpp"

namespace pidflo::conformance {

/// What the reference codec makes of an input, and all about it that could bear on what another
/// implementation is bound to do.
struct Observation {
  std::optional<Document> document;
  std::optional<std::string> output;
  /// One entry for each kind of finding, loss, and feature that a specification may leave open.
  std::set<std::string> traits;
  /// Those of the traits that are errors, in the input or in writing it.
  std::set<std::string> faults;
  /// How many locations, addresses, shapes and offsets could be read, even from a refused input.
  std::string census;
};

class Observer {
 public:
  Observation observe(Conversion conversion, std::string_view input);

 private:
  check::Checker checker_;
  Reader reader_;
  Codec codec_;
};

}  // namespace pidflo::conformance
