#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace pidflo {

/// How a binary format divides its bytes into frames of type, length and value. The mutators keep
/// to it, so that a changed input gets past the reader's first check. Without bits for a type or a
/// length, there are no frames.
struct Framing {
  enum class Values : std::uint8_t { catypes, text, other };

  /// A frame whose value is `prefix` and then the civic payload of RFC 4776 §3.1.
  struct CivicFrame {
    unsigned type;
    std::string_view prefix = {};
    bool has_own_length = false;  ///< One byte, between the prefix and the payload.
  };

  /// Together a whole number of bytes, four at most.
  unsigned type_bits = 0;
  unsigned length_bits = 0;
  Values values = Values::other;
  std::span<const std::uint8_t> types = {};  ///< Codes worth trying, unless they are CAtypes.
  std::optional<CivicFrame> civic = {};
  bool splits_long_values = false;  ///< As RFC 3396 §6 does.
  /// The framing of a message that starts with a zero byte, if that differs.
  const Framing* after_zero = nullptr;
};

/// RFC 4776 §3.3, which RFC 7035 §4.3 follows.
inline constexpr Framing catype_framing{8, 8, Framing::Values::catypes};

}  // namespace pidflo
