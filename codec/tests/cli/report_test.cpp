#include "command.hpp"

namespace pidflo::testing {
namespace {

const std::string point_at_zero =
    "<Point xmlns='http://www.opengis.net/gml' srsName='urn:ogc:def:crs:EPSG::4326'><pos>0 "
    "0</pos></Point>";

ProgramRun check_as_on_a_terminal(const std::string& input, const char* no_colour) {
  return run_program({"env", "CLICOLOR_FORCE=1", no_colour, program_path("pidflo"), "check", "-"},
                     input);
}

TEST(Report, ShowsTheUsersOwnLineWithACaret) {
  const std::string quoted =
      "Hi,\n> <Point xmlns='http://www.opengis.net/gml'\n>  "
      "srsName='urn:ogc:def:crs:EPSG::4326'>\n>\t<pos>1.5, 2.5</pos></Point>\n";
  EXPECT_TRUE(contains(check_as_on_a_terminal(quoted, "NO_COLOR=1").out,
                       "<stdin>:4: error: a comma separates the coordinates in \"1.5, 2.5\"\n"
                       "     4 | > <pos>1.5, 2.5</pos></Point>\n"
                       "       |    ^~~\n"));
  EXPECT_TRUE(contains(check_as_on_a_terminal(quoted, "NO_COLOR=").out, "\x1b[1;31merror:\x1b[0m"));
}

TEST(Report, ShowsTheBytesWithACaret) {
  EXPECT_TRUE(contains(check_as_on_a_terminal("6309 074154 0304 4772617a", "NO_COLOR=1").out,
                       "     0 | 63 09 07 41 54 03 04 47 72 61 7a\n"
                       "       |       ^~\n"));
}

TEST(Report, CountsNotesAndListsThemOnRequest) {
  EXPECT_FALSE(contains(pidflo({"check", "-"}, sloppy_point).out, "note:"));
  EXPECT_TRUE(contains(pidflo({"check", "-"}, sloppy_point).out, "1 note (--verbose lists notes)"));
  EXPECT_TRUE(contains(pidflo({"check", "--verbose", "-"}, sloppy_point).out, "[xml-fragment"));
  EXPECT_TRUE(
      contains(pidflo({"check", "--format", "json", "-"}, sloppy_point).out, "xml-fragment"));
}

TEST(Report, CountsEachRuleOverSeveralObjects) {
  EXPECT_TRUE(
      pidflo({"check", "-"}, sloppy_point + point_at_zero + sloppy_point)
          .out.ends_with(
              "      2  error    coordinate-separator\n"
              "      1  warning  position-zero\n"
              "      3  note     xml-fragment\n"
              "3 location objects: 2 errors, 1 warning, 3 notes (--verbose lists notes)\n"));
}

TEST(Report, IgnoresARuleButKeepsItInJson) {
  const ProgramRun run = pidflo({"check", "--ignore", "coordinate-separator", "-"}, sloppy_point);
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_FALSE(contains(run.out, "comma"));
  EXPECT_TRUE(contains(run.out, "1 ignored"));
  const ProgramRun json =
      pidflo({"check", "--format", "json", "--ignore", "time-zone,coordinate-separator", "-"},
             sloppy_point);
  EXPECT_EQ(json_at(json.out, {"findings", "1", "ignored"}), "true");
  EXPECT_EQ(pidflo({"check", "--ignore", "coordinate-seperator", "-"}, sloppy_point).exit_code, 2);
}

TEST(Report, FailsOnAWarningOnlyIfAsked) {
  EXPECT_EQ(pidflo({"check", "-"}, point_at_zero).exit_code, 0);
  const ProgramRun run =
      pidflo({"check", "--fail-on", "warning", "--format", "junit", "-"}, point_at_zero);
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_TRUE(contains(run.out, R"(<failure type="position-zero")"));
}

TEST(Report, JunitNamesAreUniqueAndAnUnreadableFileIsAnError) {
  const ScratchDir folder;
  const std::string junit = pidflo({"check", "--format", "junit", "-", folder.path() / "missing"},
                                   point_at_zero + point_at_zero)
                                .out;
  EXPECT_TRUE(contains(junit, R"(tests="3" failures="0" errors="1")"));
  EXPECT_TRUE(contains(junit, R"(embedded Point")"));
  EXPECT_TRUE(contains(junit, R"(embedded Point #2")"));
}

TEST(Report, SarifHasWhatCodeScanningNeeds) {
  const std::string sarif =
      pidflo({"check", "--format", "sarif", "-"}, "6308 024154 0003 7b307d").out;
  EXPECT_TRUE(contains(json_at(sarif, {"$schema"}), "sarif-2.1.0"));
  EXPECT_TRUE(contains(json_at(sarif, {"runs", "0", "results", "0", "message", "text"}), "{{0}}"));
  EXPECT_EQ(json_at(sarif, {"runs", "0", "results", "0", "locations", "0", "physicalLocation",
                            "region", "startLine"}),
            "1");
  EXPECT_TRUE(contains(
      json_at(sarif, {"runs", "0", "tool", "driver", "rules", "0", "fullDescription", "text"}),
      "well-formed tag"));
}

TEST(Report, SarifHasNoIgnoredResultAndFailsOnAnUnreadableFile) {
  const std::string ignoring =
      pidflo({"check", "--format", "sarif", "--ignore", "position-zero", "-"}, point_at_zero).out;
  EXPECT_EQ(json_at(ignoring, {"runs", "0", "results"}), "[]");
  const ScratchDir folder;
  const std::string sarif = pidflo({"check", "--format", "sarif", folder.path() / "missing"}).out;
  EXPECT_EQ(json_at(sarif, {"runs", "0", "results", "0", "ruleId"}), "\"input-readable\"");
  EXPECT_EQ(json_at(sarif, {"runs", "0", "invocations", "0", "executionSuccessful"}), "false");
}

TEST(Report, JunitPassesNothingThatWasNotRead) {
  const std::string junit =
      pidflo({"check", "--format", "junit", "-"}, "tail: 7</gml:pos>\n" + point_at_zero).out;
  EXPECT_TRUE(contains(junit, R"(tests="2" failures="0" errors="0" skipped="1")"));
}

const std::string crossed_ring =
    R"({"locations": [{"shapes": [{"type": "Polygon", "vertices": [[1, 1], [1.1, 1.1], [1, 1.1], [1.1, 1]]}]}]})";

TEST(Convert, StrictRefusesWhatOnlyCheckFinds) {
  const ProgramRun run = pidflo({"convert", "--strict", "--to", "xml", "-"}, crossed_ring);
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_EQ(run.out, "");
  EXPECT_TRUE(contains(run.err, "[polygon-simple"));
}

TEST(Convert, ReportsWhatCheckWouldFaultInItsOutput) {
  const ProgramRun run = pidflo({"convert", "--to", "xml", "-"}, crossed_ring);
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_TRUE(contains(run.err, "error: in the output, at line"));
  EXPECT_TRUE(contains(run.err, "[polygon-simple"));
}

TEST(Convert, WritesAValueWithoutItsHeader) {
  const auto value = [](const char* format) {
    return pidflo({"convert", "--to", format, "--value-only", "--hex", "-"},
                  "6309 024154 0304 4772617a");
  };
  EXPECT_EQ(value("dhcp4").out, "02415403044772617a\n");
  EXPECT_EQ(value("dhcp6").out, "02415403044772617a\n");
  EXPECT_EQ(value("lldp").out, "0902415403044772617a\n");
  EXPECT_EQ(value("tlv").exit_code, 2);
}

}  // namespace
}  // namespace pidflo::testing
