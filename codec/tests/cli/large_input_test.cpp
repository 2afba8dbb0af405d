#include <fmt/format.h>

#include <algorithm>

#include "command.hpp"

namespace pidflo::testing {
namespace {

std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

std::string with_tuples(std::size_t count, std::string_view position) {
  std::string text =
      "<presence xmlns='urn:ietf:params:xml:ns:pidf' entity='pres:a@example.com' "
      "xmlns:g='urn:ietf:params:xml:ns:pidf:geopriv10'>";
  while (count-- > 0) {
    text += fmt::format(
        "<tuple id='t{}'><status><g:geopriv><g:location-info><Point "
        "xmlns='http://www.opengis.net/gml' "
        "srsName='urn:ogc:def:crs:EPSG::4326'><pos>{}</pos></Point></"
        "g:location-info><g:usage-rules/>"
        "<g:method>own</g:method></g:geopriv></status></tuple>\n",
        count, position);
  }
  return text + "</presence>";
}

TEST(LargeInput, ManyNotesAreNoError) {
  const ProgramRun run = pidflo({"check", "-"}, with_tuples(5100, "1 2"));
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_TRUE(contains(run.out.substr(run.out.size() - 500), "0 errors, 0 warnings, 10001 notes"));
}

TEST(LargeInput, ALongLogIsReadInPiecesAndKeepsItsLines) {
  const std::string idle = repeated(std::string(99, 'x') + '\n', 90'000);
  const ProgramRun run = pidflo({"check", "-"}, idle + sloppy_point + '\n' + idle + sloppy_point);
  EXPECT_TRUE(contains(run.out, ":90002: error"));
  EXPECT_TRUE(contains(run.out, ":180004: error"));
  EXPECT_TRUE(
      contains(pidflo({"check", "-"}, idle + idle).out, "no location object was found in the log"));
}

TEST(LargeInput, SarifKeepsTheGravestResultsThatGitHubTakes) {
  const ScratchDir folder;
  const auto zeros = folder.write("zeros.xml", with_tuples(9000, "0 0"));
  const ProgramRun run =
      pidflo({"check", "--format", "sarif", zeros, zeros, zeros, "-"}, sloppy_point);
  EXPECT_TRUE(contains(run.err, "results are left out"));
  EXPECT_EQ(std::ranges::count(run.out, '\n'), 25'000 + 2);
  EXPECT_TRUE(contains(run.out.substr(0, 300), R"("level":"error")"));
}

}  // namespace
}  // namespace pidflo::testing
