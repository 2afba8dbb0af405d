#include "carrier/unwrap/tags.hpp"

#include "carrier/lines.hpp"

namespace pidflo::carrier {

std::optional<Tag> tag_at(std::string_view text) {
  const bool is_end = text.starts_with("</");
  const std::size_t start = is_end ? 2 : 1;
  if (!text.starts_with('<') || text.size() <= start || !is_letter(text[start]))
    return std::nullopt;
  const std::size_t end = std::min(text.find_first_of("<>", 1), text.size());
  text = text.substr(0, text.substr(end).starts_with('>') ? end + 1 : end);
  const auto in_name = [](char c) {
    return is_letter(c) || is_digit(c) || contains(":-_.", {&c, 1});
  };
  const std::string_view rest = text.substr(start);
  const std::string_view name =
      rest.substr(0, std::ranges::find_if_not(rest, in_name) - rest.begin());
  return Tag{is_end                 ? Tag::Kind::end
             : text.ends_with("/>") ? Tag::Kind::empty
                                    : Tag::Kind::start,
             name, text};
}

std::vector<TagAttribute> inherited_attributes(const Tag& tag) {
  std::vector<TagAttribute> attributes;
  std::string_view rest = tag.text.substr(1 + tag.name.size());
  while (true) {
    rest = trim_front(rest);
    const std::size_t open = rest.find_first_of("\"'");
    const std::size_t close = open == npos ? npos : rest.find(rest[open], open + 1);
    if (close == npos) return attributes;
    const std::string_view name = rest.substr(0, rest.find_first_of("= \t\r\n\"'"));
    if (name == "xmlns" || name.starts_with("xmlns:") || name == "xml:lang") {
      attributes.push_back({name, rest.substr(0, close + 1)});
    }
    rest.remove_prefix(close + 1);
  }
}

}  // namespace pidflo::carrier
