#include <fmt/format.h>

#include "binary/helpers.hpp"
#include "text/strings.hpp"
#include "tlv/cursor.hpp"

namespace pidflo::binary_test {
namespace {

TEST(TlvCursor, HandsOutViewsAndStopsAtAnIncompleteTlv) {
  const std::string input = bytes("0102494c 1300 03074368");
  tlv::Cursor cursor{ByteReader(input)};
  EXPECT_EQ(cursor.next().value().value.rest().data(), &input[2]);
  EXPECT_EQ(cursor.next().value().type, 19);
  EXPECT_FALSE(cursor.next());
  EXPECT_EQ(cursor.rest().offset(), 6U);
}

TEST(TlvRead, CorrectedExampleMeansTheSameInBothDialects) {
  const Location expected = from_json(R"(
      "civic": [{"lang": "en", "A1": "IL", "A3": "Chicago", "RD": "Wacker", "STS": "Drive",
                 "HNO": "3400"}],
      "relative": [{
        "reference": {"civic": [{"lang": "en", "BLD": "Building A", "FLR": "Floor 6",
                                 "UNIT": "Suite 213", "ROOM": "Reception Area"}]},
        "offset": {"type": "Point", "position": [100, 70]},
        "map": {"url": "http://maps.example.com/3400Wacker/A6", "type": "image/png",
                "offset": [0, 4120], "orientation": 113, "scale": [10.6]}}])");
  for (const auto& [format, hex] : {std::pair(Format::tlv_rfc7035, chicago_rfc7035),
                                    std::pair(Format::tlv_draft05, chicago_draft05)}) {
    EXPECT_EQ(rule_ids(read_hex(format, hex).findings), Ids{});
    EXPECT_EQ(location_in(format, hex), expected);
    EXPECT_EQ(write_hex(format, expected).value, compact(hex));
  }
}

TEST(TlvRead, ExplainsBothMisprintsOfTheExample) {
  // The table does not show whether 112 encloses the elements or heads them.
  const std::string rest = "7308 42c80000 428c0000" + map_url;
  for (const std::string reference : {"7006 1504446f6f72", "7000 1504446f6f72"}) {
    const auto result = read_hex(Format::tlv_rfc7035, reference + rest);
    EXPECT_FALSE(result.value);
    ASSERT_EQ(rule_ids(result.findings), (Ids{"tlv-reference-code", "tlv-length"}));
    EXPECT_NE(result.findings[0].message.find("111"), std::string::npos);
    EXPECT_NE(result.findings[1].message.find("113"), std::string::npos);
  }
}

TEST(TlvRead, RefusesTheOtherDialectOnce) {
  const std::size_t map_offset = bytes(chicago).size();
  expect_refusal(Format::tlv_rfc7035, chicago_draft05, "tlv-dialect", map_offset);
  expect_refusal(Format::tlv_draft05, chicago_rfc7035, "tlv-dialect", map_offset);
  expect_refusal(Format::tlv_draft05, chicago + "8304 4129999a", "tlv-dialect", map_offset);
  expect_refusal(Format::tlv_rfc7035, chicago + "8208 41200000 c1200000", "tlv-dialect",
                 map_offset);
}

TEST(TlvRead, NotesAnOffsetThatMayBeTheDraftsOrientation) {
  EXPECT_EQ(rule_ids(read_hex(Format::tlv_rfc7035, chicago + "8104 42e20000").findings),
            Ids{"tlv-map-offset-short"});
}

TEST(TlvRead, DraftTakes128AsTheScriptUntilEachMapUrl) {
  const std::string cyrillic_door = "6f0c 80044379726c 1504446f6f72";
  const Location location =
      location_in(Format::tlv_draft05, "00027372" + door + point + map_url +
                                           "8008 3f800000 40000000" + cyrillic_door + point);
  ASSERT_EQ(location.relative.size(), 2U);
  EXPECT_EQ(location.relative[0].map->offset, (std::vector<Number>{1, 2}));
  EXPECT_EQ(location.relative[1].reference.civic.at(0).lang, "sr-Cyrl");
}

TEST(TlvRead, NotesAScriptThatItsLanguageCannotHold) {
  const auto findings_in = [](std::string_view tag) {
    const std::string language = fmt::format("00{:02x}{}", tag.size(), to_hex(tag));
    return rule_ids(read_hex(Format::tlv_rfc7035, language + "800448616e74 0102494c").findings);
  };
  EXPECT_EQ(findings_in("x-klingon"), Ids{"catype-script-unkept"});
  EXPECT_EQ(findings_in("zh-Hans"), Ids{"catype-script-unkept"});
  EXPECT_EQ(findings_in("zh-hant"), Ids{});
  EXPECT_EQ(findings_in("zh"), Ids{});
}

TEST(TlvRead, LanguageInsideAReferenceHoldsOnlyThere) {
  const Location location = location_in(
      Format::tlv_rfc7035, "0002656e 0102494c 6f0a 00026672 1504446f6f72" + point + door + point);
  EXPECT_EQ(location.relative.at(0).reference.civic.at(0).lang, "fr");
  EXPECT_EQ(location.relative.at(1).reference.civic.at(0).lang, "en");
}

TEST(TlvRead, RefusesWithTheOffsetOfTheFault) {
  const Format format = Format::tlv_rfc7035;
  expect_refusal(format, "0102494c 0307 4368", "tlv-complete", 4);
  expect_refusal(format, "0102494c 03", "tlv-complete", 4);
  expect_refusal(format, door + "7108 42c8", "tlv-complete", 8);
  expect_refusal(format, "6f04 1504 446f" + point, "tlv-complete", 2);
  expect_refusal(format, "0304 4dfc6e63", "text-utf8", 3);
  expect_refusal(format, "0102494c 01024e59", "civic-once", 4);
  expect_refusal(format, door + "7108 42c80000 7fc00000", "number-finite", 14);
  expect_refusal(format, door + point + map_url + "8204 7f800000", "number-finite", 28);
  expect_refusal(format, door + "7104 42c80000", "tlv-length", 8);
  expect_refusal(format, "0102494c 7b00", "tlv-length", 4);
  expect_refusal(format, door + point + point, "relative-one-shape", 18);
  expect_refusal(format, door, "relative-one-shape", 0);
  expect_refusal(format, point, "relative-reference", 0);
  expect_refusal(format, door + "0102494c" + point, "tlv-order", 8);
  expect_refusal(format, "0102494c" + map_url, "tlv-order", 4);
  expect_refusal(format, "6f08" + door + point, "tlv-reference-content", 2);
  expect_refusal(format, door + point + map_url + "7f01 6e", "tlv-once", 26);
  expect_refusal(format, "6f0a 7108 42c80000 428c0000" + point, "latitude-range", 2);
}

TEST(TlvRead, CollapsesValuesAndDropsEmptyOnes) {
  const std::string hex = "0306 20 41 09 0a 42 20 1301 20";
  EXPECT_EQ(rule_ids(read_hex(Format::tlv_rfc7035, hex).findings),
            (Ids{"text-white-space", "text-white-space", "civic-empty"}));
  EXPECT_EQ(location_in(Format::tlv_rfc7035, hex), from_json(R"("civic": [{"A3": "A B"}])"));
}

TEST(TlvRead, LeavesOutABadLanguageButKeepsTheAddress) {
  const std::string hex = "0003 655f6e 0102494c";
  EXPECT_EQ(rule_ids(read_hex(Format::tlv_rfc7035, hex).findings), Ids{"language-tag"});
  EXPECT_EQ(location_in(Format::tlv_rfc7035, hex), from_json(R"("civic": [{"A1": "IL"}])"));
}

TEST(TlvRead, LeavesOutAMalformedExtension) {
  // One part; two parts; a line break in the namespace; a name that starts with a digit.
  for (const std::string extension :
       {"2801 61", "2803 612062", "2807 610d61 20 62 20 63", "2805 61 20 31 20 63"}) {
    const std::string hex = "0102494c" + extension;
    EXPECT_EQ(rule_ids(read_hex(Format::tlv_rfc7035, hex).findings).back(), "catype-extension");
    EXPECT_EQ(location_in(Format::tlv_rfc7035, hex), from_json(R"("civic": [{"A1": "IL"}])"));
  }
}

TEST(TlvRead, RecoversFromAClosingPoint) {
  const std::string triangle = "00000000 00000000 40800000 00000000 00000000 40400000";
  const std::string closed = door + "7720" + triangle + "00000000 00000000";
  EXPECT_EQ(rule_ids(read_hex(Format::tlv_rfc7035, closed).findings), Ids{"tlv-polygon-open"});
  EXPECT_EQ(location_in(Format::tlv_rfc7035, closed),
            location_in(Format::tlv_rfc7035, door + "7718" + triangle));
}

TEST(TlvRead, KeepsUnknownTypesWhereTheyStood) {
  expect_survives(Format::tlv_rfc7035,
                  "0102494c 7001ff 6f09 1504446f6f72 c80100" + point + map_url + "ff00");
}

}  // namespace
}  // namespace pidflo::binary_test
