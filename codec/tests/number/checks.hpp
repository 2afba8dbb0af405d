#pragma once

#include <optional>
#include <span>
#include <string>

#include "pidflo/number.hpp"

// Shared by the seeded sample and the exhaustive run. Each returns the first fault that it finds.

namespace pidflo::testing {

/// Unlike `==`, tells the two zeros apart.
bool same_bits(Number a, Number b);

/// The C library's two roundings of `text`.
Number by_c_library(const std::string& text);

/// On every CPU path, the list of `texts` reads as `strtod` and `strtof` read them.
std::optional<std::string> check_parsing(std::span<const std::string> texts);

/// Each finite value prints with the digits of `std::to_chars`, the nearest of the shortest, and
/// reads back unchanged on every CPU path.
std::optional<std::string> check_round_trip(std::span<const float> values);

/// Whether each double prints with the digits of `std::to_chars`, spelt as the general writer
/// spells them. A tie between two binary32 values may need more digits, and is passed over.
std::optional<std::string> check_printing(std::span<const double> values);

}  // namespace pidflo::testing
