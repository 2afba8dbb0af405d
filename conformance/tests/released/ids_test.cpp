#include <fmt/format.h>

#include "../fixtures.hpp"
#include "io/wording.hpp"

// Users keep ids in known-failure lists and in scripts, so one that was released stays.

namespace pidflo::conformance {
namespace {

std::string stored_text(const std::string& path) {
  return testing::read_file(testing::source_path(path));
}

TEST(ReleasedIds, EachEditionHasEachOfItsCasesInItsPlace) {
  const std::vector<const Case*> latest = built_in_suite().select();
  for (const auto& [edition, count] : {std::pair(1, 12'681U), std::pair(2, 55'071U)}) {
    const std::string record = stored_text(fmt::format("corpus/editions/{}/cases.tsv", edition));
    const std::vector<std::string_view> lines = lines_of(record);
    const Suite suite = Suite::built_in(edition);
    const std::vector<const Case*> cases = suite.select();
    ASSERT_EQ(cases.size(), count);
    ASSERT_EQ(lines.size(), count);

    // A shard takes every n-th case, so a list of known failures for one rests on the order too.
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const std::string_view id = lines[i].substr(0, lines[i].find('\t'));
      ASSERT_EQ(cases[i]->id, id);
      ASSERT_EQ(latest[i]->id, id);
      EXPECT_TRUE(!cases[i]->is_must() || lines[i].ends_with("\tmust")) << id;
    }
  }
}

TEST(ReleasedIds, EveryRuleIsStillThere) {
  for (int edition = first_edition; edition < latest_edition; ++edition) {
    const std::string ids =
        stored_text(fmt::format("conformance/tests/released/{}/rules.txt", edition));
    ASSERT_FALSE(ids.empty());
    for (const std::string_view id : lines_of(ids)) EXPECT_NE(rule_by_id(id), nullptr) << id;
  }
}

}  // namespace
}  // namespace pidflo::conformance
