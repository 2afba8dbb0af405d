#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "mutators/mutate.hpp"
#include "mutators/values.hpp"

// Between a fuzzing engine and the mutators.

namespace pidflo::fuzz {

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

/// Copies as much as fits, and returns how much that was.
inline std::size_t copy_out(std::string_view bytes, std::uint8_t* out, std::size_t max_size) {
  return std::ranges::copy(bytes.substr(0, max_size), out).out - out;
}

/// Now and then it breaks the framing too, since the target may have no other mutator.
inline std::string mutate_input(Format format, std::string_view input, Random& random) {
  std::string mutated = mutate_structure(format, input, random);
  if (random.one_in(8)) disturb_bytes(mutated, random);
  return mutated;
}

}  // namespace pidflo::fuzz
