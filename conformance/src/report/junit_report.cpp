#include <fmt/format.h>

#include <map>

#include "io/wording.hpp"
#include "program/junit.hpp"
#include "report/phrases.hpp"
#include "report/report.hpp"

// A CI server fails a build on any failure in the file, so only what makes the run fail is one.
// Every other case that did not pass is skipped, with its reason.

namespace pidflo::conformance {
namespace {

using JunitResult = junit::Case::Result;

junit::Case junit_case(const Assessment& assessment, const CaseResult& result) {
  const Outcome outcome = result.outcome();
  junit::Case test{
      .class_name = result.test->profile,
      .name = result.test->id,
      .type = name(outcome),
      .message = fmt::format("{}: {}", status_of(assessment, result), result.judgement.reason)};
  if (assessment.is_blocking(result)) {
    const bool is_error = outcome == Outcome::crash || outcome == Outcome::timeout;
    test.result = is_error ? JunitResult::error : JunitResult::failure;
    test.details = explanation(assessment, result, 20);
  } else if (outcome != Outcome::pass) {
    test.result = JunitResult::skipped;
  }
  return test;
}

/// Carries what no single case does, such as a run in which nothing ran.
junit::Case verdict_case(const Assessment& assessment) {
  return {.class_name = "run",
          .name = "verdict",
          .result = assessment.objections.empty() ? JunitResult::passed : JunitResult::failure,
          .type = "verdict",
          .message = joined(assessment.objections, "; "),
          .details = joined(assessment.stale, "\n"),
          .output = headline(assessment)};
}

std::string junit_suite(std::string_view suite_name, const std::vector<junit::Case>& tests) {
  junit::Suite suite;
  std::string cases;
  for (const junit::Case& test : tests) cases += suite.add(test);
  return suite.start_tag(suite_name).append(cases).append(junit::Suite::end_tag);
}

}  // namespace

std::string junit_report(const Assessment& assessment) {
  std::map<std::string_view, std::vector<junit::Case>> profiles;
  for (const CaseResult& result : assessment.run.results) {
    profiles[result.test->profile].push_back(junit_case(assessment, result));
  }
  std::string xml = junit::document_start(implementation_name(assessment.run.setup.identity));
  xml += junit_suite("run", {verdict_case(assessment)});
  for (const auto& [profile, tests] : profiles) xml += junit_suite(profile, tests);
  return xml.append(junit::document_end);
}

}  // namespace pidflo::conformance
