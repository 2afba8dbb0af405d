#pragma once

#include "carrier/lines.hpp"
#include "carrier/message/tags.hpp"

namespace pidflo::carrier {

/// A PIDF-LO document, a HELD message, a shape or an address that stands inside other text.
struct Island {
  /// An orphan is a confidence without its shape, or a shape from inside a relative location.
  enum class Kind { location, orphan, no_target, comment };

  Kind kind;
  std::string_view text;
  std::string_view root = {};       ///< Without its prefix.
  std::string document = {};        ///< The text, with what it inherits, on the same lines.
  std::string envelope_fault = {};  ///< What is wrong with the XML around it, the first time.
};

struct Value {
  std::string_view text;
  bool is_prose;  ///< Whether any text can stand there, even what looks like an escape.
  std::string_view place_part = {};  ///< Its element's local name, if that bears on the place.
};

/// The values and attributes of each location that the text shows from start to end.
std::vector<Value> values_in(std::string_view text);

/// Takes the text up to the end of its last location, or to where one breaks off: then false.
bool take_locations(std::string_view& text);

/// The offset of the first start tag that an island can have as its root, or `npos`.
std::size_t find_island_root(std::string_view text);

/// Goes through a text once, keeping track of the namespaces in scope.
class IslandFinder {
 public:
  explicit IslandFinder(std::string_view text) : text_(text) {}

  /// The first island that starts within `size` bytes of `text`, which is a view into the whole.
  std::optional<Island> find(std::string_view text, std::size_t size);

 private:
  void follow_scope(const Tag& tag);
  std::string check_envelope();
  std::string with_bindings(std::string_view island, const Tag& root, bool is_group) const;

  std::string_view text_;
  std::size_t envelope_end_ = 0;
  std::vector<std::pair<Tag, TagAttribute>> scope_;
};

}  // namespace pidflo::carrier
