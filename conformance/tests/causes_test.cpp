#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <map>
#include <random>
#include <set>

#include "io/wording.hpp"
#include "mutant.hpp"
#include "report/report.hpp"
#include "report/requirements.hpp"
#include "trials.hpp"

namespace pidflo::conformance {
namespace {

using mutants::Mutant;

Assessment assess_faults(const std::vector<Mutant>& faults, Trials& trials) {
  return trials.assess_cases<mutants::MutantAdapter>(1, faults);
}

/// For each mutant whose first cause names its fault, the id of that cause. Model-labelled.
std::map<std::string, std::string, std::less<>> first_causes() {
  std::map<std::string, std::string, std::less<>> ids;
  const std::string table =
      testing::read_file(testing::source_path("conformance/mutants/first-causes.tsv"));
  for (const std::string_view line : lines_of(table)) {
    ids.emplace(line.substr(0, line.find('\t')), line.substr(line.find('\t') + 1));
  }
  return ids;
}

TEST(ExhaustiveCauses, OneFaultIsFewCausesAndTheFirstNamesIt) {
  const auto all = mutants::all_mutants();
  const auto expected = first_causes();
  EXPECT_GE(10 * expected.size(), 9 * all.size());
  Trials trials;
  std::size_t tried = 0;
  std::size_t with_few_causes = 0;
  for (std::size_t i = 0; i < all.size(); i += trial_stride()) {
    const Assessment assessment = assess_faults({all[i]}, trials);
    const auto failed =
        std::ranges::count(requirement_matrix(assessment), RequirementResult::Status::failed,
                           &RequirementResult::status);
    std::cout << fmt::format("{}\t{}\t{}", all[i].name, assessment.causes.size(), failed);
    for (const Cause& cause : assessment.causes) {
      std::cout << fmt::format("\t{} = {} ({})", cause.id(), cause.title, cause.results.size());
    }
    std::cout << '\n';

    with_few_causes += assessment.causes.size() <= 3 && failed <= 5 ? 1 : 0;
    ++tried;
    if (const auto row = expected.find(all[i].name); row != expected.end()) {
      EXPECT_EQ(assessment.causes.at(0).id(), row->second) << all[i].name;
    }
  }
  std::cout << with_few_causes << " of " << tried << " have at most three causes\n";
  EXPECT_GE(100 * with_few_causes, 85 * tried);
}

TEST(ExhaustiveCauses, AFaultHasItsIdInANarrowerRunToo) {
  const auto all = mutants::all_mutants();
  Trials trials;
  for (std::size_t i = 2; i < all.size(); i += 2 * trial_stride()) {
    const Assessment whole = assess_faults({all[i]}, trials);
    const Cause& cause = whole.causes.at(0);
    const auto ids_under = [&](const Selection& selection) {
      std::string ids;
      for (const Cause& each :
           assess_adapter<mutants::MutantAdapter>(built_in_suite(), selection, all[i]).causes) {
        ids += each.id() + ' ';
      }
      return ids;
    };
    for (const auto& [result, condition] : cause.examples) {
      if (result != &cause.example() && !result->test->vector->change) continue;
      EXPECT_TRUE(has(ids_under({.filters = {result->test->id}}), cause.id() + ' ')) << all[i].name;
    }
    EXPECT_TRUE(has(ids_under({{cause.results.back()->test->profile}}), cause.id() + ' '))
        << all[i].name;
  }
}

/// Four faults of one conversion, whose first causes differ when each is alone.
std::vector<Mutant> four_faults(std::mt19937& random) {
  const auto all = mutants::all_mutants();
  const auto ids = first_causes();
  for (;;) {
    const Conversion conversion = all[random() % all.size()].conversion;
    // Several slips in one calculation give one wrong place, which no case can take apart.
    if (conversion.to.is_place) continue;
    std::vector<Mutant> faults;
    std::set<std::string> taken;
    for (int attempt = 0; attempt < 500 && faults.size() < 4; ++attempt) {
      const Mutant& each = all[random() % all.size()];
      const auto id = ids.find(each.name);
      if (each.conversion == conversion && id != ids.end() && taken.insert(id->second).second) {
        faults.push_back(each);
      }
    }
    if (faults.size() == 4) return faults;
  }
}

/// Whether `with` shows a harm that `without` does not. A fault that refuses the input, garbles the
/// output or spoils the same field leaves another nothing to show.
bool shows_more(const Judgement& with, const Judgement& without) {
  if (with.outcome == Outcome::pass || without.outcome == Outcome::pass) {
    return with.outcome != Outcome::pass;
  }
  if (without.differences.empty() || without.is_unreadable || without.slips.any()) return false;
  return std::ranges::any_of(with.differences, [&](const meaning::Difference& each) {
    return each.rule == nullptr &&
           std::ranges::count(without.differences, each.path, &meaning::Difference::path) == 0;
  });
}

// A fault has a cause of its own if mending it takes a cause off the list.
TEST(ExhaustiveCauses, EachOfFourFaultsInOneConversionHasACauseOfItsOwn) {
  Trials trials;
  std::size_t shown = 0;
  std::size_t found = 0;
  for (std::size_t seed = 100; seed < 130; seed += trial_stride()) {
    std::mt19937 random(seed);
    const std::vector<Mutant> faults = four_faults(random);
    const Assessment all = assess_faults(faults, trials);
    for (const Mutant& fault : faults) {
      std::vector<Mutant> others = faults;
      std::erase_if(others, [&](const Mutant& each) { return each.name == fault.name; });
      const Assessment mended = assess_faults(others, trials);
      const auto shows_it = [&](const CaseResult* result) {
        return result->test->is_must() &&
               shows_more(result->judgement,
                          mended.run.results.at(result - all.run.results.data()).judgement);
      };
      const auto is_shown = [&](const Cause& cause) {
        return std::ranges::any_of(cause.results, shows_it);
      };
      const auto is_own = [&](const Cause& cause) {
        return is_shown(cause) && std::ranges::count(mended.causes, cause.id(), &Cause::id) == 0;
      };
      if (std::ranges::none_of(all.causes, is_shown)) continue;
      ++shown;
      const bool is_found = std::ranges::any_of(all.causes, is_own);
      found += is_found ? 1 : 0;
      if (!is_found) std::cout << all.run.setup.identity.name << " hides " << fault.name << '\n';
    }
  }
  std::cout << found << " of " << shown << " faults that show have a cause of their own\n";
  EXPECT_GE(shown, 100 / trial_stride());
  EXPECT_GE(100 * found, 95 * shown);
}

}  // namespace
}  // namespace pidflo::conformance
