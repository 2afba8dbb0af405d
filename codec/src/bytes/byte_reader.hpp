#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "pidflo/finding.hpp"

namespace pidflo {

enum class ByteOrder { big_endian, little_endian };

/// A shrinking view of bytes that knows its offset in the whole input. A read that does not fit
/// returns nothing and consumes nothing.
///
/// Locals here and in `tlv::Cursor` are not const: g++ 12 keeps a const aggregate in memory, which
/// makes walking TLVs eight times slower.
class ByteReader {
 public:
  explicit constexpr ByteReader(std::string_view bytes, std::size_t offset = 0)
      : rest_(bytes), offset_(offset) {}

  constexpr bool empty() const { return rest_.empty(); }
  constexpr std::size_t size() const { return rest_.size(); }
  constexpr std::string_view rest() const { return rest_; }
  constexpr std::size_t offset() const { return offset_; }
  constexpr Origin origin() const { return Origin::byte(offset_); }

  /// Splits off the next `count` bytes as a view that cannot reach past them.
  constexpr std::optional<ByteReader> take(std::size_t count) {
    if (count > rest_.size()) return std::nullopt;
    ByteReader child(rest_.substr(0, count), offset_);
    rest_.remove_prefix(count);
    offset_ += count;
    return child;
  }

  /// The integer of `width` bytes, at most four, that starts `skip` bytes ahead. Consumes nothing.
  constexpr std::optional<std::uint32_t> peek(std::size_t skip, std::size_t width,
                                              ByteOrder order = ByteOrder::big_endian) const {
    if (skip > rest_.size() || width > rest_.size() - skip) return std::nullopt;
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
      const char byte = rest_[skip + (order == ByteOrder::big_endian ? i : width - 1 - i)];
      value = value << 8 | static_cast<std::uint8_t>(byte);
    }
    return value;
  }

  /// An integer of `width` bytes, at most four.
  constexpr std::optional<std::uint32_t> take_unsigned(std::size_t width,
                                                       ByteOrder order = ByteOrder::big_endian) {
    auto value = peek(0, width, order);
    if (value) take(width);
    return value;
  }

  constexpr std::optional<std::uint8_t> take_u8() { return take_big_endian<std::uint8_t>(); }
  constexpr std::optional<std::uint16_t> take_u16() { return take_big_endian<std::uint16_t>(); }
  constexpr std::optional<std::uint32_t> take_u32() { return take_big_endian<std::uint32_t>(); }

 private:
  template <class Unsigned>
  constexpr std::optional<Unsigned> take_big_endian() {
    auto field = take(sizeof(Unsigned));
    if (!field) return std::nullopt;
    return static_cast<Unsigned>(*field->peek(0, sizeof(Unsigned)));
  }

  std::string_view rest_;
  std::size_t offset_;
};

}  // namespace pidflo
