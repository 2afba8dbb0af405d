#include "fixtures.hpp"

namespace pidflo::conformance {
namespace {

TEST(ExhaustivePythonAdapter, PassesEveryMustAndShouldCaseOfBothDialectsAndOfEachLocator) {
  const std::string adapter = testing::source_path("conformance/adapters/python/adapter.py");
  const auto run =
      conform({"run", "--profile", "tlv-rfc7035-converter,tlv-draft05-converter,*-locator", "--",
               "python3", "-B", adapter});
  EXPECT_EQ(run.exit_code, 0) << run.out;
  EXPECT_FALSE(has(run.out, "should case"));
}

}  // namespace
}  // namespace pidflo::conformance
