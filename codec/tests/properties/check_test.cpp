#include "pidflo/check.hpp"

#include "properties/conversions.hpp"

namespace pidflo::properties {
namespace {

using Written = FormatTest;
INSTANTIATE_TEST_SUITE_P(Properties, Written, ::testing::ValuesIn(all_formats()),
                         FormatTest::label);

TEST_P(Written, PassesCheck) {
  Features features = carried_by(format());
  features.beyond_profile = features.datum = false;
  check::Checker checker;
  expect_for_all([=] { return any_document(features); },
                 [&](const Document& document) {
                   require_no_errors(checker.check(format(), written(format(), document)).findings);
                 });
}

}  // namespace
}  // namespace pidflo::properties
