#include <iterator>
#include <set>
#include <sstream>

#include "../fixtures.hpp"

// Users keep ids in known-failure lists and in scripts, so one that was released stays.

namespace pidflo::conformance {
namespace {

std::vector<std::string> released(std::string_view list) {
  std::istringstream text(
      testing::read_file(testing::source_path("conformance/tests/released") / list));
  return {std::istream_iterator<std::string>(text), {}};
}

TEST(ReleasedIds, EveryCaseIsStillThere) {
  const Suite suite = Suite::built_in();
  std::set<std::string_view> present;
  for (const Case& test : suite.cases()) present.insert(test.id);
  const auto ids = released("cases.txt");
  ASSERT_FALSE(ids.empty());
  for (const std::string& id : ids) EXPECT_TRUE(present.contains(id)) << id;
}

TEST(ReleasedIds, EveryRuleIsStillThere) {
  const auto ids = released("rules.txt");
  ASSERT_FALSE(ids.empty());
  for (const std::string& id : ids) EXPECT_NE(rule_by_id(id), nullptr) << id;
}

}  // namespace
}  // namespace pidflo::conformance
