#pragma once

#include <optional>
#include <string_view>
#include <vector>

// Tags in text that is not XML as a whole, so that no parser would get as far as them.

namespace pidflo::carrier {

struct Tag {
  enum class Kind { start, end, empty };

  Kind kind;
  std::string_view name;  ///< With its prefix.
  std::string_view text;  ///< From < to >.

  std::string_view local_name() const { return name.substr(name.find(':') + 1); }
};

/// The tag that `text` starts with. One that lacks its > counts, up to the next <.
std::optional<Tag> tag_at(std::string_view text);

struct TagAttribute {
  std::string_view name;
  std::string_view text;  ///< The name and the value.
};

/// Those that descendants inherit: namespace declarations and xml:lang.
std::vector<TagAttribute> inherited_attributes(const Tag& tag);

}  // namespace pidflo::carrier
