#include "geometry/exif.hpp"

#include <cstdint>

#include "bytes/byte_reader.hpp"

namespace pidflo::geometry {

int exif_orientation(std::string_view tiff) {
  constexpr std::uint32_t orientation_tag = 0x0112;
  constexpr std::size_t entry_size = 12;
  const ByteOrder order = tiff.starts_with("II") ? ByteOrder::little_endian : ByteOrder::big_endian;
  ByteReader bytes(tiff);
  if (!bytes.take(bytes.peek(4, 4, order).value_or(0))) return 1;
  for (auto count = bytes.take_unsigned(2, order).value_or(0); count > 0; --count) {
    const auto entry = bytes.take(entry_size);
    if (!entry || entry->peek(0, 2, order) != orientation_tag) continue;
    const std::uint32_t value = *entry->peek(8, 2, order);
    return value >= 1 && value <= 8 ? static_cast<int>(value) : 1;
  }
  return 1;
}

std::array<int, 6> upright_transform(int orientation) {
  constexpr std::array<std::array<int, 6>, 8> matrices = {{
      {1, 0, 0, 1, 0, 0},    // As stored.
      {-1, 0, 0, 1, 1, 0},   // Mirrored left to right.
      {-1, 0, 0, -1, 1, 1},  // Half a turn.
      {1, 0, 0, -1, 0, 1},   // Mirrored top to bottom.
      {0, 1, 1, 0, 0, 0},    // The first row is the left edge, and the first column the top.
      {0, 1, -1, 0, 1, 0},   // Right and top.
      {0, -1, -1, 0, 1, 1},  // Right and bottom.
      {0, -1, 1, 0, 0, 1},   // Left and bottom.
  }};
  return matrices.at(orientation - 1);
}

}  // namespace pidflo::geometry
