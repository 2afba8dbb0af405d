#include "command.hpp"

namespace pidflo::testing {
namespace {

TEST(Convert, WritesRawBytesOrHexAndReadsBoth) {
  const ProgramRun xml = pidflo({"convert", "--to", "xml", "-"}, bytes(geodetic_offset_hex));
  EXPECT_TRUE(contains(xml.out, "<gml:pos>-34.407 150.883</gml:pos>"));
  EXPECT_EQ(pidflo({"convert", "--to", "xml", "-"}, geodetic_offset_hex + "\r\n").out, xml.out);
  EXPECT_EQ(pidflo({"convert", "--to", "tlv", "-"}, xml.out).out, bytes(geodetic_offset_hex));
  EXPECT_EQ(pidflo({"convert", "--to", "tlv", "--hex", "-"}, xml.out).out,
            geodetic_offset_hex + "\n");
}

TEST(Convert, GoesOnPastARecoverableErrorUnlessStrict) {
  const ProgramRun lenient = pidflo({"convert", "--to", "json", "-"}, sloppy_point);
  EXPECT_EQ(lenient.exit_code, 0);
  EXPECT_TRUE(contains(lenient.err, "<stdin>:2: error: a comma separates"));
  EXPECT_TRUE(contains(lenient.out, "[1.5, 2.5]"));

  const ProgramRun strict = pidflo({"convert", "--strict", "--to", "json", "-"}, sloppy_point);
  EXPECT_EQ(strict.exit_code, 1);
  EXPECT_EQ(strict.out, "");
}

TEST(Convert, ReplacesTheOutputFileOnlyOnSuccess) {
  const ScratchDir folder;
  const std::string out = folder.write("out", "old");
  EXPECT_EQ(pidflo({"convert", "--to", "tlv", "-o", out, "-"}, sloppy_point).exit_code, 1);
  EXPECT_EQ(read_file(out), "old");
  EXPECT_EQ(pidflo({"convert", "--to", "tlv", "-o", out, "-"}, geodetic_offset_hex).exit_code, 0);
  EXPECT_EQ(read_file(out), bytes(geodetic_offset_hex));
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(Convert, NamesTheByteOfATruncatedTlvAndWritesNothing) {
  const ProgramRun run = pidflo({"convert", "--to", "xml", "-"}, geodetic_offset_hex.substr(0, 40));
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_EQ(run.out, "");
  EXPECT_TRUE(contains(run.err, "<stdin>: byte 12"));
}

TEST(Convert, KeepsBothOfTwoPlaceTypesThatDifferByLanguage) {
  const std::string json = pidflo({"convert", "--from", "tlv", "--to", "json", "-"},
                                  "1d03 626172 0002 656e 1d04 63616665")
                               .out;
  EXPECT_EQ(json_at(json, {"locations", "0", "civic"}),
            R"([{"PLC":"bar"},{"lang":"en","PLC":"cafe"}])");
}

TEST(Convert, SaysWhenHexIsBroken) {
  EXPECT_TRUE(contains(pidflo({"convert", "--to", "xml", "-"}, geodetic_offset_hex + "0").err,
                       "do not pair up"));
  EXPECT_TRUE(contains(pidflo({"convert", "--to", "xml", "-"}, geodetic_offset_hex + "\nO0").err,
                       "<stdin>:2: error: \"O\" is not a hex digit"));
}

TEST(Convert, PassesItsOptionsToTheWriter) {
  const auto hex = [](std::vector<std::string> options) {
    options.insert(options.begin(), {"convert", "--hex", "-"});
    return pidflo(options, sloppy_point).out;
  };
  EXPECT_TRUE(hex({"--to", "dhcp4"}).starts_with("9010"));
  EXPECT_TRUE(hex({"--to", "dhcp4", "--dhcp-option", "123"}).starts_with("7b10"));
  EXPECT_EQ(hex({"--to", "tlv-polk"}), "0065042b312e350066042b322e35\n");
  EXPECT_EQ(hex({"--to", "tlv-polk", "--polk-type-bytes", "1"}), "65042b312e3566042b322e35\n");
}

TEST(Convert, PicksOneOfSeveralLocationsByIndex) {
  const std::string two = R"({"locations": [{"civic": [{"A1": "A"}]}, {"civic": [{"A1": "B"}]}]})";
  const ProgramRun first = pidflo({"convert", "--to", "tlv", "-"}, two);
  EXPECT_EQ(first.out, bytes("010141"));
  EXPECT_TRUE(contains(first.err, "[loss-location"));
  EXPECT_EQ(pidflo({"convert", "--to", "tlv", "--index", "2", "-"}, two).out, bytes("010142"));
  EXPECT_EQ(pidflo({"convert", "--to", "tlv", "--index", "3", "-"}, two).exit_code, 2);
}

TEST(Convert, ExitsWith2ForWrongUsageOrAnUnusableFile) {
  const ScratchDir folder;
  for (const std::vector<std::string>& arguments : std::vector<std::vector<std::string>>{
           {},
           {"convert", "-"},
           {"convert", "--to", "yaml", "-"},
           {"convert", "--to", "xml", "--hex", "-"},
           {"convert", "--to", "xml", "--index", "0", "-"},
           {"convert", "--to", "xml", folder.path() / "missing"},
           {"convert", "--to", "xml", folder.path()},
           {"convert", "--to", "xml", "-o", folder.path() / "missing" / "out", "-"}}) {
    const ProgramRun run = pidflo(arguments, geodetic_offset_hex);
    EXPECT_EQ(run.exit_code, 2) << ::testing::PrintToString(arguments);
    EXPECT_NE(run.err, "");
  }
}

}  // namespace
}  // namespace pidflo::testing
