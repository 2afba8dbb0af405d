#include "bytes/byte_writer.hpp"

namespace pidflo {

void ByteWriter::put_u16(std::uint16_t value) {
  put_u8(static_cast<std::uint8_t>(value >> 8));
  put_u8(static_cast<std::uint8_t>(value));
}

void ByteWriter::put_u32(std::uint32_t value) {
  const auto byte = [value](int shift) { return static_cast<char>(value >> shift); };
  bytes_.append({byte(24), byte(16), byte(8), byte(0)});
}

ByteWriter::OpenLength ByteWriter::open_length(std::size_t width) {
  const OpenLength field{bytes_.size(), width};
  bytes_.append(width, '\0');
  return field;
}

std::size_t ByteWriter::length_of(OpenLength field) const {
  return bytes_.size() - field.offset - field.width;
}

bool ByteWriter::close_length(OpenLength field) {
  std::size_t length = length_of(field);
  for (std::size_t i = field.width; i-- > 0; length >>= 8) {
    bytes_[field.offset + i] = static_cast<char>(length & 0xff);
  }
  return length == 0;
}

}  // namespace pidflo
