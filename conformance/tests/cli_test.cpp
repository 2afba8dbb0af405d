#include "fixtures.hpp"
#include "io/wording.hpp"

namespace pidflo::conformance {
namespace {

class Cli : public ::testing::Test {
 protected:
  std::string path(std::string_view file) const { return (scratch.path() / file).string(); }

  /// Runs a command on the small suite.
  testing::ProgramRun small(std::vector<std::string> words) const {
    words.insert(words.begin() + 1, {"--vectors", vectors});
    return conform(words);
  }

  testing::ScratchDir scratch;
  std::string vectors = scratch.write("my vectors.json", small_suite).string();
};

TEST_F(Cli, CertifiesTheReferenceOverThePipe) {
  const auto run = conform({"run", "--profile", "xml-*-writer,tlv-polk-reader", "--jobs", "3", "--",
                            conform_path(), "adapter"});
  EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
  EXPECT_TRUE(has(run.out, "Conformant to 6 of 6 claimed profiles"));
}

TEST_F(Cli, OtherVectorsCertifyNothing) {
  const auto run = small({"run", "--", conform_path(), "adapter"});
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_TRUE(has(run.out, "6 cases: 6 pass\nIncomplete"));
  EXPECT_FALSE(has(run.out, "conformant"));
}

TEST_F(Cli, AFailureShowsClauseValuesAndARerunCommandThatWorks) {
  const auto run = small({"run", "--", mutant_path(), "tlv-write-little-endian"});
  EXPECT_EQ(run.exit_code, 1);
  for (const char* part : {"RFC 7035 §4.9.1.2", "expected: 100", "written little-endian"}) {
    EXPECT_TRUE(has(run.out, part));
  }
  const std::string rerun(
      lines_of(std::string_view(run.out).substr(run.out.find("rerun: ") + 7))[0]);
  EXPECT_TRUE(has(testing::run_program({"sh", "-c", rerun}).out, "1 case: 1 fail"));
}

TEST_F(Cli, CarriesOnAfterACrash) {
  const auto run = small({"run", "--", mutant_path(), "crashes"});
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_TRUE(has(run.out, "6 cases: 3 pass, 3 crash"));
  EXPECT_TRUE(has(run.out, R"(| assertion failed: <b>length</b> <= 255\x1b[0m)"));
}

TEST_F(Cli, GivesUpIfTheAdapterCannotStartAgain) {
  const auto run = small(
      {"run", "--", "sh", "-c", R"(mkdir "$0" && exec "$1" crashes)", path("once"), mutant_path()});
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_TRUE(has(run.out, "2 cases: 1 pass, 1 crash"));
  EXPECT_TRUE(has(run.out, "the adapter cannot be started again"));
}

TEST_F(Cli, RunsACommandOnTheConversionsItDeclares) {
  const auto run =
      small({"run", "--command", "exit 1", "--conversions", "tlv:json", "--name", "no 1"});
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_TRUE(has(run.out, "Implementation: no 1"));
  EXPECT_TRUE(has(run.out, "Not run: 3 profiles not claimed"));
  EXPECT_TRUE(has(run.out, "2 cases: 1 pass, 1 fail"));
}

TEST_F(Cli, FailsIfNothingRan) {
  const auto unmatched = small({"run", "--filter", "window", "--command", "true"});
  EXPECT_EQ(unmatched.exit_code, 1);
  EXPECT_TRUE(has(unmatched.out, "nothing ran: no case is selected"));
  EXPECT_EQ(small({"run", "--command", "exit 69"}).exit_code, 1);
}

TEST_F(Cli, GatesOnKnownFailures) {
  const std::string list = path("known.txt");
  const std::string mutant = "tlv-write-swapped-axes";
  EXPECT_EQ(small({"run", "--write-known-failures", list, "--", mutant_path(), mutant}).exit_code,
            0);
  EXPECT_EQ(small({"run", "--known-failures", list, "--", mutant_path(), mutant}).exit_code, 0);
  const auto mended = small({"run", "--known-failures", list, "--", conform_path(), "adapter"});
  EXPECT_EQ(mended.exit_code, 1);
  EXPECT_TRUE(has(mended.out, "known.txt:3: write-tlv-rfc7035/axes-swapped no longer shows"));
}

TEST_F(Cli, DiffFailsOnlyOnARegression) {
  small({"run", "--report", path("good.json"), "--", conform_path(), "adapter"});
  small({"run", "--report", path("bad.json"), "--", mutant_path(), "rejects-everything"});
  const auto worse = conform({"diff", path("good.json"), path("bad.json")});
  EXPECT_EQ(worse.exit_code, 1);
  EXPECT_TRUE(has(worse.out, "door:tlv-rfc7035:json (must): pass -> fail"));

  scratch.write("bad.json", "\xef\xbb\xbf" + testing::read_file(path("bad.json")));
  const auto better = conform({"diff", path("bad.json"), path("good.json")});
  EXPECT_EQ(better.exit_code, 0);
  EXPECT_TRUE(has(better.out, "0 must cases regressed, 0 profiles lost, 4 cases fixed"));
  EXPECT_EQ(conform({"diff", path("good.json"), vectors}).exit_code, 2);
}

TEST_F(Cli, DiffNamesTheCausesThatCameAndWent) {
  small({"run", "--report", path("old.json"), "--", mutant_path(), "tlv-write-little-endian"});
  small({"run", "--report", path("new.json"), "--", mutant_path(), "tlv-write-swapped-axes"});
  const std::string text = conform({"diff", path("old.json"), path("new.json")}).out;
  const std::size_t came = text.find("Causes that came");
  ASSERT_NE(came, std::string::npos) << text;
  EXPECT_TRUE(has(text.substr(0, came), "little-endian floats [write-tlv-rfc7035/byte-order]"));
  EXPECT_TRUE(has(text.substr(came), "offset [write-tlv-rfc7035/axes-swapped]"));
}

TEST_F(Cli, ListsShowsAndExports) {
  const std::string list = small({"list"}).out;
  EXPECT_EQ(lines_of(list).size(), 6U);
  EXPECT_TRUE(list.starts_with("door:json:tlv-rfc7035\ttlv-rfc7035-writer\tmust\taccept\t"));
  EXPECT_TRUE(has(small({"show", "cut:tlv-rfc7035:xml"}).out, "6f 06 15\n"));
  EXPECT_TRUE(has(small({"show", "door"}).out, "meets relative-one-shape"));

  ASSERT_EQ(small({"export", path("out")}).exit_code, 0);
  EXPECT_EQ(testing::read_file(path("out/cases/cut/input.tlv-rfc7035")), "\x6f\x06\x15");
  EXPECT_TRUE(has(testing::read_file(path("out/index.json")), "cases/door/expected-1.tlv-draft05"));
  EXPECT_TRUE(has(testing::read_file(path("out/schemas/protocol.schema.json")), "$defs"));
  EXPECT_EQ(conform({"list", "--vectors", path("out/vectors.json")}).out, list);
  EXPECT_EQ(small({"export", path("out")}).exit_code, 2);
}

TEST_F(Cli, MisuseExitsWithTwoAndSaysWhy) {
  const std::vector<std::pair<std::vector<std::string>, std::string_view>> misuses = {
      {{"run"}, "name one implementation"},
      {{"run", "--command", "cat", "--", "cat"}, "name one implementation"},
      {{"run", "--", "./no-such-adapter"}, "cannot start"},
      {{"run", "--report", "r.pdf", "--", "cat"}, "needs one of the extensions"},
      {{"run", "--report", vectors + "/r.json", "--", "cat"}, "cannot write"},
      {{"run", "--known-failures", path("none"), "--", "cat"}, "cannot read"},
      {{"run", "--timeout", "nan", "--", "cat"}, "--timeout"},
      {{"run", "--jobs", "0", "--", "cat"}, "--jobs"},
      {{"run", "--command", "cat", "--conversions", "xml"}, "takes FROM:TO"},
      {{"show", "window"}, "there is no case"},
      {{"list", "--", "cat"}, "takes no adapter"},
  };
  for (const auto& [words, message] : misuses) {
    const auto run = small(words);
    EXPECT_EQ(run.exit_code, 2) << shell_line(words);
    EXPECT_TRUE(has(run.err, message));
  }
}

}  // namespace
}  // namespace pidflo::conformance
