#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/wording.hpp"
#include "program/junit.hpp"
#include "report/certificate.hpp"
#include "report/phrases.hpp"
#include "report/report.hpp"
#include "text/strings.hpp"

// A CI server fails a build on any failure in the file, so only what makes the run fail is one.
// Every other case that did not pass is skipped, with its reason.

namespace pidflo::conformance {
namespace {

using JunitResult = junit::Case::Result;

/// GitLab takes 30 MB, and other servers less. The profiles share this by their numbers of cases.
constexpr std::size_t most_junit_bytes = 9'000'000;

JunitResult result_for(const Assessment& assessment, const CaseResult& result) {
  const Outcome outcome = result.outcome();
  if (outcome == Outcome::pass) return JunitResult::passed;
  if (!assessment.gate.is_blocking(result)) return JunitResult::skipped;
  return is_breakdown(outcome) ? JunitResult::error : JunitResult::failure;
}

junit::Case junit_case(const Assessment& assessment, const CaseResult& result, JunitResult kind,
                       bool has_details) {
  junit::Case test{result.test->profile, result.test->id, kind, name(result.outcome())};
  if (kind == JunitResult::passed) return test;
  test.message = fmt::format("{}: {}", status_of(assessment, result), result.judgement.reason);
  if (has_details && kind != JunitResult::skipped)
    test.details = explanation(assessment, result, 20);
  return test;
}

/// What fails the run comes first. The cases that find no room are counted in one of each kind.
std::string profile_suite(const Assessment& assessment, std::string_view profile,
                          const std::vector<const CaseResult*>& results) {
  using enum JunitResult;
  const std::size_t room = most_junit_bytes / assessment.run.results.size() * results.size();
  std::map<JunitResult, std::vector<const CaseResult*>> by_kind;
  for (const CaseResult* result : results)
    by_kind[result_for(assessment, *result)].push_back(result);

  junit::Suite suite;
  std::string xml;
  for (const auto& [kind, word] : {std::pair(error, "crash"), std::pair(failure, "fail"),
                                   std::pair(passed, "pass"), std::pair(skipped, "skip")}) {
    std::size_t left_out = 0;
    for (const CaseResult* result : by_kind[kind]) {
      const bool is_first = result == by_kind[kind].front();
      if (xml.size() > room && !is_first) {
        ++left_out;
      } else {
        xml += suite.add(junit_case(assessment, *result, kind, is_first || xml.size() < room / 4));
      }
    }
    if (left_out == 0) continue;
    const std::string rest = fmt::format("further cases ({})", word);
    xml += suite.add({profile, rest, kind, word,
                      counted(left_out, "further case") + "; the JSON report has each"});
  }
  return suite.start_tag(profile).append(xml).append(junit::Suite::end_tag);
}

/// Carries what no single case does, such as a run in which nothing ran.
junit::Case verdict_case(const Assessment& assessment) {
  return {.class_name = "run",
          .name = "verdict",
          .result = assessment.objections.empty() ? JunitResult::passed : JunitResult::failure,
          .type = "verdict",
          .message = joined(assessment.objections, "; "),
          .details = first_lines(assessment.stale, 100),
          .output = headline(assessment)};
}

}  // namespace

std::string junit_report(const Assessment& assessment) {
  std::map<std::string_view, std::vector<const CaseResult*>> profiles;
  for (const CaseResult& result : assessment.run.results)
    profiles[result.test->profile].push_back(&result);
  junit::Suite run;
  const std::string verdict = run.add(verdict_case(assessment));
  std::string xml = junit::document_start(implementation_name(assessment.run.setup.identity));
  xml.append(run.start_tag("run")).append(verdict).append(junit::Suite::end_tag);
  for (const auto& [profile, results] : profiles)
    xml += profile_suite(assessment, profile, results);
  return xml.append(junit::document_end);
}

}  // namespace pidflo::conformance
