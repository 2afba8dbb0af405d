#include "policy/value_forms.hpp"

#include <array>

namespace pidflo::policy {

bool is_whole_number(std::string_view value) {
  return std::ranges::all_of(value, is_digit) && (value.size() == 1 || !value.starts_with('0'));
}

bool is_bare_floor(std::string_view value) {
  constexpr auto numerals = std::to_array<std::string_view>(
      {"first", "second", "third", "fourth", "fifth", "one", "two", "three", "four", "five"});
  std::string rest = lower_case(value);
  const std::size_t word = rest.find("floor");
  if (word != std::string::npos) rest = trim(rest.erase(word, 5));
  const std::string_view suffix =
      std::string_view(rest).substr(std::ranges::find_if_not(rest, is_digit) - rest.begin());
  const bool has_number = suffix.size() < rest.size();
  const bool is_ordinal =
      has_number && (suffix == "st" || suffix == "nd" || suffix == "rd" || suffix == "th");
  const bool is_floor_and_number = has_number && suffix.empty() && word != std::string::npos;
  return !is_ordinal && !is_floor_and_number && std::ranges::count(numerals, rest) == 0;
}

bool is_capitals(std::string_view value) { return std::ranges::none_of(value, is_lower); }

bool is_mixed_case(std::string_view value) {
  constexpr int longest_initialism = 3;
  const auto capitals = std::ranges::count_if(value, is_upper);
  return is_capitals(value) ? capitals <= longest_initialism
                            : capitals > 0 || !is_lower(value.front());
}

bool is_visible(std::string_view value) {
  // Unicode's categories Cc, Zs, Zl and Zp, and the common characters of Cf.
  constexpr auto unseen = std::to_array<std::array<char32_t, 2>>({{0, 0x1f},
                                                                  {0x7f, 0xa0},
                                                                  {0xad, 0xad},
                                                                  {0x1680, 0x1680},
                                                                  {0x180e, 0x180e},
                                                                  {0x2000, 0x200f},
                                                                  {0x2028, 0x202f},
                                                                  {0x205f, 0x206f},
                                                                  {0x3000, 0x3000},
                                                                  {0xfeff, 0xfeff}});
  while (const auto c = take_code_point(value)) {
    if (std::ranges::any_of(unseen,
                            [&](const auto& range) { return *c >= range[0] && *c <= range[1]; }))
      return false;
  }
  return true;
}

}  // namespace pidflo::policy
