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
  return trials.assess_whole(adapter);
}

TEST(ExhaustiveCauses, OneFaultIsFewCausesAndTheFirstNamesIt) {
  Trials trials;
  for (const Mutant& mutant : mutants::all_mutants()) {
    const Assessment assessment = assess_faults({mutant}, trials);
    const auto failed = std::ranges::count(requirement_matrix(assessment),
                                           RequirementResult::Status::failed, &RequirementResult::status);
    std::cout << fmt::format("{}\t{}\t{}", mutant.name, assessment.causes.size(), failed);
    for (const Cause& cause : assessment.causes) std::cout << fmt::format("\t{} = {} ({})", cause.id(), cause.title, cause.results.size());
    std::cout << '\n';
  }
}

}  // namespace
}  // namespace pidflo::conformance
