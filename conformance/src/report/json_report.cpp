#include <fmt/format.h>

#include <cmath>

#include "io/json_file.hpp"
#include "io/wording.hpp"
#include "report/feature_table.hpp"
#include "report/report.hpp"
#include "report/requirements.hpp"
#include "text/base64.hpp"

namespace pidflo::conformance {
namespace {

json::Value identity_json(const Identity& identity) {
  json::Array conversions;
  for (const auto [from, to] : identity.conversions) {
    conversions.emplace_back(json::Array{name(from), name(to)});
  }
  return json::Object{{"name", identity.name},
                      {"version", identity.version},
                      {"conversions", std::move(conversions)},
                      {"lacks", json_list(identity.lacks)}};
}

json::Value tally_json(const Tally& tally) {
  json::Value counts = json::Object{};
  for (std::size_t outcome = 0; outcome < outcome_names.size(); ++outcome) {
    counts.set(outcome_names[outcome], tally.counts[outcome]);
  }
  return counts;
}

json::Value profile_json(const ProfileResult& profile) {
  json::Value entry = json::Object{{"name", profile.name}, {"verdict", name(profile.verdict)}};
  for (std::size_t level = 0; level < level_names.size(); ++level) {
    entry.set(level_names[level], tally_json(profile.tallies.levels[level]));
  }
  json::Value tiers = json::Object{};
  for (std::size_t tier = 0; tier < tier_names.size(); ++tier) {
    const auto& [verdict, tally] = profile.tiers[tier];
    tiers.set(tier_names[tier],
              json::Object{{"verdict", name(verdict)}, {"must", tally_json(tally)}});
  }
  entry.set("tiers", std::move(tiers));
  return entry;
}

json::Value failure_json(const Assessment& assessment, const CaseResult& result) {
  const Case& test = *result.test;
  json::Array differences;
  for (const meaning::Difference& each : result.judgement.differences) {
    // The schema of version 1 allows no more.
    if (differences.size() == 50) break;
    differences.emplace_back(json::Object{{"path", each.path},
                                          {"expected", each.expected},
                                          {"actual", each.actual},
                                          {"hint", each.hint}});
  }
  json::Value failure = json::Object{
      {"title", test.vector->title},           {"clause", test.clause()},
      {"expect", name(test.vector->expect)},   {"hint", result.judgement.hint},
      {"differences", std::move(differences)}, {"input", to_base64(test.input())},
      {"stderr", result.answer.error_output},  {"rerun", assessment.rerun_command(result)},
  };
  if (result.answer.kind == Answer::Kind::output) {
    failure.set("output", to_base64(result.answer.text));
  }
  return failure;
}

json::Array marks_json(const CaseResult& result) {
  json::Array marks;
  for (const auto& [subject, digest, since] : result.marks())
    marks.emplace_back(json::Object{{"subject", subject}, {"digest", digest}, {"since", since}});
  return marks;
}

json::Value earned_json(const Assessment& assessment) {
  json::Value earned = json::Object{};
  for (const ProfileResult& profile : assessment.profiles) {
    const std::vector<Tier> tiers = profile.earned_tiers();
    if (!tiers.empty()) earned.set(profile.name, json_list(names_of(tiers)));
  }
  return earned;
}

json::Value case_json(const Assessment& assessment, const CaseResult& result) {
  const Case& test = *result.test;
  json::Value entry = json::Object{{"id", test.id},
                                   {"profile", test.profile},
                                   {"level", name(test.level)},
                                   {"outcome", name(result.outcome())}};
  if (test.is_must()) entry.set("tier", name(test.vector->tier));
  entry.set("features", json_list(test.features().names()));
  if (const auto& warnings = result.judgement.warnings; !warnings.empty()) {
    json::Array rules;
    for (const Rule* rule : warnings) rules.emplace_back(rule->id);
    entry.set("warnings", std::move(rules));
  }
  if (result.outcome() != Outcome::pass) {
    entry.set("reason", result.judgement.reason);
    entry.set("since", std::max(test.since, result.since));
    entry.set("marks", marks_json(result));
  }
  if (assessment.gate.is_known(result)) entry.set("known", true);
  if (is_fault(result.outcome())) entry.set("failure", failure_json(assessment, result));
  return entry;
}

json::Value cause_json(const Assessment& assessment, const Cause& cause) {
  json::Value example = failure_json(assessment, cause.example());
  example.set("case", cause.example().test->id);
  json::Array cases;
  for (const CaseResult* result : cause.results) cases.emplace_back(result->test->id);
  const std::vector<Tier> tiers(cause.tiers.begin(), cause.tiers.end());
  json::Value entry = json::Object{{"id", cause.id()},
                                   {"title", cause.title},
                                   {"harm", name(cause.harm)},
                                   {"level", name(cause.level)},
                                   {"tiers", json_list(names_of(tiers))},
                                   {"rule", cause.rule->id},
                                   {"clause", cause.clause},
                                   {"earns", json_list(cause.earns)},
                                   {"blocks", json_list(cause.blocks)}};
  const auto set_distance = [&](std::string_view key, std::optional<double> metres) {
    if (metres > 0 && std::isfinite(*metres)) entry.set(key, Number(*metres));
  };
  if (cause.difference != nullptr) set_distance("metres", cause.difference->metres);
  set_distance("greatestMetres", cause.metres);
  constexpr std::array replays = {"not tried", "fails alone", "fails after earlier cases",
                                  "fails only in the run"};
  entry.set("replay", replays.at(static_cast<std::size_t>(cause.replay)));
  json::Array earlier;
  for (const Case* each : cause.earlier) earlier.emplace_back(each->id);
  if (!earlier.empty()) entry.set("earlier", std::move(earlier));
  if (!cause.smaller_input.empty()) example.set("smallerInput", to_base64(cause.smaller_input));
  entry.set("example", std::move(example));
  entry.set("cases", std::move(cases));
  return entry;
}

void add_findings(json::Value& report, const Assessment& assessment) {
  json::Array features;
  for (const auto& [conversion, feature, status, tally] : feature_table(assessment)) {
    features.emplace_back(
        json::Object{{"from", name(conversion.from)},
                     {"to", name(conversion.to)},
                     {"feature", feature_names.at(static_cast<std::size_t>(feature))},
                     {"result", name(status)},
                     {"must", tally_json(tally)}});
  }
  report.set("features", std::move(features));
  json::Array requirements;
  for (const RequirementResult& row : requirement_matrix(assessment)) {
    requirements.emplace_back(json::Object{{"rule", row.rule->id}, {"result", name(row.status())}});
  }
  report.set("requirements", std::move(requirements));
}

/// A further member of the report, with one line for each item.
template <class Item>
void write_list(const Assessment& assessment, std::string_view key, const std::vector<Item>& items,
                json::Value (*to_json)(const Assessment&, const Item&), const Sink& sink) {
  sink(fmt::format(",\n  \"{}\": [", key));
  for (const Item& item : items) {
    sink(&item == items.data() ? "\n    " : ",\n    ");
    sink(json::serialize(to_json(assessment, item), json::Layout::one_line));
  }
  sink("\n  ]");
}

}  // namespace

void write_json_report(const Assessment& assessment, const Sink& sink) {
  const Suite& suite = *assessment.suite;
  json::Array profiles;
  for (const ProfileResult& profile : assessment.profiles)
    profiles.push_back(profile_json(profile));
  json::Value report = json::Object{
      {"version", 1},
      {"date", assessment.run.setup.date},
      {"implementation", identity_json(assessment.run.setup.identity)},
      {"suite", json::Object{{"version", version()},
                             {"edition", suite.edition()},
                             {"sha256", suite.digest()},
                             {"builtIn", suite.is_built_in()},
                             {"cases", suite.size()}}},
      {"complete", assessment.is_complete},
      {"sample", assessment.is_sample()},
      {"earned", earned_json(assessment)},
      {"passed", assessment.objections.empty()},
      {"objections", json_list(assessment.objections)},
      {"notices", json_list(assessment.notices)},
      {"stale", json_list(assessment.stale)},
      {"profiles", std::move(profiles)},
      {"causeIds", 1},
      {"marks", marks_version},
  };
  if (!assessment.build.empty()) report.set("build", assessment.build);
  if (!assessment.tester.empty()) report.set("tester", assessment.tester);
  add_findings(report, assessment);
  const std::string head = json::serialize(report, json::Layout::indented);
  sink(std::string_view(head).substr(0, head.rfind('\n')));
  write_list(assessment, "causes", assessment.causes, cause_json, sink);
  write_list(assessment, "cases", assessment.run.results, case_json, sink);
  sink("\n}\n");
}

}  // namespace pidflo::conformance
