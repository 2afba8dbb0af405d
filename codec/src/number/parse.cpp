#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>

#include "number/number_text.hpp"
#include "number/tie.hpp"
#include "text/strings.hpp"

namespace pidflo {

std::optional<Number> Number::parse(std::string_view text) {
  // fast_float differs from xs:double in refusing a plus sign and in accepting "inf" and "nan".
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  const char* const end = text.data() + text.size();

  // Its releases disagree on whether overflow and underflow are errors, but all store the value.
  double binary64 = 0;
  const auto result = fast_float::from_chars(text.data(), end, binary64);
  if (result.ec == std::errc::invalid_argument || result.ptr != end) return std::nullopt;
  if (!std::isfinite(binary64)) return std::nullopt;
  if (!numeric::may_be_binary32_tie(binary64)) return Number(binary64);

  float binary32 = 0;
  fast_float::from_chars(text.data(), end, binary32);
  return from_roundings(binary64, binary32);
}

std::optional<std::string_view> parse_number_list(std::string_view text,
                                                  std::vector<Number>& numbers) {
  for (text = trim(text); !text.empty(); text = trim(text)) {
    const auto token = text.substr(0, std::ranges::find_if(text, is_blank) - text.begin());
    const auto value = Number::parse(token);
    if (!value) return token;
    numbers.push_back(*value);
    text.remove_prefix(token.size());
  }
  return std::nullopt;
}

}  // namespace pidflo
