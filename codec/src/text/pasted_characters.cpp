#include "text/pasted_characters.hpp"

#include <algorithm>
#include <array>

#include "text/strings.hpp"

namespace pidflo {
namespace {

constexpr auto pasted_characters = std::to_array<PastedCharacter>({
    {"\u00a0", ' ', "a no-break space"},     {"\u2002", ' ', "an en space"},
    {"\u2003", ' ', "an em space"},          {"\u2007", ' ', "a figure space"},
    {"\u2009", ' ', "a thin space"},         {"\u200b", ' ', "a zero-width space"},
    {"\u2028", ' ', "a line separator"},     {"\u202f", ' ', "a narrow no-break space"},
    {"\u3000", ' ', "an ideographic space"}, {"\ufeff", ' ', "a byte-order mark"},
    {"\u201c", '"', "a curly quote"},        {"\u201d", '"', "a curly quote"},
    {"\u201e", '"', "a curly quote"},        {"\u2018", '\'', "a curly quote"},
    {"\u2019", '\'', "a curly quote"},       {"\u2010", '-', "a typographic hyphen"},
    {"\u2011", '-', "a no-break hyphen"},    {"\u2013", '-', "an en dash"},
    {"\u2014", '-', "an em dash"},           {"\u2212", '-', "a minus sign"},
});

}  // namespace

const PastedCharacter* pasted_character_at(std::string_view text) {
  if (text.empty() || (text.front() & 0x80) == 0) return nullptr;
  const auto* found = std::ranges::find_if(
      pasted_characters, [&](const PastedCharacter& each) { return text.starts_with(each.utf8); });
  return found == pasted_characters.end() ? nullptr : found;
}

std::string describe_pasted_character(std::string_view text) {
  for (; !text.empty(); text.remove_prefix(1)) {
    const PastedCharacter* found = pasted_character_at(text);
    if (found == nullptr) continue;
    const char32_t code = *take_code_point(text);
    std::string digits = to_hex(std::string{static_cast<char>(code >> 8), static_cast<char>(code)});
    std::ranges::transform(digits, digits.begin(), to_upper);
    return std::string(found->name).append(" (U+").append(digits).append(")");
  }
  return {};
}

bool looks_blank(std::string_view text) {
  while (!(text = trim(text)).empty()) {
    const PastedCharacter* found = pasted_character_at(text);
    if (found == nullptr || found->meant != ' ') return false;
    text.remove_prefix(found->utf8.size());
  }
  return true;
}

}  // namespace pidflo
