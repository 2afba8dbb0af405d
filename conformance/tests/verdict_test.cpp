#include <algorithm>

#include "adapter/reference_adapter.hpp"
#include "fixtures.hpp"
#include "io/errors.hpp"
#include "io/wording.hpp"

namespace pidflo::conformance {
namespace {

constexpr std::string_view writer_profile = "xml-geodetic-writer";

/// A run in which an adapter that only writes XML passes every selected case.
Run clean_run(const Suite& suite, const Selection& selection) {
  Run run{{"acme", "1", {{Format::json, Format::xml}}}};
  for (const Case* test : select_cases(suite, selection)) {
    if (run.identity.declares(test->conversion)) run.results.push_back({test});
  }
  return run;
}

/// Gives the first case of this level in the profile another outcome, and returns its id.
std::string spoil(Run& run, CaseLevel level, Outcome outcome) {
  const auto found = std::ranges::find_if(run.results, [&](const CaseResult& result) {
    return result.test->profile == writer_profile && result.test->vector->level == level;
  });
  found->judgement.outcome = outcome;
  return found->test->id;
}

/// The verdict on the profile, followed by the objections.
std::string summary_of(const Assessment& assessment) {
  const auto profile = std::ranges::find(assessment.profiles, writer_profile, &ProfileResult::name);
  return std::string(name(profile->verdict)) + "; " + joined(assessment.objections, "; ");
}

TEST(Verdict, OnlyMustCasesDecide) {
  const Suite suite = Suite::built_in();
  const auto after = [&](CaseLevel level, Outcome outcome, const Selection& selection = {}) {
    conformance::Run run = clean_run(suite, selection);
    spoil(run, level, outcome);
    return summary_of(assess(suite, selection, run));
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
  const Assessment unclaimed = assess(suite, readers, clean_run(suite, readers));
  EXPECT_EQ(unclaimed.profiles.at(0).verdict, Verdict::not_claimed);
  EXPECT_TRUE(has(unclaimed.objections.at(0), "nothing ran"));
}

TEST(KnownFailures, ExcuseACaseButEarnNothing) {
  const Suite suite = Suite::built_in();
  const conformance::Run clean = clean_run(suite, {});
  conformance::Run failing = clean;
  const std::string id = spoil(failing, CaseLevel::must, Outcome::fail);
  const auto with_list = [&](const conformance::Run& run, const std::string& lines) {
    return assess(suite, {}, run,
                  KnownFailures::read("k.txt", "pidflo-known-failures 1\n" + lines));
  };
  EXPECT_EQ(write_known_failures(failing), "pidflo-known-failures 1\n" + id + "  # fail\n");
  EXPECT_EQ(summary_of(with_list(failing, id)), "not conformant; ");
  EXPECT_TRUE(has(summary_of(with_list(failing, "")), "1 must case did not pass"));

  EXPECT_TRUE(has(summary_of(with_list(clean, id)), "1 stale line"));
  EXPECT_EQ(with_list(clean, id).stale.at(0), "k.txt:2: " + id + " passes now");
  EXPECT_TRUE(has(with_list(clean, "gone:xml:json").stale.at(0), "is not a case"));
  const Case* reader_case = select_cases(suite, {{"xml-civic-reader"}}).front();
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
  const Suite suite = Suite::built_in();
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
