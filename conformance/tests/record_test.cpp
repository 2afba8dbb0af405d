#include "fixtures.hpp"
#include "io/wording.hpp"

namespace pidflo::conformance {
namespace {

using Words = std::vector<std::string>;

class Records : public ::testing::Test {
 protected:
  std::string path(std::string_view file) const { return (scratch.path() / file).string(); }

  /// Runs the profile lldp-civic-reader.
  testing::ProgramRun run(Words words, const std::string& mutant = "lldp-read-8-bit-length") const {
    words.insert(words.begin(), "run");
    if (std::ranges::count(words, "--shard") == 0)
      words.insert(words.end(), {"--profile", "lldp-civic-reader"});
    words.insert(words.end(), {"--", mutant_path(), mutant});
    return conform(words);
  }

  testing::ScratchDir scratch;
};

TEST_F(Records, JudgingOneGivesTheReportOfItsRun) {
  const auto ran = run({"--record", path("r"), "--report", path("ran.json"), "--jobs", "2"});
  const auto judged = conform({"judge", "--report", path("judged.json"), path("r")});
  EXPECT_EQ(ran.exit_code, 1);
  EXPECT_EQ(judged.exit_code, 1);
  EXPECT_TRUE(has(ran.out, "refuses a civic payload of 250 bytes"));
  EXPECT_EQ(judged.out, ran.out);
  EXPECT_EQ(testing::read_file(path("judged.json")), testing::read_file(path("ran.json")));
}

TEST_F(Records, JudgeTakesTheSelectionAndTheGate) {
  run({"--record", path("r")});
  EXPECT_EQ(conform({"judge", "--tier", "core", path("r")}).exit_code, 0);
  EXPECT_EQ(conform({"judge", "--edition", "1", path("r")}).out.find("edition 3"),
            std::string::npos);
  conform(
      {"judge", "--profile", "lldp-civic-reader", "--write-known-failures", path("k"), path("r")});
  EXPECT_EQ(conform({"judge", "--filter", "lldp/*", "--profile", "lldp-*", "--known-failures",
                     path("k"), path("r")})
                .exit_code,
            1);
  const auto other = conform({"judge", "--profile", "lldp-geodetic-reader", path("r")});
  EXPECT_TRUE(has(other.out, "the records have no answer to"));
}

TEST_F(Records, ShardsJoinIntoOneCertificate) {
  const std::string mutant = "lldp-read-elin-as-number";
  run({"--shard", "1/2", "--record", path("1")}, mutant);
  run({"--shard", "2/2", "--record", path("2")}, mutant);
  const auto joined_shards =
      conform({"judge", "--profile", "lldp-civic-reader", path("2"), path("1")});
  EXPECT_EQ(joined_shards.exit_code, 0) << joined_shards.out << joined_shards.err;
  EXPECT_EQ(joined_shards.out, run({}, mutant).out);

  const auto one_missing = conform({"judge", path("1")});
  EXPECT_EQ(one_missing.exit_code, 1);
  EXPECT_TRUE(has(one_missing.out, "is a shard missing"));
  EXPECT_TRUE(has(conform({"judge", path("1"), path("1")}).err, "and so does an earlier record"));
  run({"--shard", "2/2", "--record", path("other")});
  EXPECT_TRUE(
      has(conform({"judge", path("1"), path("other")}).err, "whose greeting is not that of"));
}

TEST_F(Records, ARunThatWasKilledIsResumed) {
  const auto whole = run({"--record", path("whole")});
  const std::string text = testing::read_file(path("whole"));
  scratch.write("cut", text.substr(0, text.find("\"time\"", text.size() / 2)));
  EXPECT_TRUE(has(conform({"judge", path("cut")}).out, "no answer to"));

  EXPECT_EQ(run({"--record", path("cut"), "--resume"}).out, whole.out);
  EXPECT_EQ(lines_of(testing::read_file(path("cut"))).size(), lines_of(text).size());
  EXPECT_EQ(conform({"judge", path("cut")}).out, whole.out);
  EXPECT_EQ(run({"--record", path("cut"), "--resume"}, "lldp-read-elin-as-number").exit_code, 2);
}

TEST_F(Records, AnInterruptedRunSaysHowFarItGot) {
  const std::string vectors = scratch.write("v.json", small_suite).string();
  const std::string interrupts = "test {to} = json && kill -INT $PPID && sleep 5; exit 1";
  const auto ran = conform({"run", "--vectors", vectors, "--record", path("r"), "--command",
                            "exec 2>&-; " + interrupts});
  EXPECT_TRUE(has(ran.err, "of 6 cases"));
  EXPECT_TRUE(has(ran.err, "--resume"));
  EXPECT_TRUE(has(conform({"judge", path("r")}).out, "3 cases: 3 fail"));
}

TEST_F(Records, AFaultNamesFileAndLine) {
  run({"--record", path("r"), "--tier", "core"});
  const std::string text = testing::read_file(path("r"));
  for (const auto& [from, to, message] : std::vector<std::array<std::string, 3>>{
           {"\"pidflo-record\":1", "\"pidflo-record\":2", "bad:1: the file has version 2"},
           {"\"pidflo-record\"", "\"version\"", "bad:1: this is no record of a run"},
           {"\"output\"", "\"result\"", "bad:2: \"answer\" is \"result\""},
           {"\"process\":1", "\"process\":-1", "bad:2: expected a whole number"},
           {"\"case\"", "\"case", "bad:2: the JSON is broken"}}) {
    const auto judged = conform({"judge", scratch.write("bad", with(text, from, to)).string()});
    EXPECT_EQ(judged.exit_code, 2);
    EXPECT_TRUE(has(judged.err, message));
  }
}

}  // namespace
}  // namespace pidflo::conformance
