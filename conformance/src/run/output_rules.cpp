#include "run/output_rules.hpp"

#include <algorithm>
#include <array>

#include "model/rules/xml.hpp"
#include "polk/rules.hpp"
#include "tlv/rules.hpp"

namespace pidflo::conformance {
namespace {

/// A reader shrugs these off, but output with one is ill-formed, no PIDF-LO, or partly made up.
constexpr std::array binding_on_writers = {
    &xml_rules["xml-fragment"], &xml_rules["xml-declaration-first"],
    &xml_rules["xml-encoding-label"], &tlv_rules["tlv-unknown"], &polk_rules["polk-type-assigned"]};

bool is_breach(const Finding& finding) {
  return finding.rule->level == Level::error ||
         std::ranges::count(binding_on_writers, finding.rule) > 0;
}

}  // namespace

Result<Document> OutputRules::read(const Case& test, std::string_view output) {
  const Format format = test.conversion.to;
  // JSON only reports what was read, so the profile's rules do not bind it.
  Result<Document> result =
      format == Format::json ? codec_.read(format, output) : checker_.check(format, output);
  std::erase_if(result.findings, [](const Finding& finding) { return !is_breach(finding); });
  if (!result.value || result.findings.empty()) return result;

  excuse_inherited(test, result.findings);
  // The checker reports most violations under a rule of their own, which may just have been
  // excused.
  if (result.findings.empty() && format == Format::xml) {
    result.findings = checker_.schema_violations(output);
  }
  return result;
}

void OutputRules::excuse_inherited(const Case& test, std::vector<Finding>& breaches) {
  const auto excuse_those_of = [&](Format format, std::string_view bytes) {
    if (breaches.empty()) return;
    for (const Finding& excuse : checker_.check(format, bytes).findings) {
      std::erase_if(breaches, [&](const Finding& breach) { return breach.rule == excuse.rule; });
    }
  };
  excuse_those_of(test.conversion.from, test.input());
  excuse_those_of(Format::json, json::serialize(test.vector->meaning, json::Layout::one_line));
  for (const std::string_view bytes : test.encodings()) excuse_those_of(test.conversion.to, bytes);
}

}  // namespace pidflo::conformance
