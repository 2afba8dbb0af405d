#include <filesystem>

#include "fixtures.hpp"
#include "io/errors.hpp"

// The list of known failures as a file that users edit, and what a failed write leaves.

namespace pidflo::conformance {
namespace {

class ListFile : public ::testing::Test {
 protected:
  testing::ProgramRun run(std::vector<std::string> words,
                          const std::string& mutant = "rejects-everything") const {
    words.insert(words.begin(), {"run", "--vectors", vectors});
    words.insert(words.end(), {"--", mutant_path(), mutant});
    return conform(words);
  }
  testing::ProgramRun gate() const { return run({"--known-failures", list}); }
  testing::ProgramRun rewrite(const std::string& filter = "*") const {
    return run({"--write-known-failures", list, "--filter", filter});
  }
  std::string text() const { return testing::read_file(list); }

  /// In a shell, with the runner as $0, the vectors as $1, the mutants as $2 and a file as $3.
  testing::ProgramRun shell(const std::string& script, const std::string& file) const {
    return testing::run_program({"sh", "-c", script, conform_path(), vectors, mutant_path(), file});
  }

  testing::ScratchDir scratch;
  std::string vectors = scratch.write("vectors.json", small_suite).string();
  std::string list = (scratch.path() / "known.txt").string();
};

TEST_F(ListFile, CommentsSurviveRewritingAndOneThatGoesIsPrinted) {
  rewrite();
  scratch.write("known.txt", "# ours\n" + with(text(), "\ncause ", "\n# above\ncause "));
  scratch.write("known.txt", with(text(), "core)\n", "core)  # beside\n  # below\n"));
  ASSERT_EQ(rewrite().exit_code, 0);
  const std::string once = text();
  EXPECT_TRUE(has(once, "edition 3\n# ours\n\ncause "));
  EXPECT_TRUE(has(once, ")\n  # above\n  # beside\n  # below\n"));
  rewrite();
  EXPECT_EQ(text(), once);

  const auto mended = conform({"run", "--vectors", vectors, "--write-known-failures", list, "--",
                               conform_path(), "adapter"});
  EXPECT_TRUE(has(mended.out, "is gone, and so is its comment: # above # beside # below"));
  EXPECT_FALSE(has(text(), "\ncause "));
}

TEST_F(ListFile, ACommentFollowsMostOfItsCasesToAnotherCauseAndSaysSo) {
  rewrite();
  const std::string whole = text();
  const std::size_t start = whole.find("\ncause ") + 7;
  const std::string id = whole.substr(start, whole.find(' ', start) - start);
  scratch.write("known.txt",
                with(with(whole, "cause " + id, "# mine\ncause old"), "data " + id, "data old"));
  EXPECT_TRUE(has(rewrite().out, "the comment on old has gone with its cases to " + id));
  EXPECT_TRUE(has(text(), "core)\n  # mine\n"));
}

TEST_F(ListFile, RewritingAPartKeepsTheRest) {
  rewrite();
  EXPECT_TRUE(has(rewrite("door:json:*").out, "the list keeps 2 cases that this run left out"));
  EXPECT_TRUE(has(gate().out, "PASSED: the failures are those in"));
}

TEST_F(ListFile, AnOlderListIsRewrittenWithItsCommentsAndItsOtherCases) {
  scratch.write(
      "known.txt",
      "pidflo-known-failures 2 edition 2\ndoor:json:tlv-rfc7035  # ticket 7\n"
      "door:json:tlv-draft05  # fail\ndoor:tlv-rfc7035:json\ndoor:tlv-rfc7035:tlv-draft05\n"
      "door:tlv-rfc7035:xml\n");
  rewrite("door:json:*");
  EXPECT_TRUE(has(text(), "  # ticket 7\n"));
  EXPECT_FALSE(has(text(), "# fail"));
  const auto gated = gate();
  EXPECT_EQ(gated.exit_code, 0) << gated.out;
  EXPECT_TRUE(has(gated.out, "makes the gate stricter"));
}

TEST_F(ListFile, DeletingACauseEndsItsExcuse) {
  rewrite();
  std::string edited = text();
  const std::size_t first = edited.find("\ncause ");
  scratch.write("known.txt", edited.erase(first, edited.find("\n\n", first) - first));
  const auto gated = gate();
  EXPECT_EQ(gated.exit_code, 1);
  EXPECT_TRUE(has(gated.out, "did not pass, beyond those known"));
}

TEST_F(ListFile, MarksOfAnotherVersionExcuseTheirCasesWithANotice) {
  rewrite();
  std::string edited = text();
  edited.at(edited.find(' ', edited.find("\ndata ") + 6) + 1) = '9';
  scratch.write("known.txt", edited);
  EXPECT_EQ(gate().exit_code, 0);
  EXPECT_TRUE(has(gate().out, "makes the gate stricter"));
}

TEST_F(ListFile, DamageNamesItsLineAndStopsARewritingOfAPart) {
  rewrite();
  const std::string whole = text();
  const auto error = [](std::string_view edited) {
    return error_from<UsageError>([&] { KnownFailures::read("k.txt", edited); });
  };
  EXPECT_TRUE(has(error(whole.substr(0, whole.size() - 13)), "is damaged"));
  EXPECT_TRUE(has(error(whole.substr(0, whole.find("\ndata "))), "k.txt:3: "));
  EXPECT_TRUE(has(error(with(whole, "\ncause ", "\n<<<<<<< HEAD\ncause ")), "k.txt:3: \"<<<"));
  EXPECT_TRUE(
      has(error(with(whole, "core)\n", "core)\n  my note\n")), "k.txt:5: a cause has one title"));

  scratch.write("known.txt", whole + "=======\n");
  EXPECT_EQ(rewrite("door").exit_code, 2);
  const std::string record = (scratch.path() / "record").string();
  run({"--record", record, "--filter", "door"});
  EXPECT_TRUE(
      has(conform({"judge", "--write-known-failures", list, record}).err, "Only a whole run"));
  EXPECT_EQ(text(), whole + "=======\n");
}

TEST_F(ListFile, AFailedWriteLeavesTheOldFileAndStillGivesTheVerdict) {
  const std::string report = scratch.write("report.html", "the earlier report").string();
  const auto failed = shell(
      R"((ulimit -f 1; "$0" run --vectors "$1" --report "$3" -- "$2" crashes; echo "exit $?") 2>&1 | cat)",
      report);
  EXPECT_TRUE(has(failed.out, "FAILED: 3 must cases did not pass"));
  EXPECT_TRUE(has(failed.out, "report.html: File too large\nexit 2"));
  EXPECT_EQ(testing::read_file(report), "the earlier report");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 2);
}

TEST_F(ListFile, ALogThatIsAppendedToKeepsItsLines) {
  const std::string log = scratch.write("log", "earlier\n").string();
  shell(R"("$0" run --vectors "$1" --write-known-failures /dev/stdout -- "$2" crashes >>"$3")",
        log);
  EXPECT_TRUE(testing::read_file(log).starts_with("earlier\npidflo-known-failures 3"));
  EXPECT_TRUE(has(testing::read_file(log), "6 cases: 3 pass"));

  scratch.write("log", "earlier\n");
  testing::run_program({"sh", "-c", R"("$0" convert --to xml -o /dev/stdout "$1" >>"$2")",
                        testing::program_path("pidflo"),
                        testing::source_path("conformance/tests/released/1/location.json"), log});
  EXPECT_TRUE(testing::read_file(log).starts_with("earlier\n<?xml"));
}

}  // namespace
}  // namespace pidflo::conformance
