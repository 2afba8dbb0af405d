#include "carrier/message/tags.hpp"

#include "carrier/lines.hpp"
#include "text/pasted_characters.hpp"

namespace pidflo::carrier {

bool starts_xml_name(std::string_view text) {
  return !text.empty() && (is_letter(text[0]) || text[0] == '_' ||
                           ((text[0] & 0x80) != 0 && pasted_character_at(text) == nullptr));
}

std::optional<Tag> tag_at(std::string_view text) {
  const bool is_end = text.starts_with("</");
  const std::size_t start = is_end ? 2 : 1;
  if (!text.starts_with('<') || !starts_xml_name(text.substr(start))) return std::nullopt;
  const std::size_t end = std::min(text.find_first_of("<>", 1), text.size());
  text = text.substr(0, text.substr(end).starts_with('>') ? end + 1 : end);
  std::string_view rest = text.substr(start);
  while (starts_xml_name(rest) ||
         (!rest.empty() && (is_digit(rest[0]) || contains(":-.", rest.substr(0, 1))))) {
    rest.remove_prefix(1);
  }
  const std::string_view name = text.substr(start, text.size() - start - rest.size());
  return Tag{is_end                 ? Tag::Kind::end
             : text.ends_with("/>") ? Tag::Kind::empty
                                    : Tag::Kind::start,
             name, text};
}

std::optional<Tag> take_tag(std::string_view& text) {
  for (std::size_t at = text.find('<'); at != npos; at = text.find('<', at + 1)) {
    if (const auto tag = tag_at(text.substr(at))) {
      text.remove_prefix(at + tag->text.size());
      return tag;
    }
  }
  return std::nullopt;
}

bool continues_tag(std::string_view before, std::string_view line) {
  constexpr std::size_t longest_tag = 1024;
  before = before.substr(before.size() - std::min(before.size(), longest_tag));
  const std::size_t last = before.find_last_of("<>");
  // After a tag that was cut short, the mark of a quoted mail would seem to close it.
  return last != npos && tag_at(before.substr(last)) && !line.starts_with("> ") &&
         line.find('>') < line.find('<');
}

std::optional<std::string_view> value_after(const Tag& tag, std::string_view rest) {
  const std::string_view after = rest;
  const auto next = tag.kind == Tag::Kind::start ? take_tag(rest) : std::nullopt;
  if (!next || next->kind != Tag::Kind::end || next->name != tag.name) return std::nullopt;
  return after.substr(0, next->text.data() - after.data());
}

std::optional<std::string_view> closed_element(std::string_view text, const Tag& start) {
  if (start.kind == Tag::Kind::empty) return start.text;
  for (std::string_view rest = text.substr(start.text.size()); const auto tag = take_tag(rest);) {
    if (tag->local_name() != start.local_name()) continue;
    if (tag->kind != Tag::Kind::end) break;
    return text.substr(0, text.size() - rest.size());
  }
  return std::nullopt;
}

std::vector<TagAttribute> attributes_of(const Tag& tag) {
  std::vector<TagAttribute> attributes;
  std::string_view rest = tag.text.substr(1 + tag.name.size());
  while (true) {
    const std::size_t open = rest.find_first_of("\"'");
    const std::size_t close = open == npos ? npos : rest.find(rest[open], open + 1);
    if (close == npos || !trim_back(rest.substr(0, open)).ends_with('=')) return attributes;
    // A log's prefix may stand before the name.
    std::string_view name = trim_back(rest.substr(0, rest.rfind('=', open)));
    name.remove_prefix(name.find_last_of(" \t\r\n") + 1);
    attributes.push_back({name, rest.substr(open + 1, close - open - 1),
                          rest.substr(0, close + 1).substr(name.data() - rest.data())});
    rest.remove_prefix(close + 1);
  }
}

}  // namespace pidflo::carrier
