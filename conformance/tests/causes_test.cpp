#include <fmt/format.h>

#include <algorithm>
#include <cmath>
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

/// The title of each cause, by its id.
std::map<std::string, std::string> titles_of(const Mutant& fault) {
  Trials trials;
  std::map<std::string, std::string> titles;
  for (const Cause& cause : assess_faults({fault}, trials).causes) titles[cause.id()] = cause.title;
  return titles;
}

TEST(Causes, DegreesAndAltitudeEachHaveTheirSlip) {
  auto titles = titles_of({"fields", mutants::reading(Format::lldp), nullptr, [](Document& model) {
                             Location& location = model.locations.front();
                             if (!location.lci) return;
                             location.baseline.shapes.clear();
                             location.lci->latitude = std::trunc(location.lci->latitude.binary64());
                             location.lci->altitude = location.lci->altitude.binary64() * 256;
                           }});
  EXPECT_EQ(titles["read-lldp/fraction-lost"], "the fraction of the latitude is lost");
  EXPECT_EQ(titles["read-lldp/unscaled"], "the fixed-point scale of the altitude is left out");
}

TEST(Causes, ACellOnTheOtherSideOfZeroHasTheWrongSign) {
  auto titles = titles_of({"sign", mutants::writing(Format::lldp), nullptr, [](Document& model) {
                             for (Shape& shape : model.locations.front().baseline.shapes) {
                               if (auto* point = std::get_if<Point>(&shape))
                                 point->position.first = std::abs(point->position.first.binary64());
                             }
                           }});
  EXPECT_EQ(titles["write-lldp/sign"], "the sign of the latitude is wrong");
  EXPECT_EQ(titles.size(), 1U);
}

TEST(ExhaustiveCauses, ATurnedFlagIsNotAmongTheDroppedRules) {
  auto titles = titles_of({"rules", mutants::reading(Format::xml), nullptr, [](Document& model) {
                             for (Location& location : model.locations) location.usage_rules = {};
                           }});
  EXPECT_EQ(titles["read-xml/dropped/retransmissionallowed"],
            "retransmission-allowed is taken as false");
  EXPECT_EQ(titles["read-xml/dropped/usage-rules"],
            "usage rules (external-ruleset, note-well, retention-expiry) are dropped");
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
      if (!is_found) std::cout << all.run.identity.name << " hides " << fault.name << '\n';
    }
  }
  std::cout << found << " of " << shown << " faults that show have a cause of their own\n";
  EXPECT_GE(shown, 20U);
  EXPECT_GE(100 * found, 95 * shown);
}

}  // namespace
}  // namespace pidflo::conformance
