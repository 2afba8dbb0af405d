#include "xml/markup_limits.hpp"

namespace pidflo::xml {

std::optional<std::size_t> find_crowded_tag(std::string_view text) {
  constexpr std::size_t shortest_attribute = std::string_view(" a=''").size();
  if (text.size() <= max_attributes * shortest_attribute) return std::nullopt;
  for (std::size_t tag = text.find('<'); tag < text.size() - 1; tag = text.find('<', tag + 1)) {
    if (text[tag + 1] == '!' || text[tag + 1] == '?') continue;
    std::size_t values = 0;
    char quote_mark = 0;
    for (const char c : text.substr(tag + 1)) {
      if (c == '<' || (c == '>' && quote_mark == 0)) break;
      if (c == quote_mark) {
        quote_mark = 0;
      } else if (quote_mark == 0 && (c == '"' || c == '\'')) {
        quote_mark = c;
        if (++values > max_attributes) return tag;
      }
    }
  }
  return std::nullopt;
}

}  // namespace pidflo::xml
