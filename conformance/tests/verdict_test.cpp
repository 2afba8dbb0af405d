#include <algorithm>
#include <set>

#include "adapter/reference_adapter.hpp"
#include "fixtures.hpp"
#include "io/errors.hpp"
#include "io/wording.hpp"

namespace pidflo::conformance {
namespace {

constexpr std::string_view writer_profile = "xml-geodetic-writer";

/// A run in which an adapter that only writes XML passes every selected case.
Run clean_run(const Suite& suite, const Selection& selection) {
  Run run{{.selection = selection, .identity = {"acme", "1", {{Format::json, Format::xml}}}}};
  for (const Case* test : suite.select(selection)) {
    if (run.setup.identity.declares(test->conversion)) run.results.push_back({test});
  }
  return run;
}

/// Gives the first such case of the profile another outcome, and returns its id.
std::string spoil(Run& run, CaseLevel level, Outcome outcome, Tier tier = Tier::core,
                  int since = first_edition) {
  const auto found = std::ranges::find_if(run.results, [&](const CaseResult& result) {
    const Case& test = *result.test;
    return test.profile == writer_profile && test.level == level &&
           (!test.is_must() || (test.vector->tier == tier && test.since == since));
  });
  if (found == run.results.end()) throw std::logic_error("the profile has no such case");
  found->judgement.outcome = outcome;
  return found->test->id;
}

/// The verdict on the profile, followed by the objections.
std::string summary_of(const Assessment& assessment) {
  const auto profile = std::ranges::find(assessment.profiles, writer_profile, &ProfileResult::name);
  return std::string(name(profile->verdict)) + "; " + joined(assessment.objections, "; ");
}

TEST(Verdict, OnlyMustCasesDecide) {
  const Suite& suite = built_in_suite();
  const auto after = [&](CaseLevel level, Outcome outcome, const Selection& selection = {}) {
    conformance::Run run = clean_run(suite, selection);
    spoil(run, level, outcome);
    return summary_of(assess_run(suite, run));
  };
  EXPECT_EQ(after(CaseLevel::must, Outcome::pass), "conformant; ");
  EXPECT_EQ(after(CaseLevel::should, Outcome::crash), "conformant; ");
  for (const Outcome fault : {Outcome::fail, Outcome::crash, Outcome::timeout}) {
    EXPECT_EQ(after(CaseLevel::must, fault), "not conformant; 1 must case did not pass");
  }
  EXPECT_EQ(after(CaseLevel::must, Outcome::unsupported), "unsupported; ");

  const std::string profile(writer_profile);
  EXPECT_EQ(after(CaseLevel::must, Outcome::pass, {{profile}}), "conformant; ");
  EXPECT_TRUE(has(after(CaseLevel::must, Outcome::unsupported, {{profile}}), "--profile demands"));
  EXPECT_EQ(after(CaseLevel::must, Outcome::pass, {.filters = {"*"}}), "incomplete; ");
  EXPECT_EQ(after(CaseLevel::must, Outcome::pass, {.shard = {1, 2}}), "incomplete; ");

  const Selection readers{{"xml-civic-reader"}};
  const Assessment unclaimed = assess_run(suite, clean_run(suite, readers));
  EXPECT_EQ(unclaimed.profiles.at(0).verdict, Verdict::not_claimed);
  EXPECT_TRUE(has(unclaimed.objections.at(0), "nothing ran"));
}

TEST(Verdict, EachTierHasItsOwnAndSafetyDoesNotDecideConformance) {
  const auto after = [&](Tier spoilt, Outcome outcome, const Selection& selection = {}) {
    conformance::Run run = clean_run(built_in_suite(), {});
    spoil(run, CaseLevel::must, outcome, spoilt, 2);
    const auto selected = built_in_suite().select(selection);
    const std::set<const Case*> due(selected.begin(), selected.end());
    std::erase_if(run.results, [&](const CaseResult& each) { return !due.contains(each.test); });
    run.setup.selection = selection;
    const Assessment assessment = assess_run(built_in_suite(), run);
    const auto profile =
        std::ranges::find(assessment.profiles, writer_profile, &ProfileResult::name);
    std::string tiers;
    for (const TierResult& tier : profile->tiers) tiers.append(name(tier.verdict)).append(", ");
    return tiers + summary_of(assessment);
  };
  EXPECT_EQ(after(Tier::complete, Outcome::fail),
            "conformant, not conformant, conformant, not conformant; 1 must case did not pass");
  EXPECT_EQ(after(Tier::safety, Outcome::crash),
            "conformant, conformant, not conformant, conformant; 1 must case did not pass");
  EXPECT_EQ(after(Tier::safety, Outcome::unsupported),
            "conformant, conformant, conformant, conformant; ");

  const Selection core{.profiles = {std::string(writer_profile)}, .tiers = {Tier::core}};
  EXPECT_EQ(after(Tier::complete, Outcome::fail, core),
            "conformant, incomplete, incomplete, incomplete; ");
  EXPECT_TRUE(has(after(Tier::core, Outcome::unsupported, core), "\"unsupported\" for core"));
}

class LackingAdapter : public ReferenceAdapter {
 public:
  explicit LackingAdapter(std::vector<std::string> lacks) : lacks_(std::move(lacks)) {}

  Identity identity() const override {
    return {"acme", "1", {{Format::json, Format::xml}}, lacks_};
  }
  Answer convert(Conversion conversion, std::string_view input) override {
    if (input.find("Prism") != std::string_view::npos) return {Answer::Kind::crash, "a prism"};
    return ReferenceAdapter::convert(conversion, input);
  }

 private:
  std::vector<std::string> lacks_;
};

TEST(Verdict, WhatAGreetingLacksIsNotAskedAndNotEarned) {
  const auto with_lacks = [](const std::vector<std::string>& lacks) {
    return assess_adapter<LackingAdapter>(built_in_suite(), {}, lacks);
  };
  const Assessment assessment =
      with_lacks({"prism", "xml-relative-*", "xml-full-writer", "xml-usage-*"});
  EXPECT_EQ(summary_of(assessment), "unsupported; ");
  EXPECT_EQ(assessment.count(Verdict::conformant), 1U);
  EXPECT_EQ(assessment.count(Verdict::not_claimed), assessment.profiles.size() - 2);
  EXPECT_TRUE(
      has(error_from<UsageError>([&] { with_lacks({"prisms"}); }), "lacks \"prisms\", which"));
}

TEST(KnownFailures, AListOfAnEarlierEditionStaysGreen) {
  const auto with_list = [](conformance::Run run, std::string_view list) {
    run.setup.selection = {{std::string(writer_profile)}};
    const Assessment assessment =
        assess_run(built_in_suite(), run, {}, Gate(KnownFailures::read("k.txt", list)));
    return joined(assessment.objections, "; ") + " | " + joined(assessment.notices, "; ");
  };
  const std::string old_list = "pidflo-known-failures 1\n";
  conformance::Run run = clean_run(built_in_suite(), {});
  spoil(run, CaseLevel::must, Outcome::fail, Tier::core, 2);
  EXPECT_TRUE(with_list(run, old_list).starts_with(" | 1 must case did not pass by demands newer"));
  EXPECT_TRUE(with_list(run, "pidflo-known-failures 2 edition 2").starts_with("1 must case"));

  // An old case that only a new rule for writers fails, and then one that was always wrong.
  run = clean_run(built_in_suite(), {});
  const std::string id = spoil(run, CaseLevel::must, Outcome::fail);
  CaseResult& result = *std::ranges::find(run.results, Outcome::fail, &CaseResult::outcome);
  result.since = 2;
  EXPECT_TRUE(with_list(run, old_list).starts_with(" | 1 must case"));
  result.since = first_edition;
  EXPECT_TRUE(with_list(run, old_list).starts_with("1 must case"));

  // One that passes by a correction, and then one that the vendor has mended.
  result = {.test = result.test, .since = 2};
  EXPECT_TRUE(with_list(run, old_list + id).starts_with(" | corrections to the suite made 1 line"));
  result.since = first_edition;
  EXPECT_TRUE(with_list(run, old_list + id).starts_with("the list of known failures has 1 stale"));
}

TEST(KnownFailures, ExcuseACaseButEarnNothing) {
  const Suite& suite = built_in_suite();
  const conformance::Run clean = clean_run(suite, {});
  conformance::Run failing = clean;
  const std::string id = spoil(failing, CaseLevel::must, Outcome::fail);
  const std::string header = "pidflo-known-failures 2 edition 3\n";
  const auto with_list = [&](const conformance::Run& run, const std::string& lines) {
    return assess_run(suite, run, {}, Gate(KnownFailures::read("k.txt", header + lines)));
  };
  EXPECT_TRUE(has(with_list(failing, id).notices.at(0), "makes the gate stricter"));
  EXPECT_EQ(summary_of(with_list(failing, id)), "not conformant; ");
  EXPECT_TRUE(has(summary_of(with_list(failing, "")), "1 must case did not pass"));

  EXPECT_TRUE(has(summary_of(with_list(clean, id)), "1 stale line"));
  EXPECT_EQ(with_list(clean, id).stale.at(0), "k.txt:2: " + id + " passes now");
  EXPECT_TRUE(has(with_list(clean, "gone:xml:json").stale.at(0), "is not a case"));
  const Case* reader_case = suite.select({{"xml-civic-reader"}}).front();
  EXPECT_TRUE(has(with_list(clean, reader_case->id).stale.at(0), "not claimed"));

  spoil(failing, CaseLevel::must, Outcome::unsupported);
  EXPECT_TRUE(has(summary_of(with_list(failing, "")), "1 must case did not pass"));
}

TEST(KnownFailures, AFaultNamesFileAndLine) {
  const auto error = [](std::string_view text) {
    return error_from<UsageError>([&] { KnownFailures::read("k.txt", text); });
  };
  EXPECT_EQ(error("# ours\r\npidflo-known-failures 1\r\n\r\n a:xml:json # why\r\n"), "");
  EXPECT_TRUE(has(error(""), "k.txt:1: the list must start with"));
  EXPECT_TRUE(has(error("\npidflo-known-failures 2"), "k.txt:2: the list must start with"));
  EXPECT_TRUE(has(error("pidflo-known-failures 2 edition 99"), "of no later edition"));
  EXPECT_TRUE(has(error("pidflo-known-failures 1\na/b"), "k.txt:2: \"a/b\" is not a case id"));
}

/// Counts its requests, and answers them all alike.
class StuckAdapter : public ReferenceAdapter {
 public:
  StuckAdapter(Answer::Kind kind, int* requests) : kind_(kind), requests_(requests) {}

  Answer convert(Conversion, std::string_view) override {
    ++*requests_;
    return {kind_, "stuck"};
  }

 private:
  Answer::Kind kind_;
  int* requests_;
};

TEST(Runner, GivesUpOnAnAdapterThatNeverAnswers) {
  const Suite& suite = built_in_suite();
  int requests = 0;
  const Assessment hanging =
      assess_adapter<StuckAdapter>(suite, {}, Answer::Kind::timeout, &requests);
  EXPECT_EQ(std::exchange(requests, 0), 5);
  EXPECT_TRUE(has(hanging.objections.at(0), "keeps hanging"));
  EXPECT_EQ(hanging.count(Verdict::conformant), 0U);

  const Assessment crashing =
      assess_adapter<StuckAdapter>(suite, {}, Answer::Kind::crash, &requests);
  EXPECT_EQ(requests, 25);
  EXPECT_TRUE(has(crashing.objections.at(0), "each of the first 25 cases crashed"));
}

}  // namespace
}  // namespace pidflo::conformance
