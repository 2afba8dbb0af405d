#include <fmt/format.h>

#include <map>

#include "io/wording.hpp"
#include "report/phrases.hpp"
#include "report/report.hpp"
#include "text/strings.hpp"

// A CI server fails a build on any failure in the file, so only what makes the run fail is one.
// Every other case that did not pass is skipped, with its reason.

namespace pidflo::conformance {
namespace {

struct JunitSuite {
  std::string body;
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t errors = 0;
  std::size_t skipped = 0;

  void add(std::string_view suite_name, std::string_view case_name, std::string_view content) {
    ++tests;
    body += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", suite_name,
                        case_name, content);
  }

  std::string element(std::string_view suite_name) const {
    return fmt::format(
        "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n{}"
        "  </testsuite>\n",
        suite_name, tests, failures, errors, skipped, body);
  }
};

void add_result(JunitSuite& suite, const Assessment& assessment, const CaseResult& result) {
  std::string content;
  const std::string message =
      xml_escaped(fmt::format("{}: {}", status_of(assessment, result), result.judgement.reason));
  if (assessment.is_blocking(result)) {
    const bool is_error =
        result.outcome() == Outcome::crash || result.outcome() == Outcome::timeout;
    ++(is_error ? suite.errors : suite.failures);
    content = fmt::format("<{0} type=\"{1}\" message=\"{2}\">{3}</{0}>",
                          is_error ? "error" : "failure", name(result.outcome()), message,
                          xml_escaped(explanation(assessment, result, 20)));
  } else if (result.outcome() != Outcome::pass) {
    ++suite.skipped;
    content = fmt::format("<skipped message=\"{}\"/>", message);
  }
  suite.add(result.test->profile, result.test->id, content);
}

/// Carries what no single case does, such as a run in which nothing ran.
JunitSuite verdict_suite(const Assessment& assessment) {
  JunitSuite suite;
  std::string content;
  if (!assessment.objections.empty()) {
    suite.failures = 1;
    content = fmt::format("<failure type=\"verdict\" message=\"{}\">{}</failure>",
                          xml_escaped(joined(assessment.objections, "; ")),
                          xml_escaped(joined(assessment.stale, "\n")));
  }
  content += fmt::format("<system-out>{}</system-out>", xml_escaped(headline(assessment)));
  suite.add("run", "verdict", content);
  return suite;
}

}  // namespace

std::string junit_report(const Assessment& assessment) {
  std::map<std::string_view, JunitSuite> suites;
  for (const CaseResult& result : assessment.run.results) {
    add_result(suites[result.test->profile], assessment, result);
  }
  std::string xml =
      fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"{}\">\n",
                  xml_escaped(implementation_name(assessment.run.identity)));
  xml += verdict_suite(assessment).element("run");
  for (const auto& [profile, suite] : suites) xml += suite.element(profile);
  return xml + "</testsuites>\n";
}

}  // namespace pidflo::conformance
