#include "fixtures.hpp"

namespace pidflo::conformance {
namespace {

TEST(PidfLo, TheSuiteFindsTheFaultsThatThePackageHas) {
  const std::string folder = testing::source_path("conformance/adapters/pidf-lo").string();
  const std::string probe = "require.resolve('pidf-lo', {paths: [process.argv[1]]})";
  if (testing::run_program({"node", "-e", probe, folder}).exit_code != 0) {
    GTEST_SKIP() << "needs Node.js, and npm install in " << folder;
  }
  const auto confirmed = testing::run_program({"node", folder + "/confirm.js"});
  EXPECT_EQ(confirmed.exit_code, 0) << confirmed.out << confirmed.err;

  const auto run =
      conform({"run", "--filter", "rfc5491/retransmission-true:xml:json", "--filter",
               "rfc5491/person:xml:json", "--filter", "rfc5491/latitude-zero:json:xml", "--filter",
               "rfc5491/latitude-zero:xml:json", "--", "node", folder + "/adapter.js"});
  EXPECT_TRUE(has(run.out, "4 cases: 1 pass, 3 fail"));
  EXPECT_TRUE(has(run.out, R"(expected: {"retransmissionAllowed":true})"));
  EXPECT_TRUE(has(run.out, "at /locations/0/civic/0/ROOM"));
  EXPECT_TRUE(has(run.out, "rejected: PidfLo.fromSimpleLocation returned nothing"));
}

std::string python_adapter(std::string_view name) {
  return testing::source_path("conformance/adapters") / name / "adapter.py";
}

TEST(Tshark, TheSuiteFindsTheFractionThatVersion4Point0Drops) {
  if (!has(testing::run_program({"tshark", "--version"}).out, "(Wireshark) 4.0.")) {
    GTEST_SKIP() << "needs tshark 4.0";
  }
  const auto run =
      conform({"run", "--filter", "lldp/south-east:lldp:json", "--filter", "lldp/city:lldp:json",
               "--", "python3", "-B", python_adapter("tshark")});
  EXPECT_TRUE(has(run.out, "2 cases: 1 pass, 1 fail"));
  EXPECT_TRUE(has(run.out, "actual:   [-33,"));
}

TEST(PythonAdapter, PassesEveryMustAndShouldCaseOfBothDialects) {
  const auto run = conform({"run", "--profile", "tlv-rfc7035-converter,tlv-draft05-converter", "--",
                            "python3", "-B", python_adapter("python")});
  EXPECT_EQ(run.exit_code, 0) << run.out;
  EXPECT_FALSE(has(run.out, "(should, "));
}

}  // namespace
}  // namespace pidflo::conformance
