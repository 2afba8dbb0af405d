#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

#include "pidflo/number.hpp"
#include "text/strings.hpp"

namespace pidflo::numeric {

/// `parse_number_list` by way of fast_float. Every CPU path leaves its hard tokens to this.
std::optional<std::string_view> parse_list_general(std::string_view text,
                                                   std::vector<Number>& numbers);

/// What comes before the first blank. Inlined, it would take registers from the quick paths.
[[gnu::noinline, gnu::cold]] inline std::string_view first_token(std::string_view text) {
  return {text.begin(), std::find_if(text.begin(), text.end(), is_blank)};
}

}  // namespace pidflo::numeric
