#include "report/certificate.hpp"

#include "faulty_adapter.hpp"
#include "report/feature_table.hpp"
#include "report/report.hpp"
#include "run/first_cases.hpp"
#include "text/base64.hpp"

namespace pidflo::conformance {
namespace {

std::optional<Answer> no_fault(std::string_view, const Answer&) { return std::nullopt; }
Answer refusal(std::string_view, const Answer&) { return {Answer::Kind::rejected, "no"}; }
Answer echo(std::string_view input, const Answer&) {
  return {Answer::Kind::output, std::string(input)};
}

TEST(ExhaustiveCertificate, LeadsWithTheTiersEarnedAndAnyCrash) {
  const Fault crashing_on_cdata = [](std::string_view input, const Answer& answer) {
    return has(input, "<![CDATA[") ? Answer{Answer::Kind::crash, "died"} : answer;
  };
  const Assessment assessment = assess_fault(xml_reader, crashing_on_cdata, {{"xml-civic-reader"}});
  EXPECT_TRUE(headline(assessment).starts_with("Earned core in 1")) << headline(assessment);
  EXPECT_EQ(result_cell(assessment.profiles.at(0)), "earned core");
  EXPECT_TRUE(has(terminal_report(assessment).substr(0, 300), "crashed or hung, such as"));
  EXPECT_TRUE(has(svg_badge(assessment), ">core 1/1, crashes<"));
  EXPECT_EQ(assessment.causes.at(0).gravity(), "crash or hang, complete");
}

TEST(ExhaustiveCertificate, OfOneTierSaysWhatWasNotRun) {
  const std::string text = terminal_report(assess_fault(
      xml_reader, no_fault, {.profiles = {"xml-civic-reader"}, .tiers = {Tier::core}}));
  EXPECT_TRUE(has(text, "Earned core in 1 of 1 claimed profile\n"));
  EXPECT_TRUE(has(text, "Not run: complete and safety; "));
  EXPECT_FALSE(has(text, "incomplete"));
}

TEST(ExhaustiveCertificate, RefusingEverythingEarnsNoSafetyEvenIfOnlyThatIsRun) {
  const Selection safety{.profiles = {"xml-geodetic-reader"}, .tiers = {Tier::safety}};
  EXPECT_EQ(assess_fault(xml_reader, no_fault, safety).earned(), 1U);
  const Assessment assessment = assess_fault(xml_reader, refusal, safety);
  EXPECT_EQ(assessment.earned(), 0U);
  EXPECT_FALSE(assessment.objections.empty());
  EXPECT_EQ(tier_cell(assessment, assessment.profiles.at(0), Tier::safety), "not shown");
}

TEST(ExhaustiveCertificate, AnEchoHasShownOnlyThatItPreservesXml) {
  const Assessment assessment =
      assess_fault({Format::xml, Format::xml}, echo,
                   {.profiles = {"xml-civic-converter"}, .tiers = {Tier::core}});
  EXPECT_TRUE(has(headline(assessment), "for preserving XML only"));
  EXPECT_TRUE(has(html_report(assessment), "a product that copies its input"));
  EXPECT_TRUE(has(svg_badge(assessment), "preserves XML"));
}

TEST(ExhaustiveCertificate, NoFeatureWorksWhoseCasesAllFail) {
  const Fault off_schema = [](std::string_view, Answer answer) {
    if (has(answer.text, "<presence "))
      answer.text = with(answer.text, "<presence ", "<presence a='b' ");
    return answer;
  };
  std::size_t blocked = 0;
  for (const FeatureResult& each : feature_table(
           assess_fault({Format::json, Format::xml}, off_schema, {{"xml-geodetic-writer"}}))) {
    blocked += each.status == FeatureResult::Status::blocked ? 1 : 0;
    EXPECT_TRUE(each.status != FeatureResult::Status::works || each.tally.of(Outcome::pass) > 0);
  }
  EXPECT_GT(blocked, 5U);
}

TEST(ExhaustiveCertificate, ReportsOfAnyReleaseAreComparedInOneTable) {
  const testing::ScratchDir folder;
  const std::string report = folder.path() / "new.json";
  conform({"run", "--profile", "lldp-civic-reader", "--build", "a|<b>", "--tester", "QA",
           "--report", report, "--", conform_path(), "adapter"});
  EXPECT_TRUE(has(collapse(testing::read_file(report)),
                  R"("earned": { "lldp-civic-reader": [ "core", "complete", "safety" ] })"));
  const auto table = conform(
      {"compare", testing::source_path("conformance/tests/released/1/report.json"), report});
  EXPECT_EQ(table.exit_code, 0) << table.err;
  for (const char* part : {"| Build |  | a\\|\\<b\\> |\n", "| **core, complete, safety** (",
                           "| not run |\n", "different suites"}) {
    EXPECT_TRUE(has(table.out, part));
  }
}

TEST(ExhaustiveCertificate, DiffFailsOnALostTierAlone) {
  const testing::ScratchDir folder;
  const std::string old_report = folder.path() / "old.json";
  conform({"run", "--profile", "lldp-civic-reader", "--report", old_report, "--", conform_path(),
           "adapter"});
  std::string text = testing::read_file(old_report);
  const std::string earned = R"("verdict": "conformant")";
  text.replace(text.find(earned, text.find(R"("safety": {)")), earned.size(),
               R"("verdict": "unsupported")");
  const auto diff = conform({"diff", old_report, folder.write("new.json", text)});
  EXPECT_EQ(diff.exit_code, 1);
  EXPECT_TRUE(has(diff.out, "lost safety"));
}

FirstImpression impression_of(const Fault& fault) {
  FaultyAdapter adapter(xml_reader, fault);
  return try_first_cases(built_in_suite(), {}, adapter);
}

TEST(FirstCases, BlameTheAdapterIfNothingGetsThrough) {
  const std::vector<std::pair<Fault, std::string_view>> slips = {
      {refusal, "decodes the base64"},
      {echo, "The output is the input"},
      {[](std::string_view, const Answer& each) { return Answer{each.kind, to_base64(each.text)}; },
       "only once"},
      {[](std::string_view, const Answer& each) { return Answer{each.kind, R"({"lat": 1})"}; },
       "JSON model"},
      {[](std::string_view, const Answer&) { return Answer{Answer::Kind::timeout}; }, "flush"},
      {[](std::string_view, const Answer&) {
         return Answer{Answer::Kind::crash, "exit 1", "no module acme"};
       },
       "| no module acme"},
  };
  for (const auto& [fault, advice] : slips) {
    const FirstImpression impression = impression_of(fault);
    EXPECT_TRUE(impression.blames_adapter) << advice;
    EXPECT_TRUE(has(impression.message, advice));
  }
}

TEST(FirstCases, ClearTheAdapterOfAProductThatReadsNoAddress) {
  EXPECT_EQ(impression_of(no_fault).message, "");
  const FirstImpression impression =
      impression_of([](std::string_view input, const Answer& answer) {
        return has(input, "civicAddress") ? Answer{Answer::Kind::rejected} : answer;
      });
  EXPECT_FALSE(impression.blames_adapter);
  EXPECT_TRUE(has(impression.message, "gets locations through"));
}

}  // namespace
}  // namespace pidflo::conformance
