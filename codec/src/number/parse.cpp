#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>

#include "number/parse_general.hpp"
#include "number/tie.hpp"
#include "text/strings.hpp"

namespace pidflo::numeric {
namespace {

/// Reads the xs:double that starts at `first`. Returns where it ends, or null if there is none.
const char* read_double(const char* first, const char* last, Number& number) {
  // fast_float differs from xs:double in refusing a plus sign and in accepting "inf" and "nan".
  if (last - first > 1 && first[0] == '+' && first[1] != '-') ++first;

  // Its releases disagree on whether overflow and underflow are errors, but all store the value.
  double binary64 = 0;
  const auto result = fast_float::from_chars(first, last, binary64);
  if (result.ec == std::errc::invalid_argument || !std::isfinite(binary64)) return nullptr;

  float binary32 = Number(binary64).binary32();
  if (may_be_binary32_tie(binary64)) fast_float::from_chars(first, last, binary32);
  number = Number::from_roundings(binary64, binary32);
  return result.ptr;
}

}  // namespace

std::optional<std::string_view> parse_list_general(std::string_view text,
                                                   std::vector<Number>& numbers) {
  const char* const last = text.data() + text.size();
  const char* next = text.data();
  while ((next = std::find_if_not(next, last, is_blank)) != last) {
    const char* const end = read_double(next, last, numbers.emplace_back());
    if (end == nullptr || (end != last && !is_blank(*end))) {
      numbers.pop_back();
      return first_token({next, last});
    }
    next = end;
  }
  return std::nullopt;
}

}  // namespace pidflo::numeric

namespace pidflo {

std::optional<Number> Number::parse(std::string_view text) {
  const char* const first = text.data();
  const char* const last = first + text.size();
  Number number;
  if (text.empty() || numeric::read_double(first, last, number) != last) return std::nullopt;
  return number;
}

}  // namespace pidflo
