#include "targets/losses.hpp"

#include <gtest/gtest.h>

#include "model/findings.hpp"
#include "model/rules/general.hpp"
#include "targets/require.hpp"

namespace pidflo::fuzz {
namespace {

Document discounted(const Findings& findings) {
  Document before;
  before.locations.emplace_back().baseline.civic = {{.lang = "en", .country = "AU"}};
  Document after = before;
  discount_losses(findings.list(), before, after);
  return before;
}

TEST(DiscountLosses, GoesByThePartAndNotByTheWords) {
  Findings findings;
  findings.leave_out(Part::language, {}, "the country");
  const CivicAddress address = discounted(findings).locations.at(0).baseline.civic.at(0);
  EXPECT_EQ(address.lang, "");
  EXPECT_EQ(address.country, "AU");
}

TEST(DiscountLosses, FailsOnALossWithoutAPart) {
  Findings findings;
  findings.add(general_rules["loss-field"], {}, "left out: the country");
  EXPECT_THROW(discounted(findings), Violation);
}

TEST(DiscountLosses, FailsOnAPartThatNoWriterMayLose) {
  Findings findings;
  findings.leave_out(Part::vertices, {}, "all but the first three");
  EXPECT_THROW(discounted(findings), Violation);
}

}  // namespace
}  // namespace pidflo::fuzz
