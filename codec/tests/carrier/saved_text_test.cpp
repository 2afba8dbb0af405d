#include "text/saved_text.hpp"

#include <gtest/gtest.h>

#include "carrier/log_pieces.hpp"
#include "support/support.hpp"

namespace pidflo::testing {
namespace {

TEST(SavedText, WideEncodingsBecomeUtf8) {
  const std::string expected = "<a>\xc3\xa9\xe2\x82\xac\xf0\x9f\x8c\x8d</a>";
  const std::string little = bytes("3c00 6100 3e00 e900 ac20 3cd8 0ddf 3c00 2f00 6100 3e00");
  const std::string big = bytes("003c 0061 003e 00e9 20ac d83c df0d 003c 002f 0061 003e");
  for (const std::string& saved :
       {little, big, bytes("fffe") + little, bytes("feff") + big, bytes("efbbbf") + expected}) {
    EXPECT_EQ(decode_saved_text(saved), expected);
  }
  EXPECT_EQ(decode_saved_text(bytes("fffe0000 7b000000 0df30100")), "{\xf0\x9f\x8c\x8d");
  EXPECT_EQ(decode_saved_text(bytes("0000007b 0000007d")), "{}");
}

TEST(SavedText, ALogThatIsReadInPiecesBecomesUtf8Too) {
  const carrier::ReadUpTo no_more = [](std::size_t /*size*/, std::string& /*bytes*/) {};
  for (const char* hex : {"fffe 6100 6200 6300 e900", "0061 0062 0063 00e9", "efbbbf 616263 c3a9",
                          "0000feff 00000061 00000062 00000063 000000e9",
                          "61000000 62000000 63000000 e9000000", "616263 c3a9"}) {
    EXPECT_EQ(carrier::LogPieces(bytes(hex), no_more).next(), "abc\xc3\xa9") << hex;
  }
}

TEST(SavedText, BinaryIsLeftAlone) {
  for (const char* hex : {"0065 06 2b33322e3531 0066 06 2d38362e3531",     // Polk TLVs
                          "0024 0006 02 4445 01 01 41",                    // DHCPv6
                          "feff 0012bb 03 02 41", "fffe 0012bb 03 02 41",  // LLDP-MED
                          "fffe 3c00 00d8 3c00",                           // a lone surrogate
                          "fffe 3c00 3c", ""}) {
    EXPECT_EQ(decode_saved_text(bytes(hex)), bytes(hex)) << hex;
  }
}

TEST(HexText, SeparatorsAndPrefixes) {
  for (const char* text :
       {"6f0a7108", "6F 0A 71 08\r\n", "6f:0a:71:08", "6f:a:71:8", "6F-0A-71-08", "6f0a 7108",
        "0x6f, 0x0A, 0x71, 0x8", "{0X6f,0x0a,0x71,0x08};", "0x6f0a7108", R"("\x6f\x0a\x71\x08")",
        "6f0a.7108", "\n 6f0a\r\n\t7108\n", "6f0a 71 08", "6f0a:7108"}) {
    EXPECT_EQ(decode_hex_text(text), bytes("6f0a7108")) << text;
  }
}

TEST(HexText, AWideFirstGroupIsDataUnlessItCouldBeAnOffset) {
  for (const char* text :
       {"0065 06 2b33322e3531  0066 06 2d38362e3531", "0024 00 03 02 44 45",
        "0065 01 31\n0066 01 32", "0002656e 0102494c\n03024c41", "0065032b3930 0066022b30"}) {
    EXPECT_EQ(decode_hex_text(text), bytes(text)) << text;
  }
  EXPECT_EQ(decode_hex_text("0010 01 02 03"), std::nullopt);
}

TEST(HexText, OtherTextIsNotHex) {
  for (const char* text : {"", " \n", "6f0", "6f 0 71", "6g", "0x", "{}", "<a/>", "12.50 13.75",
                           "{\"a\": 10}", "face the bad"}) {
    EXPECT_EQ(decode_hex_text(text), std::nullopt) << text;
  }
}

// The last text column, "cafe", is also hex.
TEST(HexText, Dumps) {
  for (const char* text : {
           "00000000: 0002 656e 0312 4120 7c20 622e 3132 3334  ..en..A | b.1234\n"
           "00000010: 6361 6665                                cafe\n",
           "00000000  00 02 65 6e 03 12 41 20  7c 20 62 2e 31 32 33 34  |..en..A | b.1234|\n"
           "00000010  63 61 66 65                                       |cafe|\n00000014\n",
           "000000 00 02 65 6e 03 12 41 20 7c 20 62 2e 31 32 33 34\n000010 63 61 66 65\n000014\n",
           "000000 00 02 65 6e 03 12 41 20 7c 20 62 2e 31 32 33 34  >..en..A | b.1234<\n"
           "000010 63 61 66 65                                      >cafe<\n000014\n",
           "0000000 00 02 65 6e 03 12 41 20 7c 20 62 2e 31 32 33 34\n0000020 63 61 66 65\n0000024",
           "0000   00 02 65 6e 03 12 41 20 7c 20 62 2e 31 32 33 34   ..en..A | b.1234\r\n"
           "0010   63 61 66 65                                       cafe\r\n",
           "0120  00 02 65 6e 03 12 41 20  7c 20 62 2e 31 32 33 34   ..en..A  | b.1234\n"
           "0130  63 61 66 65                                        cafe\n",
           "12:00:01.000001 IP 192.0.2.1.67 > 192.0.2.2.68: UDP\n"
           "\t0x0000:  0002 656e 0312 4120 7c20 622e 3132 3334  ..en..A.|.b.1234\n"
           "\t0x0010:  6361 6665                                cafe\n",
       }) {
    EXPECT_EQ(decode_hex_text(text), bytes("0002656e 0312 41207c20622e31323334 63616665")) << text;
  }
  EXPECT_EQ(decode_hex_text("00000000: 6162  ab"), "ab");
  EXPECT_EQ(decode_hex_text("0000   61 62 cd"), "ab\xcd");
}

TEST(HexText, AStarRepeatsTheLineBeforeIt) {
  EXPECT_EQ(decode_hex_text("000000 41 42\n*\n000006 43\n000007"), "ABABABC");
  EXPECT_EQ(decode_hex_text("000000 41 42\n*\n000005 43"), std::nullopt);
  EXPECT_EQ(decode_hex_text("000000 41 42\n*\nfffffffffff0 43"), std::nullopt);
}

TEST(HexText, ADoubtfulDumpIsRefused) {
  for (const char* text : {
           "0000  01 02 03 04\n0008  05 06",              // A line is missing.
           "00000000: 0102 0304\n00000002: 0506",         // The offsets overlap.
           "0000000 0200 6e65\n0000004",                  // hexdump swaps the bytes of each word,
           "00000000: 6e650200                    ..en",  // and so does xxd -e.
           "00000000: 01000000                    ....",  // Unprintable bytes hide the swap.
           "000000 0100 0000  >....<\n000004",
           "00000000: 6162 ab",  // Two bytes and their text, or three?
       }) {
    EXPECT_EQ(decode_hex_text(text), std::nullopt) << text;
  }
}

}  // namespace
}  // namespace pidflo::testing
