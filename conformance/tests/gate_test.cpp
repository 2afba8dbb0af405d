#include <fmt/format.h>

#include <iostream>
#include <random>

#include "io/wording.hpp"
#include "mutant.hpp"
#include "report/diff.hpp"
#include "report/report.hpp"
#include "trials.hpp"
#include "verdict/objections.hpp"
#include "verdict/renewal.hpp"

namespace pidflo::conformance {
namespace {

/// Through the file, as a user has it.
Gate gate_from(const Assessment& assessment) {
  return Gate(KnownFailures::read("k.txt", renew_known_failures(assessment).list.write()));
}

std::string objections_to(Assessment& assessment, const Gate& gate) {
  apply_gate(assessment, gate);
  return joined(assessment.objections, "; ");
}

ReportDiff diff_of(const Assessment& before, const Assessment& after) {
  const auto stored = [](const Assessment& assessment) {
    std::string text;
    write_json_report(assessment, [&](std::string_view piece) { text += piece; });
    return StoredReport::read(JsonFile("report.json", text));
  };
  return diff_reports(stored(before), stored(after));
}

constexpr std::string_view one_point = R"({"version": 1, "vectors": [{
  "id": "point", "title": "A point", "spec": "RFC 5491", "section": "5.2.1", "level": "LEVEL",
  "topic": "full", "expect": "accept", "writers": true, "to": ["xml"],
  "input": {"format": "json", "json": {"locations": [{"method": "GPS",
    "shapes": [{"type": "Point", "position": [10, 20]}]}]}},
  "meaning": {"locations": [{"method": "GPS", "shapes": [{"type": "Point", "position": [10, 20]}]}]}
}]})";

/// Writes another location than it is given, or answers with no output.
class FixedAdapter : public ReferenceAdapter {
 public:
  explicit FixedAdapter(Answer answer) : answer_(std::move(answer)) {}

  Answer convert(Conversion conversion, std::string_view) override {
    if (answer_.kind != Answer::Kind::output) return answer_;
    return ReferenceAdapter::convert(conversion, answer_.text);
  }

 private:
  Answer answer_;
};

Answer point_at(std::string_view position, std::string_view keys = R"("method": "GPS")") {
  return {
      Answer::Kind::output,
      fmt::format(R"({{"locations": [{{{}, "shapes": [{{"type": "Point", "position": [{}]}}]}}]}})",
                  keys, position)};
}

class GateOnOneCase : public ::testing::TestWithParam<std::string> {
 protected:
  Assessment answered(const Answer& answer) const {
    return assess_adapter<FixedAdapter>(suite, {}, answer);
  }

  /// What `run` and `diff` say of the change.
  std::string verdicts(const Answer& first, const Answer& second) const {
    const Assessment before = answered(first);
    Assessment after = answered(second);
    const bool diff_fails = diff_of(before, after).has_regression;
    const std::string objections = objections_to(after, gate_from(before));
    const bool is_only_stale = objections.starts_with("the list of known failures has");
    return fmt::format("{} {}",
                       objections.empty() ? "green"
                       : is_only_stale    ? "stale"
                                          : "red",
                       diff_fails ? "red" : "green");
  }

  testing::ScratchDir scratch;
  std::string file = scratch.write("v.json", with(std::string(one_point), "LEVEL", GetParam()));
  Suite suite = Suite::load({&file, 1});
};

INSTANTIATE_TEST_SUITE_P(, GateOnOneCase, ::testing::Values("must", "should"));

TEST_P(GateOnOneCase, ExcusesOnlyTheWayInWhichItFailed) {
  using enum Answer::Kind;
  const std::vector<Answer> ways = {{rejected, "no"},    {crash, "died"},
                                    {timeout, "slow"},   {unsupported, "no"},
                                    point_at("0, 0"),    point_at("20, 10"),
                                    point_at("-20, 10"), point_at("11, 20"),
                                    point_at("12, 20"),  point_at("10, 20", R"("method": "Cell")")};
  for (const Answer& first : ways) {
    EXPECT_EQ(verdicts(point_at("10, 20"), first), "red red") << first.text;
    for (const Answer& second : ways) {
      if (first.kind == unsupported && second.kind == unsupported) continue;
      EXPECT_EQ(verdicts(first, second), &first == &second ? "green green" : "red red")
          << first.text << " and then " << second.text;
    }
  }
}

TEST_P(GateOnOneCase, APartialMendIsStaleButNoRegression) {
  const Answer twice_wrong = point_at("11, 20", R"("method": "Cell")");
  EXPECT_EQ(verdicts(twice_wrong, point_at("11, 20")), "stale green");
  EXPECT_EQ(verdicts(twice_wrong, point_at("10, 20")), "stale green");
  EXPECT_EQ(verdicts(point_at("11, 20"), twice_wrong), "red red");
}

TEST_P(GateOnOneCase, WhatVariesFromRunToRunIsNoChange) {
  EXPECT_EQ(verdicts({Answer::Kind::crash, "at 0x7f01"}, {Answer::Kind::crash, "at 0x7e99"}),
            "green green");
  const auto with_note = [](std::string_view note) {
    return point_at("11, 20", fmt::format(R"("method": "{}")", note));
  };
  EXPECT_EQ(
      verdicts(with_note("at 2026-12-24T10:00:00Z"), with_note("at 2031-01-02T03:04:05.6+01:00")),
      "green green");
  EXPECT_EQ(verdicts(with_note("1b4e28ba-2fa1-11d2-883f-0016d3cca427"),
                     with_note("6fa459ea-ee8a-3ca4-894e-db77e160355e")),
            "green green");
  EXPECT_EQ(verdicts(with_note("at 2007-06-22T20:57:29Z"), with_note("at 2007-06-22T21:57:29Z")),
            "red red");
}

mutants::Mutant mutant_named(std::string_view name) {
  const std::vector<mutants::Mutant> all = mutants::all_mutants();
  return all.at(std::ranges::find(all, name, &mutants::Mutant::name) - all.begin());
}

/// Stamps each location with a time and an id of this run.
class StampingAdapter : public ReferenceAdapter {
 public:
  explicit StampingAdapter(int run) : run_(run) {}

  Identity identity() const override { return {"stamp", "1", {{Format::xml, Format::json}}}; }
  Answer convert(Conversion conversion, std::string_view input) override {
    Result<Document> read = codec_.read(conversion.from, input);
    if (!read.value) return {Answer::Kind::rejected, fmt::format("run {}", run_)};
    read.value->entity = fmt::format("pres:{}@example.com", run_ * 7919);
    for (Location& location : read.value->locations) {
      location.holder.timestamp = fmt::format("2027-0{0}-11T1{0}:00:0{0}Z", run_);
      location.holder.id = fmt::format("t{}", run_ * 104729);
    }
    return {Answer::Kind::output, codec_.write(conversion.to, *read.value).value.value_or("")};
  }

 private:
  int run_;
  Codec codec_;
};

TEST(ExhaustiveGate, AProductThatStampsItsAnswersKeepsItsListAndItsGate) {
  const Selection selection{.profiles = {"xml-full-reader"}};
  const Assessment first = assess_adapter<StampingAdapter>(built_in_suite(), selection, 1);
  Assessment second = assess_adapter<StampingAdapter>(built_in_suite(), selection, 2);
  ASSERT_FALSE(first.causes.empty());
  EXPECT_EQ(gate_from(first).list()->excuses(), gate_from(second).list()->excuses());
  EXPECT_FALSE(diff_of(first, second).has_regression);
}

TEST(ExhaustiveGate, AFaultOfThousandsOfCasesTakesAFewLinesAndGatesAnyPart) {
  const mutants::Mutant fault = mutant_named("xml-read-swapped-axes");
  const auto run = [&](const Suite& suite, const Selection& selection) {
    return assess_adapter<mutants::MutantAdapter>(suite, selection, fault);
  };
  const Assessment whole = run(built_in_suite(), {});
  const KnownFailures list = renew_known_failures(whole).list;
  EXPECT_GT(list.excuses().size(), 3000U);
  EXPECT_LT(lines_of(list.write()).size(), 25U);

  Assessment shard = run(built_in_suite(), {.shard = {2, 7}});
  EXPECT_EQ(objections_to(shard, gate_from(whole)), "");
  EXPECT_EQ(renew_known_failures(shard, list).list.excuses(), list.excuses());

  Assessment profile = run(built_in_suite(), {.profiles = {"xml-geodetic-reader"}});
  EXPECT_EQ(objections_to(profile, gate_from(whole)), "");

  // What this release does with a list of an earlier edition, a later one does with this one's.
  const Suite earlier = Suite::built_in(first_edition);
  Assessment upgraded = run(built_in_suite(), {});
  EXPECT_EQ(objections_to(upgraded, gate_from(run(earlier, {}))), "");
  EXPECT_TRUE(has(upgraded.notices.at(0), "newer than edition 1"));

  Assessment other = assess_adapter<mutants::MutantAdapter>(
      built_in_suite(), {}, mutant_named("lldp-read-elin-as-number"));
  EXPECT_TRUE(has(objections_to(other, gate_from(whole)), "no longer claims xml-civic-reader"));
  EXPECT_LT(lines_of(diff_of(whole, other).text).size(), 70U);
}

/// Whether the second gives a case that it fails another meaning. The gate has no part in this.
bool changes_a_meaning(const Assessment& first, const Assessment& second) {
  Codec codec;
  const auto meaning_of = [&](const CaseResult& result) -> std::optional<Document> {
    if (result.answer.kind != Answer::Kind::output) return std::nullopt;
    return codec.read(result.test->conversion.to, result.answer.text).value;
  };
  for (std::size_t i = 0; i < first.run.results.size(); ++i) {
    const CaseResult& before = first.run.results[i];
    const CaseResult& after = second.run.results[i];
    if (after.test->is_must() && before.outcome() != after.outcome()) return true;
    if (!is_fault(after.outcome()) || !is_fault(before.outcome())) continue;
    if (before.answer.kind != after.answer.kind) return true;
    const auto was = meaning_of(before);
    const auto is = meaning_of(after);
    const auto [from, to] = after.test->conversion;
    if (was && is && !meaning::compare(*was, *is, {from, to}).empty()) return true;
  }
  return false;
}

TEST(ExhaustiveGate, ASecondFaultThatChangesAMeaningFailsTheFirstOnesList) {
  const std::vector<mutants::Mutant> all = mutants::all_mutants();
  std::mt19937 random(
      5491);  // NOLINT(bugprone-random-generator-seed): the pairs are a fixed sample
  Trials trials;
  const auto run = [&](const std::vector<mutants::Mutant>& faults) {
    mutants::MutantAdapter adapter(faults);
    conformance::Run made{{.selection = {.filters = {"*"}}, .identity = adapter.identity()}};
    static const std::vector<const Case*> cases = built_in_suite().select();
    for (const Case* test : cases) {
      if (test->conversion == faults.front().conversion)
        made.results.push_back(trials.try_case(adapter, *test));
    }
    return assess_run(built_in_suite(), std::move(made));
  };
  const std::size_t pairs = trial_stride() == 1 ? 200 : 12;
  std::size_t changed = 0;
  for (std::size_t tried = 0; tried < pairs;) {
    const mutants::Mutant& first = all[random() % all.size()];
    const mutants::Mutant& second = all[random() % all.size()];
    if (first.conversion != second.conversion || &first == &second) continue;
    ++tried;
    SCOPED_TRACE(fmt::format("{}+{}", first.name, second.name));
    Assessment alone = run({first});
    Assessment both = run({first, second});
    const Gate gate = gate_from(alone);
    EXPECT_EQ(objections_to(alone, gate), "");
    if (!changes_a_meaning(alone, both)) continue;
    ++changed;
    EXPECT_NE(objections_to(both, gate), "");
  }
  std::cout << changed << " of " << pairs << " pairs changed a meaning\n";
  EXPECT_GT(2 * changed, pairs);
}

}  // namespace
}  // namespace pidflo::conformance
