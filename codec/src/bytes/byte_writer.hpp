#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace pidflo {

/// Appends big-endian fields, and fills in lengths once their values are written.
class ByteWriter {
 public:
  /// A length field that waits for its value.
  struct OpenLength {
    std::size_t offset;
    std::size_t width;
  };

  void put_u8(std::uint8_t value) { bytes_ += static_cast<char>(value); }
  void put_u16(std::uint16_t value);
  void put_u32(std::uint32_t value);
  void put(std::string_view bytes) { bytes_ += bytes; }

  /// Reserves a length field of one or two bytes.
  OpenLength open_length(std::size_t width);

  /// How many bytes follow the field so far.
  std::size_t length_of(OpenLength field) const;

  /// Fills in the field. False if the length does not fit it.
  [[nodiscard]] bool close_length(OpenLength field);

  const std::string& bytes() const& { return bytes_; }
  std::string bytes() && { return std::move(bytes_); }

 private:
  std::string bytes_;
};

}  // namespace pidflo
