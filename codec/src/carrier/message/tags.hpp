#pragma once

#include <optional>
#include <string_view>
#include <vector>

// The one scanner for XML that no parser would get through: it is wrapped, broken, or amid other
// text. As everywhere in the carrier, `take_...` moves a `std::string_view` on.

namespace pidflo::carrier {

/// XML 1.0 §2.3, for UTF-8. What a word processor puts in place of a blank or a quote starts none.
bool starts_xml_name(std::string_view text);

struct Tag {
  enum class Kind { start, end, empty };

  Kind kind;
  std::string_view name;  ///< With its prefix.
  std::string_view text;  ///< From < to >.

  std::string_view local_name() const { return name.substr(name.find(':') + 1); }
};

/// The tag that `text` starts with. One that lacks its > counts, up to the next <.
std::optional<Tag> tag_at(std::string_view text);

/// Removes the next tag and all that comes before it.
std::optional<Tag> take_tag(std::string_view& text);

/// Whether a tag that opens in `before` goes on into `line`, which directly follows it.
bool continues_tag(std::string_view before, std::string_view line);

/// What stands between a start tag and its end tag, if no other tag does. `rest` follows the tag.
std::optional<std::string_view> value_after(const Tag& tag, std::string_view rest);

/// The element that `text` starts with, if it is closed before another of its kind starts.
std::optional<std::string_view> closed_element(std::string_view text, const Tag& start);

struct TagAttribute {
  std::string_view name;
  std::string_view value;
  std::string_view text;  ///< From the name to the closing quote.
};

/// Up to the first whose quotes are escaped or not closed.
std::vector<TagAttribute> attributes_of(const Tag& tag);

}  // namespace pidflo::carrier
