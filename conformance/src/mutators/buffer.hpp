#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

// Between the buffers of a fuzzing engine and our strings.

namespace pidflo::fuzz {

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

/// Copies as much as fits, and returns how much that was.
inline std::size_t copy_out(std::string_view bytes, std::uint8_t* out, std::size_t max_size) {
  return std::ranges::copy(bytes.substr(0, max_size), out).out - out;
}

}  // namespace pidflo::fuzz
