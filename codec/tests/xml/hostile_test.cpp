#include "documents.hpp"

namespace pidflo::testing {
namespace {

std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

std::string ring_of_size(std::size_t vertices) {
  return pidf(
      "<gml:Polygon srsName='urn:ogc:def:crs:EPSG::4326'><gml:exterior><gml:LinearRing>"
      "<gml:posList>0 0 " +
      repeated("1 1 ", vertices - 1) +
      "0 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>");
}

TEST(XmlHostile, RefusesADoctypeWithoutReadingItsEntities) {
  const ScratchDir folder;
  const std::string secret = folder.write("secret", "1 2").string();
  EXPECT_EQ(
      refusal("<!DOCTYPE presence [<!ENTITY e SYSTEM '" + secret + "'>]>" + pidf(point("&e;"))),
      "xml-doctype at line 1: the document has a DOCTYPE");
}

TEST(XmlHostile, NamesAByteThatIsNotUtf8) {
  EXPECT_EQ(refusal(pidf("<ca:civicAddress>\n<ca:A3>K\xf6ln</ca:A3></ca:civicAddress>")),
            "xml-encoding at line 3: the byte 0xf6 is not UTF-8");
}

TEST(XmlHostile, RefusesAByteThatTheDeclaredEncodingLacksAndPrintsNothing) {
  ::testing::internal::CaptureStderr();
  const std::string found = refusal("<?xml version='1.0' encoding='windows-1252'?>" +
                                    pidf(point("1 2") + "<!-- \x81 -->"));
  EXPECT_EQ(::testing::internal::GetCapturedStderr(), "");
  EXPECT_TRUE(found.starts_with("xml-encoding at line ")) << found;
}

TEST(XmlHostile, RefusesEveryTruncation) {
  const std::string whole = pidf(point("1 2"));
  Codec codec;
  for (std::size_t length = 0; length < whole.size(); ++length) {
    const auto result = codec.read(Format::xml, whole.substr(0, length));
    EXPECT_FALSE(result.value) << length;
    EXPECT_NE(find_rule(result.findings, "xml-well-formed"), nullptr) << length;
  }
}

TEST(XmlHostile, RefusesWhatFollowsTheRoot) {
  for (const std::string& rest : {std::string("x"), std::string("\0x", 2), pidf(point("3 4"))}) {
    EXPECT_TRUE(refusal(pidf(point("1 2")) + rest).starts_with("xml-well-formed")) << rest;
  }
}

TEST(XmlHostile, AllowsADepthOf64AndNoMore) {
  const auto nested = [](std::size_t depth) {
    const std::size_t below_location_info = depth - 5;
    return pidf(point("1 2") + repeated("<x:a>", below_location_info) +
                repeated("</x:a>", below_location_info));
  };
  EXPECT_TRUE(read_xml(nested(64)).value);
  EXPECT_TRUE(refusal(nested(65)).starts_with("limit-depth at line 2"));
}

TEST(XmlHostile, Allows100000VerticesAndNoMore) {
  EXPECT_TRUE(read_xml(ring_of_size(100'000)).value);
  EXPECT_TRUE(refusal(ring_of_size(100'001)).starts_with("limit-vertices at line 2"));
}

TEST(XmlHostile, Allows16MebibytesAndNoMore) {
  std::string text = pidf(point("1 2") + "<x:a>@</x:a>");
  text.replace(text.rfind('@'), 1, max_document_bytes - text.size() + 1, 'a');
  EXPECT_TRUE(read_xml(text).value);
  EXPECT_TRUE(refusal(text + " ").starts_with("limit-size"));
}

TEST(XmlHostile, RefusesMarkupThatWouldTakeQuadraticTimeOrSpace) {
  std::string attributes;
  for (int i = 0; i <= 1000; ++i) attributes += " a" + std::to_string(i) + "='>'";
  for (const std::string& text :
       {pidf("<x:a" + attributes + "/>"), pidf("<a xmlns='" + std::string(1025, 'u') + "'/>"),
        presence("<tuple id='t'><status>" + repeated(geopriv(point("1 2")), 65) +
                 "</status></tuple>")}) {
    EXPECT_TRUE(refusal(text).starts_with("limit-markup")) << refusal(text);
  }
}

TEST(XmlHostile, ListsAtMostTenThousandFindingsButAlwaysTheRefusal) {
  const auto result = read_xml(pidf(repeated("<gs:a/>", 11'000) + point("x 1")));
  ASSERT_EQ(result.findings.size(), 10'002U);
  EXPECT_EQ(result.findings[10'000].rule->id, "limit-findings");
  EXPECT_EQ(result.findings.back().rule->id, "number-finite");
}

TEST(XmlHostile, KeepsControlCharactersOutOfMessages) {
  EXPECT_EQ(refusal(pidf(point("1 \xc2\x9b"
                               "2J"))),
            R"(number-finite at line 2, pos: "\xc2\x9b2J" is not a finite number)");
}

}  // namespace
}  // namespace pidflo::testing
