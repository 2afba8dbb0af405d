#include "io/json_file.hpp"
#include "report/report.hpp"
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
                      {"conversions", std::move(conversions)}};
}

json::Value profile_json(const ProfileResult& profile) {
  json::Value entry = json::Object{{"name", profile.name}, {"verdict", name(profile.verdict)}};
  for (std::size_t level = 0; level < level_names.size(); ++level) {
    json::Value counts = json::Object{};
    for (std::size_t outcome = 0; outcome < outcome_names.size(); ++outcome) {
      counts.set(outcome_names[outcome], profile.tallies.levels[level].counts[outcome]);
    }
    entry.set(level_names[level], std::move(counts));
  }
  return entry;
}

json::Value failure_json(const Assessment& assessment, const CaseResult& result) {
  const Case& test = *result.test;
  json::Array differences;
  for (const auto& [path, expected, actual, hint] : result.judgement.differences) {
    differences.emplace_back(
        json::Object{{"path", path}, {"expected", expected}, {"actual", actual}, {"hint", hint}});
  }
  json::Value failure = json::Object{
      {"title", test.vector->title},           {"clause", test.clause()},
      {"expect", name(test.vector->expect)},   {"hint", result.judgement.hint},
      {"differences", std::move(differences)}, {"input", to_base64(test.input())},
      {"stderr", result.answer.error_output},  {"rerun", assessment.rerun_command(test)},
  };
  if (result.answer.kind == Answer::Kind::output) {
    failure.set("output", to_base64(result.answer.text));
  }
  return failure;
}

json::Value case_json(const Assessment& assessment, const CaseResult& result) {
  const Case& test = *result.test;
  json::Value entry = json::Object{{"id", test.id},
                                   {"profile", test.profile},
                                   {"level", name(test.vector->level)},
                                   {"outcome", name(result.outcome())}};
  if (result.outcome() != Outcome::pass) entry.set("reason", result.judgement.reason);
  if (assessment.is_known(result)) entry.set("known", true);
  if (is_fault(result.outcome())) entry.set("failure", failure_json(assessment, result));
  return entry;
}

}  // namespace

std::string json_report(const Assessment& assessment) {
  const Suite& suite = *assessment.suite;
  json::Array profiles;
  for (const ProfileResult& profile : assessment.profiles)
    profiles.push_back(profile_json(profile));
  json::Array cases;
  for (const CaseResult& result : assessment.run.results) {
    cases.push_back(case_json(assessment, result));
  }
  json::Value report = json::Object{
      {"version", 1},
      {"date", assessment.date},
      {"implementation", identity_json(assessment.run.identity)},
      {"suite", json::Object{{"version", version()},
                             {"sha256", suite.digest()},
                             {"builtIn", suite.is_built_in()},
                             {"cases", suite.cases().size()}}},
      {"complete", assessment.is_complete},
      {"passed", assessment.objections.empty()},
      {"objections", json_list(assessment.objections)},
      {"stale", json_list(assessment.stale)},
      {"profiles", std::move(profiles)},
  };
  report.set("cases", std::move(cases));
  return json::serialize(report, json::Layout::indented) + '\n';
}

}  // namespace pidflo::conformance
