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

Assessment assess_faults(std::vector<Mutant> faults, Trials& trials) {
  mutants::MutantAdapter adapter(std::move(faults));
  return trials.assess_cases(adapter);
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

    const auto row = expected.find(all[i].name);
    if (row == expected.end()) continue;
    EXPECT_EQ(assessment.causes.at(0).id(), row->second);
    EXPECT_LE(assessment.causes.size(), 3U) << all[i].name;
    EXPECT_LE(failed, 5) << all[i].name;
  }
}

std::set<const Case*> cases_in(const Cause& cause) {
  std::set<const Case*> cases;
  for (const CaseResult* result : cause.results) cases.insert(result->test);
  return cases;
}

/// Four faults of one conversion, whose first causes differ when each is alone.
std::vector<Mutant> four_faults(std::mt19937& random) {
  const auto all = mutants::all_mutants();
  const auto ids = first_causes();
  for (;;) {
    const Conversion conversion = all[random() % all.size()].conversion;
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

/// Whether the fault changes the answer to a case when the others are there too. One that refuses
/// the input, or drops the field, can leave another nothing to harm.
bool shows_beside(const std::vector<Mutant>& faults, std::size_t own, const Cause& alone) {
  std::vector<Mutant> others = faults;
  others.erase(others.begin() + static_cast<std::ptrdiff_t>(own));
  mutants::MutantAdapter with(faults);
  mutants::MutantAdapter without(others);
  return std::ranges::any_of(cases_in(alone), [&](const Case* test) {
    return with.convert(test->conversion, test->input()).text !=
           without.convert(test->conversion, test->input()).text;
  });
}

TEST(ExhaustiveCauses, FourFaultsInOneConversionAreFourCauses) {
  Trials trials;
  std::size_t shown = 0;
  std::size_t found = 0;
  for (unsigned seed = 0; seed < 40; seed += trial_stride()) {
    std::mt19937 random(seed);
    const std::vector<Mutant> faults = four_faults(random);
    const Assessment together = assess_faults(faults, trials);
    for (std::size_t i = 0; i < faults.size(); ++i) {
      const Assessment alone = assess_faults({faults[i]}, trials);
      if (!shows_beside(faults, i, alone.causes.at(0))) continue;
      const bool is_found =
          std::ranges::count(together.causes, alone.causes[0].id(), &Cause::id) > 0;
      ++shown;
      found += is_found ? 1 : 0;
      if (is_found) continue;
      std::cout << together.run.identity.name << " hides " << alone.causes[0].id() << ':';
      for (const Cause& cause : together.causes) std::cout << ' ' << cause.what;
      std::cout << '\n';
    }
  }
  std::cout << found << " of " << shown << " faults are found\n";
  EXPECT_GE(100 * found, 90 * shown);
}

}  // namespace
}  // namespace pidflo::conformance
