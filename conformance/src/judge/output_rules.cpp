#include "judge/output_rules.hpp"

#include <algorithm>

#include "json/mapping.hpp"
#include "model/rules/general.hpp"
#include "model/rules/implementation.hpp"
#include "model/validate.hpp"
#include "suite/right_place.hpp"
#include "text/saved_text.hpp"

namespace pidflo::conformance {
namespace {

/// JSON only reports what was read, so no rule for writers binds it. A value that is not valid
/// leaves the document standing, since comparing it says more.
CheckedOutput read_report(std::string_view output, Medium target) {
  Findings findings;
  CheckedOutput checked{
      .report = json::parse(decode_saved_text(output), findings).value_or(json::Value())};
  if (json::Value* locations = checked.report.find("locations");
      target.is_place && locations != nullptr && locations->as<json::Array>() != nullptr) {
    for (json::Value& location : *locations->as<json::Array>())
      checked.pixel = take_member(location, "pixel");
  }
  if (!findings.refused()) checked.document = json::from_json(checked.report, findings);
  if (findings.refused()) {
    checked.document.reset();
  } else {
    validate(*checked.document, findings);
  }
  const bool has_fields = checked.document && std::ranges::any_of(checked.document->locations,
                                                                  [](const Location& each) {
                                                                    return each.lci.has_value();
                                                                  });
  for (Finding& finding : findings.list()) {
    // The fields of a coordinate option may stand for its shape.
    if (finding.rule->id == "location-present" && has_fields) continue;
    if (finding.rule->level == Level::error) checked.breaches.push_back({std::move(finding)});
  }
  return checked;
}

/// The number of the location that a finding is in. Nothing where one line holds several.
std::optional<std::size_t> location_of(const Finding& finding, const Document& document) {
  const auto starts = [&](auto compare) -> std::size_t {
    return std::ranges::count_if(document.locations, [&](const Location& location) {
      return compare(location.holder.origin.position, finding.origin.position);
    });
  };
  if (starts(std::equal_to()) > 1) return std::nullopt;
  return starts(std::less_equal());
}

bool is_same_place(const Finding& a, const Result<Document>& in_a, const Finding& b,
                   const Result<Document>& in_b) {
  if (a.element != b.element) return false;
  if (!in_a.value || !in_b.value || in_a.value->locations.size() != in_b.value->locations.size()) {
    return true;
  }
  const auto first = location_of(a, *in_a.value);
  const auto second = location_of(b, *in_b.value);
  return in_a.value->locations.size() == 1 || !first || !second || first == second;
}

/// Marks one breach for each that `source` has at the same place.
void excuse(std::vector<Breach>& breaches, std::vector<bool>& is_excused,
            const Result<Document>& output, const Result<Document>& source) {
  std::vector<Finding> unused = source.findings;
  for (std::size_t i = 0; i < breaches.size(); ++i) {
    const Finding& finding = breaches[i].finding;
    if (std::ranges::count(source.findings, finding.rule, &Finding::rule) == 0) continue;
    breaches[i].demand = &implementation_rules["no-new-breach"];
    const auto same = std::ranges::find_if(unused, [&](const Finding& inherited) {
      return inherited.rule == finding.rule && is_same_place(finding, output, inherited, source);
    });
    if (same == unused.end()) continue;
    unused.erase(same);
    is_excused[i] = true;
  }
}

}  // namespace

const Result<Document>& OutputRules::checked(Format format, std::string_view bytes) {
  std::pair key(format, std::string(bytes));
  auto found = recent_.find(key);
  if (found == recent_.end()) {
    found = recent_.emplace(std::move(key), checker_.check(format, bytes)).first;
  }
  return found->second;
}

CheckedOutput OutputRules::read(const Case& test, std::string_view output) {
  const Format format = test.conversion.to;
  if (format == Format::json) return read_report(output, test.conversion.to);

  if (recent_.size() > 200) recent_.clear();
  const Result<Document>& result = checked(format, output);
  std::vector<Breach> breaches = unexcused(test, result);
  // No input excuses a violation of the schema. The checker reports most under a rule of their own,
  // which may just have been excused.
  const auto is_own_error = [](const Breach& breach) {
    return breach.demand == breach.finding.rule && breach.demand->level == Level::error;
  };
  if (format == Format::xml && result.value && has_error(result.findings) &&
      std::ranges::none_of(breaches, is_own_error)) {
    for (Finding& violation : checker_.schema_violations(output)) {
      breaches.push_back({std::move(violation)});
    }
  }
  return {
      result.value,
      std::move(breaches),
      {},
      {},
      std::ranges::count(result.findings, &general_rules["text-white-space"], &Finding::rule) > 0};
}

std::vector<Breach> OutputRules::unexcused(const Case& test, const Result<Document>& output) {
  std::vector<Breach> breaches;
  for (const Finding& finding : output.findings) {
    if (finding.rule->for_writers == WriterLevel::may) continue;
    breaches.push_back({finding});
  }
  if (!output.value) return breaches;

  std::vector<bool> is_excused(breaches.size());
  const auto consult = [&](Format format, const auto& bytes) {
    if (std::ranges::count(is_excused, false) == 0) return;
    excuse(breaches, is_excused, output, checked(format, bytes()));
  };
  // Some rules bind only one format, so the input is consulted in every form that the vector has.
  consult(Format::json,
          [&] { return json::serialize(test.vector->meaning, json::Layout::indented); });
  consult(test.conversion.from, [&] { return test.input(); });
  for (const std::string_view bytes : test.encodings()) {
    consult(test.conversion.to, [&] { return bytes; });
  }
  std::vector<Breach> remaining;
  for (std::size_t i = 0; i < breaches.size(); ++i) {
    if (!is_excused[i]) remaining.push_back(std::move(breaches[i]));
  }
  return remaining;
}

}  // namespace pidflo::conformance
