#include "command.hpp"
#include "xml/dom.hpp"

namespace pidflo::testing {
namespace {

TEST(Explain, PutsBytesBesideTheirMeaning) {
  const ProgramRun run = pidflo({"explain", "-"}, geodetic_offset_hex);
  EXPECT_EQ(run.exit_code, 0);
  const std::size_t line = run.out.find("   22  40 a0 00 00");
  ASSERT_NE(line, std::string::npos) << run.out;
  EXPECT_TRUE(contains(run.out.substr(line, run.out.find('\n', line) - line), "radius"));
}

TEST(Explain, ShowsTheBytesUpToAFaultButNoLocation) {
  const ProgramRun run = pidflo({"explain", "-"}, geodetic_offset_hex.substr(0, 40));
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_TRUE(contains(run.out, "c2 09 a0 c5"));
  EXPECT_FALSE(contains(run.out, "location:"));
}

TEST(Explain, NamesTheAxesOfXml) {
  EXPECT_TRUE(contains(pidflo({"explain", "-"}, sloppy_point).out, "latitude 1.5, longitude 2.5"));
}

TEST(Resolve, PlacesTheExampleOfRfc7035) {
  const std::string example = R"({"locations": [{"relative": [{
      "reference": {"shapes": [{"type": "Point", "position": [-34.407, 150.883]}]},
      "offset": {"type": "Circle", "center": [500, 750], "radius": 5}}]}]})";
  const std::string json = pidflo({"resolve", "--to", "json", "-"}, example).out;
  const auto center = [&](const char* axis) {
    return std::stod(json_at(json, {"locations", "0", "shapes", "0", "center", axis}));
  };
  EXPECT_NEAR(center("0"), -34.4002388, 0.5e-7);
  EXPECT_NEAR(center("1"), 150.8884378, 0.5e-7);
  EXPECT_EQ(pidflo({"check", "-"}, pidflo({"resolve", "-"}, example).out).exit_code, 0);
  EXPECT_EQ(json_at(pidflo({"resolve", "--to", "geojson", "-"}, example).out, {"type"}),
            "\"FeatureCollection\"");
}

TEST(Resolve, TakesANegativeOriginAndRefusesADoubtfulOne) {
  const std::string at_the_door = "6f03 150141 7108 00000000 00000000";
  EXPECT_TRUE(contains(pidflo({"resolve", "--origin", "-0.5,-78.25", "-"}, at_the_door).out,
                       "<gml:pos>-0.5 -78.25</gml:pos>"));
  for (const char* origin : {"47", "47,1 15,4", "47,1 15", "91,0", "1,2,3,4", "north,east"}) {
    EXPECT_EQ(pidflo({"resolve", "--origin", origin, "-"}, at_the_door).exit_code, 2) << origin;
  }
  EXPECT_EQ(pidflo({"resolve", "--at", "noon", "-"}, at_the_door).exit_code, 2);
}

TEST(Draw, WritesSvg) {
  const xml::Dom svg = xml::parse_dom(pidflo({"draw", "-"}, geodetic_offset_hex).out);
  ASSERT_NE(svg, nullptr);
  EXPECT_STREQ(reinterpret_cast<const char*>(xmlDocGetRootElement(svg.get())->name), "svg");
}

TEST(Rules, AreListedInTheManual) {
  const std::string table = pidflo({"rules", "--format", "markdown"}).out;
  EXPECT_TRUE(contains(table, "| `polygon-closed` | error | must | RFC 5491 §5.2.2 |"));
  EXPECT_TRUE(read_file(source_path("docs/rules.md")).ends_with("\n\n" + table))
      << "replace the table in docs/rules.md with the output of pidflo rules --format markdown";
}

}  // namespace
}  // namespace pidflo::testing
