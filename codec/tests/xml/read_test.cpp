#include <thread>

#include "documents.hpp"

namespace pidflo::testing {
namespace {

TEST(XmlRead, NamesTheLineAndBothEndsOfAnOpenRing) {
  const auto result = read_xml(pidf(
      "<gml:Polygon srsName='urn:ogc:def:crs:EPSG::4326'><gml:exterior>\n<gml:LinearRing>"
      "<gml:posList>1 2 1 3 2 3 2 2</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>"));
  ASSERT_TRUE(result.value);
  ASSERT_EQ(result.findings.size(), 1U);
  EXPECT_EQ(result.findings[0].where(), "line 3, LinearRing");
  EXPECT_EQ(result.findings[0].message,
            "the ring is not closed: it starts at (1 2) and ends at (2 2)");
}

TEST(XmlRead, JoinsANumberThatACommentOrCdataSplits) {
  EXPECT_EQ(first_point(read_xml(pidf(point("1<!-- -->2.5 <![CDATA[3]]>&#52;")))),
            (Position{12.5, 34}));
}

TEST(XmlRead, TakesACommaAsASeparatorOnlyWhereItCanBeNothingElse) {
  for (const char* certain : {"1.5, -2.5", "1.5,-2.5", "1.5 , -2.5", "1.5,\n-2.5"}) {
    EXPECT_EQ(first_point(read_xml(pidf(point(certain)))), (Position{1.5, -2.5})) << certain;
  }
  for (const char* doubtful : {"1,5", "1,5 2,5", "1,5, 2,5", "1,234.5 6", "1.234,5 6", "1.5 2.5,",
                               ",1.5 2.5", "1.5,, 2.5", "1.5 ,5 2"}) {
    EXPECT_TRUE(refusal(pidf(point(doubtful))).starts_with("number-finite at line 2")) << doubtful;
  }
}

TEST(XmlRead, ReportsEveryFaultInOneRun) {
  const auto result = read_xml(pidf(point("x 1") + "\n" + point("91 1") +
                                    "\n<ca:civicAddress><ca:ZIP>1</ca:ZIP></ca:civicAddress>"));
  EXPECT_FALSE(result.value);
  EXPECT_EQ(rule_ids(result.findings),
            (std::vector<std::string>{"number-finite", "xml-element-known", "latitude-range"}));
}

TEST(XmlRead, DoesNotFallBackToAnotherLocationWhenThePreferredOneIsUnreadable) {
  const std::string tuple = "<tuple id='t'><status>" + geopriv(point("1 2")) + "</status></tuple>";
  for (const std::string& broken : {point("1 north"), std::string("<gs:Circel/>")}) {
    EXPECT_FALSE(read_xml(presence(tuple + "<dm:device id='d'>" + geopriv(broken) +
                                   "<dm:deviceID>mac:1</dm:deviceID></dm:device>"))
                     .value)
        << broken;
  }
}

TEST(XmlRead, KeepsLineNumbersBehindLeadingBlankLines) {
  const auto result = read_xml("\n\n<?xml version='1.0'?>" + pidf(point("x 1")));
  ASSERT_NE(find_rule(result.findings, "number-finite"), nullptr);
  EXPECT_EQ(find_rule(result.findings, "number-finite")->where(), "line 4, pos");
}

TEST(XmlRead, CarriesNothingFromOneDocumentToTheNext) {
  const auto city = [](const std::string& name) {
    return pidf("<ca:civicAddress><ca:A3>" + name + "</ca:A3></ca:civicAddress>");
  };
  const std::string latin_1 = "<?xml version='1.0' encoding='ISO-8859-1'?>" + city("K\xf6ln");
  Codec codec;
  for (const std::string& text : {latin_1, city("Köln"), city("K&#246;ln"), latin_1}) {
    for (const bool after_a_failure : {false, true}) {
      if (after_a_failure) {
        EXPECT_FALSE(codec.read(Format::xml, "<a><b></a>").value);
      }
      const auto result = codec.read(Format::xml, text);
      ASSERT_TRUE(result.value);
      EXPECT_EQ(result.value->locations[0].baseline.civic[0].find(CaType::a3)->value, "Köln");
    }
  }
}

TEST(XmlRead, WorksOnSeparateThreads) {
  std::array<int, 4> right{};
  {
    std::vector<std::jthread> threads;
    threads.reserve(right.size());
    for (int& count : right) {
      threads.emplace_back([&count] {
        Codec codec;
        for (int i = 0; i < 50; ++i) {
          const auto result = codec.read(Format::xml, pidf(point(std::to_string(i) + " 1")));
          count += first_point(result).first == Number(i) ? 1 : 0;
        }
      });
    }
  }
  EXPECT_EQ(right, (std::array{50, 50, 50, 50}));
}

}  // namespace
}  // namespace pidflo::testing
