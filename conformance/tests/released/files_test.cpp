#include "../fixtures.hpp"

// Each release wrote the files in the folder of its edition, and they are never edited. The report
// and the list are those of `pidflo-mutant lldp-read-whole-degrees-south`.

namespace pidflo::conformance {
namespace {

class ReleasedFiles : public ::testing::TestWithParam<int> {
 protected:
  static std::string stored(std::string_view name) {
    return testing::source_path("conformance/tests/released") / std::to_string(GetParam()) / name;
  }
};

INSTANTIATE_TEST_SUITE_P(, ReleasedFiles, ::testing::Range(first_edition, latest_edition));

TEST_P(ReleasedFiles, ALocationWithEveryKeyOpensWhole) {
  const auto run = testing::run_program(
      {testing::program_path("pidflo"), "convert", "--to", "json", stored("location.json")});
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_EQ(run.out, testing::read_file(stored("location.json")));
}

TEST_P(ReleasedFiles, VectorsWithEveryKeyRun) {
  const auto run =
      conform({"run", "--vectors", stored("vectors.json"), "--", conform_path(), "adapter"});
  EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
  EXPECT_TRUE(has(run.out, GetParam() == 1 ? "14 cases: 14 pass" : "13 cases: 13 pass"));
}

TEST_P(ReleasedFiles, AReportIsComparedWithANewOne) {
  const testing::ScratchDir folder;
  const std::string report = folder.path() / "new.json";
  conform({"run", "--report", report, "--", mutant_path(), "lldp-read-whole-degrees-south"});
  const auto unchanged = conform({"diff", stored("report.json"), report});
  EXPECT_EQ(unchanged.exit_code, 0) << unchanged.out << unchanged.err;
  EXPECT_FALSE(has(unchanged.out, "Causes that"));

  conform(
      {"run", "--profile", "lldp-*-reader", "--report", report, "--", conform_path(), "adapter"});
  const auto mended = conform({"diff", stored("report.json"), report});
  EXPECT_EQ(mended.exit_code, 0) << mended.out << mended.err;
  EXPECT_TRUE(has(mended.out, "lldp-geodetic-reader: not conformant -> conformant"));
  EXPECT_TRUE(has(mended.out, "cases fixed"));
  EXPECT_EQ(conform({"diff", report, stored("report.json")}).exit_code, 1);
}

TEST_P(ReleasedFiles, AListOfKnownFailuresKeepsItsGate) {
  const auto gate = [](const std::string& mutant) {
    return conform(
        {"run", "--known-failures", stored("known-failures.txt"), "--", mutant_path(), mutant});
  };
  const auto unchanged = gate("lldp-read-whole-degrees-south");
  EXPECT_EQ(unchanged.exit_code, 0) << unchanged.out << unchanged.err;

  const auto changed = gate("lldp-read-elin-as-number");
  EXPECT_EQ(changed.exit_code, 1);
  EXPECT_TRUE(has(changed.out, "did not pass, beyond those known"));
  EXPECT_TRUE(has(changed.out, GetParam() == 1 ? "9 stale lines" : "stale lines"));
}

}  // namespace
}  // namespace pidflo::conformance
