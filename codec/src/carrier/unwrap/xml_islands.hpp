#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "carrier/unwrap/tags.hpp"

namespace pidflo::carrier {

/// A PIDF-LO document, a HELD message, a shape or an address that stands inside other text.
struct Island {
  std::string_view text;
  std::string_view root;  ///< Without its prefix.
  std::string document;  ///< The text, with what it inherits from around it. It has the same lines.
  /// A confidence without its shape, or a shape from inside a relative location.
  bool is_orphan = false;
};

/// The offset of the first start tag that an island can have as its root, or `npos`.
std::size_t find_island_root(std::string_view text);

/// Goes through a text once, keeping track of the namespaces in scope.
class IslandFinder {
 public:
  explicit IslandFinder(std::string_view text) : text_(text) {}

  /// The next island that starts from `from` and before `before`. It ends by `limit`, closed or
  /// not.
  std::optional<Island> next(std::size_t from, std::size_t before, std::size_t limit);

 private:
  struct Binding {
    std::string_view element;
    TagAttribute attribute;
  };

  void follow_scope(const Tag& tag);
  std::string with_bindings(std::string_view island, const Tag& root) const;

  std::string_view text_;
  std::size_t done_ = 0;
  std::vector<Binding> scope_;
};

}  // namespace pidflo::carrier
