#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "pidflo/format.hpp"
#include "pidflo/location.hpp"

// A model of the TLV stream, written from RFC 7035, RFC 4776 and RFC 6848. It shares no code or
// table with the codec, so it sees a mistake that the reader and the writer both make. Where the
// specifications leave a choice, such as the order of languages, it takes pidflo's.

namespace pidflo::properties {

inline constexpr std::size_t longest_value = 255;

/// The value is `nested`, then `numbers`, then `text`. In a sound TLV, two of them are empty.
struct Tlv {
  int type = 0;
  std::string text;
  std::vector<float> numbers;
  std::vector<Tlv> nested;

  std::string value() const;
};

using Tlvs = std::vector<Tlv>;

/// In draft -05 for `Format::tlv_draft05`, and otherwise in RFC 7035.
Tlvs lay_out(const Location& location, Format format, const WriteOptions& options);

/// Whether each value has room, and each number is finite.
bool fits(const Tlvs& stream);

std::string to_bytes(const Tlvs& stream);

}  // namespace pidflo::properties
