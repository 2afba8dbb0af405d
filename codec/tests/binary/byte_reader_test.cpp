#include "bytes/byte_reader.hpp"

#include <gtest/gtest.h>

namespace pidflo {
namespace {

TEST(ByteReader, PeeksInEitherOrderAndOnlyWithinItsBytes) {
  const ByteReader bytes("\x01\x82\x03\xf4");
  EXPECT_EQ(bytes.peek(1, 3), 0x8203f4U);
  EXPECT_EQ(bytes.peek(0, 4, ByteOrder::little_endian), 0xf4038201U);
  EXPECT_FALSE(bytes.peek(3, 2));
  EXPECT_FALSE(bytes.peek(SIZE_MAX, 2));
}

TEST(ByteReader, ConsumesOnlyAnIntegerThatFits) {
  ByteReader bytes("\x01\x02\x03");
  EXPECT_EQ(bytes.take_unsigned(2, ByteOrder::little_endian), 0x0201U);
  EXPECT_FALSE(bytes.take_unsigned(2));
  EXPECT_EQ(bytes.offset(), 2U);
}

}  // namespace
}  // namespace pidflo
