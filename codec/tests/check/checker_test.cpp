#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "documents.hpp"

namespace pidflo::check {
namespace {

/// The errors and warnings of a relative location given in JSON, as "rule: message".
Ids messages(std::string_view baseline, std::string_view reference, std::string_view offset) {
  const std::string input = fmt::format(
      R"({{"locations": [{{{}, "relative": [{{"reference": {{{}}}, "offset": {}}}]}}]}})", baseline,
      reference, offset);
  Ids result;
  for (const Finding& finding : Checker().check(Format::json, input).findings) {
    if (finding.rule->id == "confidence-present" || finding.rule->id == "position-zero") continue;
    result.push_back(fmt::format("{}: {}", finding.rule->id, finding.message));
  }
  return result;
}

constexpr std::string_view at_null_island =
    R"("shapes": [{"type": "Point", "position": [0, 0, 10]}])";

TEST(Checker, FullExamplesOfRfc5491HaveNoErrorOrWarning) {
  if (!testing::have_reference_files()) GTEST_SKIP() << "needs PIDFLO_REFERENCE_DIR";
  for (const int figure : {2, 3, 4, 5, 7, 8, 9, 10, 12, 13, 15, 17}) {
    const std::string name = fmt::format("specs/examples/rfc5491-fig{}.xml", figure);
    EXPECT_EQ(faults(testing::read_file(testing::reference_path(name))), Ids{}) << name;
  }
}

TEST(Checker, GoesOnAfterARefusalAndSortsByPlace) {
  const std::string shapes =
      "\n<Polygon xmlns='http://www.opengis.net/gml' "
      "srsName='urn:ogc:def:crs:EPSG::4326'><exterior>"
      "<LinearRing><posList>0 0 0.1 0 0 0.1 0 0</posList></LinearRing></exterior></Polygon>\n" +
      address("<A1 x='1'>TAS</A1>") +
      "\n<Point xmlns='http://www.opengis.net/gml' srsName='urn:ogc:def:crs:EPSG::4326'>"
      "<pos>91 0</pos></Point>";
  const Result<Document> result = Checker().check(Format::xml, presence(shapes));
  EXPECT_FALSE(result.value);
  EXPECT_EQ(
      faults(result.findings),
      (Ids{"one-chunk at line 1, location-info", "polygon-counter-clockwise at line 2, Polygon",
           "schema-valid at line 3, A1", "latitude-range at line 4, Point"}));
}

TEST(Checker, BinaryFormatsAreSparedTheRulesOfPidf) {
  // A6 "x" and STS "y" without RD, then a landmark, a point and the map "http://a".
  const std::string stream = testing::bytes(
      "060178 120179 6f03 150144 7108 3f800000 3f800000 7e03 612f62 7f08 687474703a2f2f61");
  const auto ids = [&](Format format) {
    return testing::rule_ids(Checker().check(format, stream).findings);
  };
  EXPECT_EQ(ids(Format::tlv_rfc7035), Ids{"map-url-tls"});
  EXPECT_EQ(ids(Format::tlv_draft05), Ids{});
}

TEST(Enclosure, MeasuresTheExampleOfRfc7035Section52) {
  EXPECT_EQ(messages(R"("shapes": [{"type": "Circle", "center": [0, 0], "radius": 50}])",
                     at_null_island, R"({"type": "Circle", "center": [500, 750], "radius": 5})"),
            Ids{"baseline-encloses: the offset reaches 856 m outside the baseline"});
}

TEST(Enclosure, FollowsTheOrientationOfTheAxes) {
  const auto facing = [](int bearing) {
    return messages(
        R"("shapes": [{"type": "Ellipse", "center": [0, 0], "semiMajorAxis": 100, "semiMinorAxis": 10,
                       "orientation": 60}])",
        fmt::format(R"({}, "dynamic": {{"orientation": [{}]}})", at_null_island, bearing),
        R"({"type": "Point", "position": [0, 90]})");
  };
  EXPECT_EQ(facing(60), Ids{});
  EXPECT_EQ(facing(-30), Ids{"baseline-encloses: the offset reaches 80 m outside the baseline"});
}

TEST(Enclosure, SeesAltitudesHolesAndTheFarSideOfTheEarth) {
  EXPECT_EQ(messages(R"("shapes": [{"type": "Sphere", "center": [0, 0, 0], "radius": 50}])",
                     at_null_island, R"({"type": "Point", "position": [0, 0, 60]})"),
            Ids{"baseline-encloses: the offset reaches 20 m above or below the baseline"});
  EXPECT_EQ(messages(R"("shapes": [{"type": "ArcBand", "center": [0, 0.001], "innerRadius": 20,
                        "outerRadius": 500, "startAngle": 0, "openingAngle": 360}])",
                     at_null_island, R"({"type": "Circle", "center": [100, 0], "radius": 90})"),
            Ids{"baseline-encloses: the offset reaches 20 m outside the baseline"});
  EXPECT_EQ(messages(R"("shapes": [{"type": "Circle", "center": [0, 180], "radius": 5000}])",
                     at_null_island, R"({"type": "Point", "position": [0, 0]})")
                .at(0)
                .substr(0, 46),
            "baseline-encloses: the reference reaches 19998");
}

TEST(Enclosure, SaysWhenItCannotJudge) {
  EXPECT_EQ(messages(R"("shapes": [{"type": "Circle", "center": [0, 0], "radius": 50}])",
                     at_null_island, R"({"type": "Point", "position": [1e30, 0]})")
                .at(0)
                .substr(0, 18),
            "geometry-unchecked");
}

TEST(Enclosure, ComparesAddressesOnlyWithinALanguage) {
  const auto against_wien = [](std::string_view reference) {
    return messages(R"("civic": [{"lang": "de", "A3": "Wien"}])", reference,
                    R"({"type": "Point", "position": [1, 1]})");
  };
  EXPECT_EQ(against_wien(R"("civic": [{"lang": "en", "A3": "Vienna", "FLR": "1"}])"), Ids{});
  EXPECT_EQ(against_wien(R"("civic": [{"lang": "de", "A3": "Graz"}])"),
            Ids{R"(baseline-encloses: the reference has A3 "Graz" where the baseline has "Wien")"});
}

TEST(Checker, RingWithTheMostVerticesAllowed) {
  std::string ring;
  for (std::size_t i = 0; i <= max_vertices; ++i) {
    const double angle =
        2 * std::numbers::pi * static_cast<double>(i % max_vertices) / max_vertices;
    const double radius = i % 2 == 0 ? 0.5 : 0.1;
    ring +=
        fmt::format("<pos>{:.9f} {:.9f}</pos>", radius * std::sin(angle), radius * std::cos(angle));
  }
  EXPECT_EQ(faults(presence("<Polygon xmlns='http://www.opengis.net/gml' "
                            "srsName='urn:ogc:def:crs:EPSG::4326'><exterior><LinearRing>" +
                            ring + "</LinearRing></exterior></Polygon>")),
            Ids{"polygon-15-points at line 1, Polygon"});
}

}  // namespace
}  // namespace pidflo::check
