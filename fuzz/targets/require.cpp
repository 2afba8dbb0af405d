#include "targets/require.hpp"

#include <fmt/format.h>

#include <numeric>

#include "model/findings.hpp"
#include "text/strings.hpp"

namespace pidflo::fuzz {

void require(bool holds, std::string_view property, std::string_view evidence) {
  if (!holds) throw Violation(fmt::format("violated: {}\n{}", property, evidence));
}

std::string listed(const std::vector<Finding>& findings) {
  std::string lines;
  for (const Finding& finding : findings) {
    lines += fmt::format("{}: {} [{}]\n", finding.where(), finding.message, finding.rule->id);
  }
  return lines;
}

void require_sound_findings(const std::vector<Finding>& findings, bool refused) {
  for (const Finding& finding : findings) {
    require(finding.rule != nullptr && !finding.message.empty(), "a finding has a rule and words");
    const std::string text = finding.where() + ": " + finding.message;
    require(printable(text) == text, "a finding is safe to print", printable(text));
  }
  require(!refused || has_error(findings), "a refusal gives its reason");
}

std::size_t choice_from(std::string_view input) {
  return std::accumulate(input.begin(), input.end(), input.size(), [](std::size_t sum, char byte) {
    return sum + static_cast<unsigned char>(byte);
  });
}

}  // namespace pidflo::fuzz
