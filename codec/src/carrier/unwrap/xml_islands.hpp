#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "carrier/message/tags.hpp"

namespace pidflo::carrier {

/// A PIDF-LO document, a HELD message, a shape or an address that stands inside other text.
struct Island {
  enum class Kind {
    location,
    orphan,     ///< A confidence without its shape, or a shape from inside a relative location.
    no_target,  ///< An area that a service covers or a client asks about.
  };

  Kind kind;
  std::string_view text;
  std::string_view root = {};  ///< Without its prefix.
  /// The text, with what it inherits from around it, on the same lines.
  std::string document = {};
  std::string envelope_fault = {};  ///< What is wrong with the XML around it, the first time.
};

struct Value {
  std::string_view text;
  bool is_prose;  ///< Whether any text can stand there, even what looks like an escape.
};

/// The values and attributes of each location that the text shows from start to end.
std::vector<Value> values_in(std::string_view text);

/// Where the last location in the text ends, or the first breaks off, and whether it is closed.
std::pair<std::size_t, bool> end_of_locations(std::string_view text);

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
    Tag element;
    TagAttribute attribute;
  };

  void follow_scope(const Tag& tag);
  std::string check_envelope();
  std::string with_bindings(std::string_view island, const Tag& root) const;

  std::string_view text_;
  std::size_t done_ = 0;
  std::size_t envelope_end_ = 0;
  std::vector<Binding> scope_;
};

}  // namespace pidflo::carrier
