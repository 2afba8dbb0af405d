#include <gtest/gtest.h>

#include <fstream>

#include "support/support.hpp"

namespace pidflo::fuzz {
namespace {

using testing::ProgramRun;
using Words = std::vector<std::string>;

class FuzzCommand : public ::testing::Test {
 protected:
  static ProgramRun conform(Words words, const Words& adapter) {
    words.insert(words.begin(), testing::program_path("pidflo-conform"));
    words.insert(words.end(), adapter.begin(), adapter.end());
    return testing::run_program(words);
  }

  static Words mutant(const std::string& name) {
    return {"--", testing::program_path("pidflo-mutant"), name};
  }

  /// Bounded by a count, so that the speed of the machine decides nothing.
  ProgramRun fuzz(const std::string& profiles, int inputs, const Words& adapter) const {
    return conform({"fuzz", "--seed", "1", "--seconds", "800", "--max-faults", "1", "--max-inputs",
                    std::to_string(inputs), "--save", faults(), "--profile", profiles},
                   adapter);
  }

  /// Claims only dhcp6-civic-reader, and is right unless the input holds these bytes.
  Words narrow_adapter(const std::string& deed, const std::string& bytes) const {
    std::ofstream(path("adapter.py")) << R"(import base64, json, os, subprocess, sys
deed, trigger, program = sys.argv[1:]
reference = subprocess.Popen([program, "adapter"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
for line in sys.stdin.buffer:
    reference.stdin.write(line)
    reference.stdin.flush()
    answer = json.loads(reference.stdout.readline())
    if "conversions" in answer:
        answer["conversions"] = [["dhcp6", "json"]]
        answer["lacks"] = ["*-full-*", "*-geodetic-*", "*-relative-*"]
    elif os.fsencode(trigger) in base64.b64decode(json.loads(line)["input"]):
        answer = {"id": answer["id"], "rejected": "no"} if deed == "refuse" else sys.exit(3)
    print(json.dumps(answer), flush=True)
)";
    return {"--", "python3", path("adapter.py"),
            deed, bytes,     testing::program_path("pidflo-conform")};
  }

  std::string path(const std::string& name) const { return scratch_.path() / name; }
  std::string faults() const { return path("faults"); }

 private:
  testing::ScratchDir scratch_;
};

bool mentions(const ProgramRun& run, std::string_view words) {
  return (run.out + run.err).find(words) != std::string::npos;
}

TEST_F(FuzzCommand, GivesTheCauseOfARunAndSavesACaseThatReplays) {
  const Words adapter = mutant("polk-read-swapped-axes");
  const ProgramRun run = fuzz("tlv-polk-reader", 300, adapter);
  ASSERT_EQ(run.exit_code, 1) << run.out << run.err;
  EXPECT_TRUE(mentions(run, "[read-tlv-polk/axes-swapped]")) << run.out;
  EXPECT_TRUE(mentions(run, "0 new faults, 1 that run shows too")) << run.out;
  EXPECT_EQ(conform({"run", "--vectors", faults()}, adapter).exit_code, 1);
  EXPECT_EQ(conform({"run", "--vectors", faults()}, mutant("legal-differences")).exit_code, 0);
}

TEST_F(FuzzCommand, SavesANewFaultThatReplaysInAClaimedProfile) {
  const Words adapter = narrow_adapter("refuse", "%s%n");
  const ProgramRun run = fuzz("dhcp6-*-reader", 5000, adapter);
  ASSERT_TRUE(mentions(run, "1 new fault, 0 that run shows too")) << run.out << run.err;
  EXPECT_TRUE(mentions(run, "[read-dhcp6/refused/")) << run.out;
  const std::string saved = testing::read_file(*std::filesystem::directory_iterator(faults()));
  EXPECT_NE(saved.find("comes from the reference codec"), std::string::npos);

  const ProgramRun replay = conform({"run", "--vectors", faults()}, adapter);
  EXPECT_TRUE(mentions(replay, "1 must case did not pass")) << replay.out << replay.err;
  EXPECT_EQ(conform({"run", "--vectors", faults()}, mutant("legal-differences")).exit_code, 0);
}

// No valid input holds these bytes, so nothing shows which of its broken rules is to blame.
TEST_F(FuzzCommand, SavesACrashOnInvalidInputAndBlamesNoRule) {
  const Words adapter = narrow_adapter("crash", "\xed\xa0\x80");
  const ProgramRun run = fuzz("dhcp6-*-reader", 20'000, adapter);
  EXPECT_TRUE(mentions(run, "[read-dhcp6/crash/unexplained]\n  crash or hang; new")) << run.out;
  const ProgramRun replay = conform({"run", "--vectors", faults()}, adapter);
  EXPECT_TRUE(mentions(replay, "1 must case did not pass")) << replay.out << replay.err;
}

TEST_F(FuzzCommand, FindsNothingInAnAdapterThatDiffersLegally) {
  const ProgramRun run =
      fuzz("tlv-rfc7035-writer,dhcp4-*-reader,xml-full-writer", 1000, mutant("legal-differences"));
  EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
  EXPECT_TRUE(mentions(run, "1000 inputs")) << run.out;
  EXPECT_FALSE(std::filesystem::exists(faults()));
}

TEST_F(FuzzCommand, PassesOverTheCausesThatARunHasFound) {
  const std::string profile = "dhcp6-civic-reader";
  conform({"run", "--profile", profile, "--report", path("known.json"), "--write-known-failures",
           path("known.txt")},
          mutant("dhcp6-read-latin1"));
  for (const char* known : {"known.json", "known.txt"}) {
    Words adapter = mutant("dhcp6-read-latin1");
    adapter.insert(adapter.begin(), {"--known-failures", path(known)});
    const ProgramRun same = fuzz(profile, 500, adapter);
    EXPECT_EQ(same.exit_code, 0) << same.out << same.err;
    EXPECT_FALSE(mentions(same, " 0 failures of a like kind")) << same.out;
  }
  Words other = mutant("dhcp6-read-language-resets-script");
  other.insert(other.begin(), {"--known-failures", path("known.json")});
  EXPECT_TRUE(mentions(fuzz(profile, 2000, other), "Reading dhcp6: "));
}

TEST_F(FuzzCommand, ReportsACrash) {
  const ProgramRun run = fuzz("tlv-polk-reader", 10, {"--command", "kill -KILL $$"});
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_TRUE(mentions(run, "crashes on")) << run.out << run.err;
  EXPECT_EQ(conform({"run", "--vectors", faults()}, {"--command", "kill -KILL $$"}).exit_code, 1);
}

TEST_F(FuzzCommand, FailsWhenNothingCouldBeJudged) {
  const ProgramRun run = fuzz("tlv-polk-reader", 10, mutant("supports-nothing"));
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_TRUE(mentions(run, "shows nothing")) << run.out << run.err;
}

TEST_F(FuzzCommand, RefusesBadOptions) {
  for (const Words& words : {Words{"fuzz", "--seconds", "0"}, Words{"fuzz", "--seed", "-1"},
                             Words{"fuzz", "--max-faults", "0"}}) {
    const ProgramRun run = conform(words, mutant("legal-differences"));
    EXPECT_EQ(run.exit_code, 2);
    EXPECT_TRUE(mentions(run, words[1])) << run.err;
  }
}

}  // namespace
}  // namespace pidflo::fuzz
