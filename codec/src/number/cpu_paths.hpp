#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "pidflo/number.hpp"

// The implementations behind `parse_number_list`. They differ in nothing but speed.

namespace pidflo::numeric {

struct CpuPath {
  std::string_view name;
  std::optional<std::string_view> (*parse_list)(std::string_view text,
                                                std::vector<Number>& numbers);
};

/// Every path that this processor can run, the portable one first. For tests and fuzzers.
std::vector<CpuPath> cpu_paths();

std::optional<std::string_view> parse_list_portable(std::string_view text,
                                                    std::vector<Number>& numbers);

#if defined(__x86_64__) && defined(__GNUC__)
#define PIDFLO_AVX2 gnu::target("avx2,bmi,bmi2,lzcnt")

[[PIDFLO_AVX2]] std::optional<std::string_view> parse_list_avx2(std::string_view text,
                                                                std::vector<Number>& numbers);
#endif

}  // namespace pidflo::numeric
