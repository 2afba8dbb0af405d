#include <iterator>
#include <sstream>

#include "../fixtures.hpp"
#include "io/wording.hpp"

// Users keep ids in known-failure lists and in scripts, so one that was released stays.

namespace pidflo::conformance {
namespace {

std::vector<std::string> released(std::string_view list) {
  std::istringstream text(
      testing::read_file(testing::source_path("conformance/tests/released/1") / list));
  return {std::istream_iterator<std::string>(text), {}};
}

TEST(ReleasedIds, TheFirstEditionHasEachOfItsCasesInItsPlace) {
  const std::string record =
      testing::read_file(testing::source_path("corpus/editions/1/cases.tsv"));
  const std::vector<std::string_view> lines = lines_of(record);
  const Suite first = Suite::built_in(1);
  ASSERT_EQ(first.cases().size(), 12'681U);
  ASSERT_EQ(lines.size(), 12'681U);
  // A shard takes every n-th case, so a list of known failures for one rests on the order too.
  const Suite& latest = built_in_suite();
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view id = lines[i].substr(0, lines[i].find('\t'));
    ASSERT_EQ(first.cases()[i].id, id);
    ASSERT_EQ(latest.cases()[i].id, id);
    EXPECT_TRUE(!first.cases()[i].is_must() || lines[i].ends_with("\tmust")) << id;
  }
}

TEST(ReleasedIds, EveryRuleIsStillThere) {
  const auto ids = released("rules.txt");
  ASSERT_FALSE(ids.empty());
  for (const std::string& id : ids) EXPECT_NE(rule_by_id(id), nullptr) << id;
}

}  // namespace
}  // namespace pidflo::conformance
