#include "../fixtures.hpp"

// The programs of 6e0f6ca wrote the files in this folder, which are never edited. The report and
// the list are those of `pidflo-mutant lldp-read-whole-degrees-south`.

namespace pidflo::conformance {
namespace {

std::string stored(std::string_view name) {
  return testing::source_path("conformance/tests/released/1") / name;
}

TEST(ReleasedFiles, ALocationWithEveryKeyOpensWhole) {
  const auto run = testing::run_program(
      {testing::program_path("pidflo"), "convert", "--to", "json", stored("location.json")});
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_EQ(run.out, testing::read_file(stored("location.json")));
}

TEST(ReleasedFiles, VectorsWithEveryKeyRun) {
  const auto run =
      conform({"run", "--vectors", stored("vectors.json"), "--", conform_path(), "adapter"});
  EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
  EXPECT_TRUE(has(run.out, "14 cases: 14 pass"));
}

TEST(ReleasedFiles, AReportIsComparedWithANewOne) {
  const testing::ScratchDir folder;
  const std::string report = folder.path() / "new.json";
  conform(
      {"run", "--profile", "lldp-*-reader", "--report", report, "--", conform_path(), "adapter"});
  const auto mended = conform({"diff", stored("report.json"), report});
  EXPECT_EQ(mended.exit_code, 0) << mended.out << mended.err;
  EXPECT_TRUE(has(mended.out, "lldp-geodetic-reader: not conformant -> conformant"));
  EXPECT_TRUE(has(mended.out, "15 cases fixed"));
  EXPECT_EQ(conform({"diff", report, stored("report.json")}).exit_code, 1);
}

TEST(ReleasedFiles, AListOfKnownFailuresKeepsItsGate) {
  const auto gate = [](const std::string& mutant) {
    return conform(
        {"run", "--known-failures", stored("known-failures.txt"), "--", mutant_path(), mutant});
  };
  const auto unchanged = gate("lldp-read-whole-degrees-south");
  EXPECT_EQ(unchanged.exit_code, 0) << unchanged.out << unchanged.err;

  const auto changed = gate("lldp-read-elin-as-number");
  EXPECT_EQ(changed.exit_code, 1);
  EXPECT_TRUE(has(changed.out, "did not pass, beyond those known"));
  EXPECT_TRUE(has(changed.out, "9 stale lines"));
}

}  // namespace
}  // namespace pidflo::conformance
