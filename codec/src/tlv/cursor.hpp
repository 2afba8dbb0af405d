#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "bytes/byte_reader.hpp"

namespace pidflo::tlv {

inline constexpr std::size_t header_size = 2;
inline constexpr std::size_t max_value_size = 255;

/// One type, length and value (RFC 7035 §4.3, RFC 4776 §3.3).
struct Tlv {
  std::uint8_t type;
  ByteReader value;

  /// Of the type byte.
  constexpr std::size_t offset() const { return value.offset() - header_size; }
};

/// Walks a run of TLVs without copying or allocating.
class Cursor {
 public:
  explicit constexpr Cursor(ByteReader bytes) : rest_(bytes) {}

  /// Nothing at the end, or at a TLV that is cut short; that one stays in `rest()`.
  constexpr std::optional<Tlv> next() {
    ByteReader ahead = rest_;
    auto type = ahead.take_u8();
    auto length = ahead.take_u8();
    auto value = length ? ahead.take(*length) : std::nullopt;
    if (!value) return std::nullopt;
    rest_ = ahead;
    return Tlv{*type, *value};
  }

  constexpr ByteReader rest() const { return rest_; }

 private:
  ByteReader rest_;
};

}  // namespace pidflo::tlv
