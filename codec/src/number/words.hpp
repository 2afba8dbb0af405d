#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

// Loads for the quick parsers, which never read outside their text. Needs a little-endian
// processor.

namespace pidflo::numeric {

inline constexpr std::size_t word_size = 8;

template <typename Word = std::uint64_t>
std::uint64_t load_word(const char* bytes) {
  Word word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

/// The last eight characters of `text`. A shorter text fills the highest bytes.
inline std::uint64_t last_word(std::string_view text) {
  const char* const last = text.data() + text.size();
  if (text.size() >= word_size) return load_word(last - word_size);
  if (text.size() >= 4) {  // Two halves that overlap spare a loop.
    const std::uint64_t high = load_word<std::uint32_t>(last - 4);
    const std::uint64_t low = load_word<std::uint32_t>(last - text.size());
    return high << 32 | low << 8 * (word_size - text.size());
  }
  std::uint64_t word = 0;
  for (const unsigned char c : text) word = word >> 8 | std::uint64_t{c} << 56;
  return word;
}

}  // namespace pidflo::numeric
