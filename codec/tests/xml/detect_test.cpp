#include "documents.hpp"

namespace pidflo::testing {
namespace {

std::optional<Format> detected(std::string_view hex) { return Codec().detect(bytes(hex)).value; }

/// A landmark, the offset (100 70), and a map of type "a/b" at "u".
constexpr std::string_view with_map = "6f03 150141 7108 42c80000 428c0000 7e03 612f62 7f01 75 ";

TEST(Detect, TellsTextFormats) {
  EXPECT_EQ(Codec().detect("\xef\xbb\xbf\n<a").value, Format::xml);
  EXPECT_EQ(detected("fffe 3c00 6100"), Format::xml);
  EXPECT_EQ(Codec().detect(" {\"locations\"").value, Format::json);
}

TEST(Detect, TellsBinaryFormats) {
  EXPECT_EQ(detected("7b10 484dcb98634765ed42c41440000f0001"), Format::dhcp4);
  EXPECT_EQ(detected("6307 024445 01024259"), Format::dhcp4);
  EXPECT_EQ(detected("0024 0007 024445 01024259"), Format::dhcp6);
  EXPECT_EQ(detected("fe15 0012bb0301 484dcb98634765ed42c41440000f0001"), Format::lldp);
  EXPECT_EQ(detected("0065 03 2b3332 0066 03 2d3836"), Format::tlv_polk);
  EXPECT_EQ(detected("65 03 2b3332 66 03 2d3836"), Format::tlv_polk);
  EXPECT_EQ(detected(with_map), Format::tlv_rfc7035);
}

TEST(Detect, TellsTheDialectWhereTheMapShowsIt) {
  EXPECT_EQ(detected(std::string(with_map) + "8008 00000000 4580c000"), Format::tlv_draft05);
  EXPECT_EQ(detected(std::string(with_map) + "8304 4129999a"), Format::tlv_rfc7035);
}

TEST(Detect, AsksWhenBothDialectsAreValidAndDiffer) {
  const auto result = Codec().detect(bytes(std::string(with_map) + "8204 42e20000"));
  EXPECT_FALSE(result.value);
  ASSERT_EQ(result.findings.size(), 1U);
  EXPECT_EQ(result.findings[0].message,
            "the input is valid both as tlv-rfc7035 and as tlv-draft05, with different meanings");
}

TEST(Detect, TakesLldpWithoutItsHeaderOverAnAddressThatIsOutOfOrder) {
  // As TLVs this is the landmark "AT" and then, out of order, a city.
  EXPECT_EQ(detected("15 02 4154 0310 6f6f6f6f6f6f6f6f6f6f6f6f6f6f6f6f"), Format::lldp);
  // With a room in place of the city, both readings are clean.
  EXPECT_EQ(detected("15 02 4154 1c10 6f6f6f6f6f6f6f6f6f6f6f6f6f6f6f6f"), std::nullopt);
}

TEST(Detect, GivesDamagedInputToTheReaderItResembles) {
  EXPECT_EQ(detected("6f03 150141 7108 42c8"), Format::tlv_rfc7035);
  EXPECT_EQ(detected("9010 4bbc"), Format::dhcp4);
  EXPECT_EQ(detected("fe15 0012bb03"), Format::lldp);
}

TEST(Detect, NeverTakesAReadingWithControlBytesWithoutAHeaderToShowForIt) {
  EXPECT_EQ(detected("0305 4772617a00"), std::nullopt);
  EXPECT_EQ(detected("024154 0305 4772617a00"), std::nullopt);
  EXPECT_EQ(detected("630a 024154 0305 4772617a00"), Format::dhcp4);
}

TEST(Detect, TakesNoValueForTextByItsFirstByte) {
  EXPECT_EQ(detected("3c5e240000 3c1ee00000 0000000000 41"), Format::dhcp4);
}

TEST(Detect, NamesAReportOfIeee80211) {
  for (const std::string_view hex : {"0700 08 0010 52834d12efd2b08b9b4bf1cc2c000041",
                                     "270f 0700 0b 00 0009 4154 0304 4772617a 00"}) {
    const auto result = Codec().detect(bytes(hex));
    EXPECT_FALSE(result.value);
    EXPECT_NE(result.findings.at(0).message.find("802.11"), std::string::npos);
  }
}

TEST(Detect, RefusesWhatResemblesNothing) {
  EXPECT_FALSE(Codec().detect("").value);
  EXPECT_FALSE(Codec().detect("&" + std::string(200, 'l')).value);
  EXPECT_FALSE(Codec().detect("Where is the caller?").value);
}

}  // namespace
}  // namespace pidflo::testing
