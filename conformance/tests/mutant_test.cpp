#include "mutant.hpp"

#include <iostream>
#include <set>

#include "adapter/reference_adapter.hpp"
#include "controls.hpp"
#include "fixtures.hpp"
#include "io/wording.hpp"
#include "report/report.hpp"

namespace pidflo::conformance {
namespace {

/// The first `must` case that the mutant fails and the reference passes, or null.
const Case* killing_case(const Suite& suite, const mutants::Mutant& mutant, Judge& judge) {
  mutants::MutantAdapter adapter(mutant);
  ReferenceAdapter reference;
  for (const Case& test : suite.cases()) {
    if (!test.is_must() || test.conversion != mutant.conversion) continue;
    const auto outcome = [&](Adapter& candidate) {
      return judge.judge(test, candidate.convert(test.conversion, test.input())).outcome;
    };
    if (outcome(adapter) == Outcome::fail && outcome(reference) == Outcome::pass) return &test;
  }
  return nullptr;
}

TEST(Mutants, NoneSurvives) {
  const Suite suite = Suite::built_in();
  Judge judge;
  std::set<std::string_view> names;
  for (const mutants::Mutant& mutant : mutants::all_mutants()) {
    EXPECT_TRUE(names.insert(mutant.name).second) << mutant.name << " is named twice";
    const Case* killer = killing_case(suite, mutant, judge);
    EXPECT_NE(killer, nullptr) << mutant.name << " survives";
    if (killer != nullptr) std::cout << mutant.name << " fails " << killer->id << '\n';
  }
  EXPECT_GE(names.size(), 50U);
  EXPECT_EQ(lines_of(testing::run_program({mutant_path(), "--list"}).out).size(), names.size());
}

// Otherwise the wrapper, and not the fault, might be what fails.
TEST(Mutants, OneWithoutAFaultSurvives) {
  const Suite suite = Suite::built_in();
  Judge judge;
  for (const Conversion conversion : all_conversions()) {
    if (conversion.from != Format::json && conversion.from != Format::tlv_polk) continue;
    EXPECT_EQ(killing_case(suite, {"none", conversion}, judge), nullptr);
  }
}

TEST(Mutants, FailOverThePipeWithAHint) {
  const std::vector<std::array<std::string, 3>> runs = {
      {"tlv-write-draft-dialect", "tlv-rfc7035-writer", "the output is in the other dialect"},
      {"xml-read-swapped-axes", "xml-geodetic-reader", "the axes are swapped"},
      {"xml-write-degrees-as-radians", "xml-geodetic-writer", "taken for radians"},
  };
  for (const auto& [mutant, profile, hint] : runs) {
    const auto run = conform({"run", "--profile", profile, "--", mutant_path(), mutant});
    EXPECT_EQ(run.exit_code, 1) << mutant;
    EXPECT_TRUE(has(run.out, "not conformant"));
    EXPECT_TRUE(has(run.out, hint));
  }
}

TEST(Controls, LegalDifferencesPassEveryMustCase) {
  const Suite suite = Suite::built_in();
  const Assessment assessment = assess_adapter<mutants::LegalAdapter>(suite, {});
  EXPECT_EQ(assessment.count(Verdict::conformant) + assessment.count(Verdict::informative),
            assessment.profiles.size())
      << terminal_report(assessment);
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

TEST(Controls, DoingNothingEarnsNoProfile) {
  const Suite suite = Suite::built_in();
  for (const Answer::Kind kind : {Answer::Kind::rejected, Answer::Kind::unsupported}) {
    const Assessment assessment = assess_adapter<mutants::ConstantAdapter>(suite, {}, "idle", kind);
    EXPECT_EQ(assessment.count(Verdict::conformant), 0U);
    EXPECT_TRUE(has(joined(assessment.objections, "; "), "no profile is earned"));
  }
}

}  // namespace
}  // namespace pidflo::conformance
