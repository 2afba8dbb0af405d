#include "targets/require.hpp"

#include <fmt/format.h>

#include <numeric>

#include "model/findings.hpp"
#include "text/strings.hpp"

namespace pidflo::fuzz {

void fail(std::string_view property, std::string_view evidence) {
  throw Violation(fmt::format("violated: {}\n{}", property, evidence));
}

// The sanitizers would check each step of this loop, which runs over every message.
__attribute__((no_sanitize("address", "undefined"))) bool is_safe_to_print(std::string_view text) {
  const char* const end = text.data() + text.size();
  for (const char* c = text.data(); c != end; ++c) {
    if (*c < ' ' || *c > '~') return printable(text) == text;
  }
  return true;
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
    if (!is_safe_to_print(finding.element) || !is_safe_to_print(finding.message)) {
      fail("a finding is safe to print", printable(listed({finding})));
    }
  }
  require(!refused || has_error(findings), "a refusal gives its reason");
}

std::size_t choice_from(std::string_view input) {
  return std::accumulate(input.begin(), input.end(), input.size(), [](std::size_t sum, char byte) {
    return sum + static_cast<unsigned char>(byte);
  });
}

}  // namespace pidflo::fuzz
