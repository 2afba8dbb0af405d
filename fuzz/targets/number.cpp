#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <cstring>

#include "number/cpu_paths.hpp"
#include "number/number_text.hpp"
#include "targets/require.hpp"
#include "targets/target.hpp"
#include "text/strings.hpp"

namespace pidflo::fuzz {
namespace {

/// The C library's reading. Held to these characters, its grammar is that of a finite xs:double.
std::optional<Number> read_with_libc(const std::string& token) {
  if (token.find_first_not_of("0123456789+-.eE") != std::string::npos) return std::nullopt;
  char* end = nullptr;
  const double binary64 = std::strtod(token.c_str(), &end);
  if (*end != '\0' || !std::isfinite(binary64)) return std::nullopt;
  return Number::from_roundings(binary64, std::strtof(token.c_str(), nullptr));
}

bool same_bits(Number a, Number b) {
  return std::bit_cast<std::uint64_t>(a.binary64()) == std::bit_cast<std::uint64_t>(b.binary64()) &&
         std::bit_cast<std::uint32_t>(a.binary32()) == std::bit_cast<std::uint32_t>(b.binary32());
}

void require_printable(Number number) {
  for (const std::string& text : {number.text(), decimal_text(number)}) {
    require(read_with_libc(text) == number, "the C library reads a printed number back", text);
  }
}

}  // namespace

void fuzz_number(std::string_view input) {
  std::vector<Number> expected;
  std::optional<std::string_view> refused;
  for (std::string_view rest = trim(input); !rest.empty() && !refused;) {
    const std::string_view token = rest.substr(0, rest.find_first_of(" \t\r\n"));
    const std::optional<Number> number = read_with_libc(std::string(token));
    const std::optional<Number> ours = Number::parse(token);
    if (number && ours ? !same_bits(*number, *ours) : number || ours) {
      fail("a number is read as strtod and strtof read it", printable(token));
    }
    if (number) expected.push_back(*number);
    if (!number) refused = token;
    rest = trim(rest.substr(token.size()));
  }

  for (const numeric::CpuPath& path : numeric::cpu_paths()) {
    std::vector<Number> numbers;
    require(path.parse_list(input, numbers) == refused &&
                std::ranges::equal(numbers, expected, same_bits),
            "every CPU path reads a list alike", path.name);
  }

  std::ranges::for_each(expected, require_printable);
  if (float value = 0; input.size() >= sizeof value) {
    std::memcpy(&value, input.data(), sizeof value);
    if (std::isfinite(value)) require_printable(Number::from_binary32(value));
  }
}

}  // namespace pidflo::fuzz
