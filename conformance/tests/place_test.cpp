#include <fmt/format.h>

#include "faulty_adapter.hpp"
#include "geometry/earth.hpp"
#include "json/mapping.hpp"
#include "report/report.hpp"

namespace pidflo::conformance {
namespace {

Judgement judged(std::string_view vector, std::string_view locations) {
  return Judge().judge(built_in_case(case_id(vector, locating)),
                       {Answer::Kind::output, fmt::format(R"({{"locations": [{}]}})", locations)});
}

// 310 m east and 170 m north of 48.25 16.5, with radii of curvature of 6,390,053 and 6,371,013 m.
const std::string target = R"("shapes": [{"type": "Point", "position": [48.251529, 16.504174]}])";

TEST(Place, IsOneLocationWithNothingInvented) {
  const auto outcome = [](const std::string& locations) {
    return judged("matrix/locate/offset/place", locations).outcome;
  };
  EXPECT_EQ(outcome("{" + target + "}"), Outcome::pass);
  EXPECT_EQ(outcome("{" + target + "}, {" + target + "}"), Outcome::fail);
  EXPECT_EQ(outcome("{" + target + R"(, "civic": [{"country": "AT"}]})"), Outcome::fail);
  EXPECT_EQ(outcome("{}"), Outcome::fail);
  EXPECT_EQ(outcome(""), Outcome::fail);
}

TEST(Place, ALostSignOrDigitIsNamed) {
  const auto slip = [](std::string_view position) {
    const Judgement judgement =
        judged("matrix/ellipse/xml",
               fmt::format(R"({{"shapes": [{{"type": "Point", "position": [{}]}}]}})", position));
    return meaning::words_for(judgement.differences.at(0).slips)->id;
  };
  EXPECT_EQ(slip("33.856784, 151.215297"), "sign");
  EXPECT_EQ(slip("-33.85, 151.21"), "precision");
  EXPECT_EQ(slip("-33.83, 151.21"), "elsewhere");
}

TEST(Place, APixelIsOptionalButHasToBeRight) {
  const auto outcome = [](std::string_view pixel) {
    return judged("matrix/locate/map/place", fmt::format("{{{}{}}}", target, pixel)).outcome;
  };
  EXPECT_EQ(outcome(""), Outcome::pass);
  EXPECT_EQ(outcome(R"(, "pixel": [985, 225])"), Outcome::pass);
  EXPECT_EQ(outcome(R"(, "pixel": [985, 735])"), Outcome::fail);
  EXPECT_EQ(outcome(R"(, "pixel": "here")"), Outcome::fail);
}

/// Gives a point, 111,320 m to a degree from the middle of the reference.
std::optional<Answer> on_a_flat_earth(std::string_view input, const Answer& right) {
  const std::optional<Document> document = Codec().read(Format::xml, input).value;
  if (!document || right.kind != Answer::Kind::output) return std::nullopt;
  const auto& relative = document->preferred_location()->relative;
  if (relative.empty() || relative[0].reference.shapes.empty()) return std::nullopt;
  const auto* origin = std::get_if<Point>(&relative[0].reference.shapes.front());
  const auto* offset = std::get_if<Point>(&relative[0].offset);
  if (origin == nullptr || offset == nullptr || has(input, "orientation")) return std::nullopt;
  const geometry::Vec from = geometry::to_vec(origin->position);
  const geometry::Vec way = geometry::to_vec(offset->position) / 111'320;
  const Point point{{from.x + way.y, from.y + way.x / std::cos(geometry::to_radians(from.x))}};
  return Answer{Answer::Kind::output,
                json::serialize(json::to_json({.locations = {{.baseline = {.shapes = {point}}}}}),
                                json::Layout::one_line)};
}

TEST(Place, AFlatEarthEarnsCoreAndNoMore) {
  const Assessment assessment = assess_fault(locating, on_a_flat_earth, {{"xml-relative-locator"}});
  EXPECT_EQ(assessment.profiles.at(0).at(Tier::core).verdict, Verdict::conformant)
      << terminal_report(assessment);
  EXPECT_EQ(assessment.profiles.at(0).at(Tier::complete).verdict, Verdict::not_conformant);
}

TEST(Place, IsSentOnlyToAProductThatAsksForIt) {
  const auto run = [](std::vector<std::string> words) {
    words.insert(words.begin(), {"run", "--filter", "matrix/plain/point/xml:*", "--command",
                                 "echo {to} >&2; exit 1"});
    return conform(words).out;
  };
  EXPECT_TRUE(has(run({}), "xml-geodetic-reader"));
  EXPECT_FALSE(has(run({}), "locator"));
  EXPECT_TRUE(has(run({"--conversions", "xml:place"}), "rejected: place"));
}

TEST(Place, APatternThatMeansOtherProfilesTooDoesNotDemandALocator) {
  const auto objections = [](const std::string& pattern) {
    const Fault none = [](std::string_view, const Answer& right) { return right; };
    return assess_fault(xml_reader, none,
                        {.profiles = {pattern, "xml-civic-reader"}, .tiers = {Tier::safety}})
        .objections;
  };
  EXPECT_TRUE(objections("xml-civic-[lr]*").empty());
  EXPECT_EQ(objections("xml-civic-l*").size(), 1U);
}

}  // namespace
}  // namespace pidflo::conformance
