#include "mutant.hpp"

#include <iostream>
#include <set>

#include "controls.hpp"
#include "io/wording.hpp"
#include "report/report.hpp"
#include "trials.hpp"
#include "variation.hpp"

namespace pidflo::conformance {
namespace {

/// The first `must` case that the mutant fails, or null. One that decides conformance is preferred.
const Case* killing_case(const mutants::Mutant& mutant, Trials& trials) {
  mutants::MutantAdapter adapter(mutant);
  const Case* of_safety = nullptr;
  static const std::vector<const Case*> cases = built_in_suite().select();
  for (const Case* each : cases) {
    const Case& test = *each;
    if (!test.is_must() || test.conversion != mutant.conversion) continue;
    if (!mutant.profile.empty() && test.profile != mutant.profile) continue;
    if (trials.try_case(adapter, test).outcome() != Outcome::fail) continue;
    if (test.vector->tier != Tier::safety) return &test;
    of_safety = &test;
  }
  return of_safety;
}

TEST(ExhaustiveMutants, NoneSurvives) {
  Trials trials;
  std::set<std::string_view> names;
  for (const mutants::Mutant& mutant : mutants::all_mutants()) {
    EXPECT_TRUE(names.insert(mutant.name).second) << mutant.name << " is named twice";
    const Case* killer = killing_case(mutant, trials);
    EXPECT_NE(killer, nullptr) << mutant.name << " survives";
    if (killer == nullptr) continue;
    std::cout << mutant.name << " fails " << killer->id << " (" << name(killer->vector->tier)
              << ")\n";
  }
  EXPECT_GE(names.size(), 250U);
  EXPECT_EQ(lines_of(testing::run_program({mutant_path(), "--list"}).out).size(), names.size());
}

// Otherwise the wrapper, and not the fault, might be what fails.
TEST(ExhaustiveMutants, OneWithoutAFaultSurvives) {
  Trials trials;
  for (const Conversion conversion : all_conversions()) {
    if (conversion.from != Format::json && conversion.from != Format::tlv_polk) continue;
    EXPECT_EQ(killing_case({"none", conversion}, trials), nullptr);
  }
}

TEST(ExhaustiveMutants, FailOverThePipeWithTheirCause) {
  const std::vector<std::array<std::string, 3>> runs = {
      {"tlv-write-draft-dialect", "tlv-rfc7035-writer", "the other dialect"},
      {"xml-read-swapped-axes", "xml-geodetic-reader", "swaps latitude and longitude"},
      {"xml-write-degrees-as-radians", "xml-geodetic-writer", "radians"},
  };
  for (const auto& [mutant, profile, cause] : runs) {
    const auto run = conform({"run", "--profile", profile, "--", mutant_path(), mutant});
    EXPECT_EQ(run.exit_code, 1) << mutant;
    EXPECT_TRUE(has(run.out, "not conformant"));
    EXPECT_TRUE(has(run.out, cause));
  }
}

/// Returns whether any answer differed from the reference's.
bool expect_no_must_case_to_fail(const Assessment& assessment) {
  const auto blocks = [&](const CaseResult& result) { return assessment.gate.is_blocking(result); };
  EXPECT_TRUE(std::ranges::none_of(assessment.run.results, blocks)) << terminal_report(assessment);
  return std::ranges::any_of(assessment.run.results,
                             [](const CaseResult& result) { return !result.answer.text.empty(); });
}

TEST(ExhaustiveControls, LegalDifferencesPassEveryMustCase) {
  EXPECT_TRUE(
      expect_no_must_case_to_fail(Trials().assess_cases<mutants::LegalAdapter>(trial_stride())));
}

TEST(ExhaustiveControls, EachVariationDiffersFromTheReferenceAndPassesEveryMustCase) {
  Trials trials;
  for (const mutants::Variation& variation : mutants::all_variations()) {
    const auto differs = [&](std::size_t stride) {
      return expect_no_must_case_to_fail(
          trials.assess_cases<mutants::VariationAdapter>(stride, variation));
    };
    EXPECT_TRUE(differs(trial_stride()) || differs(1)) << variation.name << " changes no answer";
  }
}

TEST(Controls, LegalDifferencesAreMade) {
  const auto written = [](Format format, std::string_view keys) {
    const std::string input = "{\"locations\": [{" + std::string(keys) + "}]}";
    return mutants::LegalAdapter().convert({Format::json, format}, input).text;
  };
  EXPECT_TRUE(
      has(written(Format::xml,
                  R"("shapes": [{"type": "Polygon", "vertices": [[0,0], [0,1.5], [1,1]]}])"),
          "<other-gml:pos>+00.E+0 +01.500E0</other-gml:pos>"));
  EXPECT_EQ(written(Format::tlv_rfc7035, R"("civic": [{"A1": "A", "A3": "B"}])"),
            testing::bytes("030142 010141"));
}

TEST(ExhaustiveControls, DoingNothingEarnsNoProfile) {
  for (const Answer::Kind kind : {Answer::Kind::rejected, Answer::Kind::unsupported}) {
    const Assessment assessment =
        assess_adapter<mutants::ConstantAdapter>(built_in_suite(), {}, "idle", kind);
    EXPECT_EQ(assessment.count(Verdict::conformant), 0U);
    for (const ProfileResult& profile : assessment.profiles)
      EXPECT_TRUE(profile.earned_tiers().empty()) << profile.name;
    EXPECT_TRUE(has(joined(assessment.objections, "; "), "no profile is earned"));
    EXPECT_LT(junit_report(assessment).size(), 10'000'000U);
    EXPECT_LT(markdown_report(assessment).size(), 1U << 20);
    EXPECT_LT(html_report(assessment).size(), 2'000'000U);
  }
}

}  // namespace
}  // namespace pidflo::conformance
