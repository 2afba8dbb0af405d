#include "fuzzing/traits.hpp"

#include <fmt/format.h>

#include "fuzzing/features.hpp"

namespace pidflo::conformance {
namespace {

/// Such as "14/0 15/0": equal for the same parts with the same fate, whatever their values.
std::string kinds_of(const std::vector<Loss>& losses) {
  std::string kinds;
  for (const auto& [part, fate] : losses) {
    kinds += fmt::format("{}/{} ", static_cast<int>(part), static_cast<int>(fate));
  }
  return kinds;
}

void add_finding(Observation& observation, const Finding& finding, std::string_view detail) {
  std::string trait = fmt::format("{} {}", finding.rule->id, detail);
  if (finding.rule->level == Level::error) observation.faults.insert(trait);
  observation.traits.insert(std::move(trait));
}

std::string census_of(const Document& document) {
  std::string census;
  for (const Location& location : document.locations) {
    census += fmt::format("({} {} {})", location.baseline.civic.size(),
                          location.baseline.shapes.size(), location.relative.size());
  }
  return census;
}

}  // namespace

Observation Observer::observe(Conversion conversion, std::string_view input) {
  Result<Document> checked = checker_.check(conversion.from, input);
  Observation observation{std::move(checked.value)};
  for (const Finding& finding : checked.findings) {
    // Nearly every note holds of any element, whereas the mend for a fault depends on the element.
    const bool by_element = finding.rule->level == Level::error;
    add_finding(observation, finding, by_element ? finding.element : "");
  }
  add_spelling_features(observation.traits, conversion.from, input);
  if (!observation.document) {
    Findings known_already;
    observation.census = census_of(reader_.read(conversion.from, input, known_already));
    return observation;
  }

  const Document& document = *observation.document;
  observation.census = census_of(document);
  add_model_features(observation.traits, document);

  Result<std::string> written = codec_.write(conversion.to, document);
  observation.output = std::move(written.value);
  for (const Finding& finding : written.findings) {
    add_finding(observation, finding, kinds_of(finding.losses));
  }
  if (!observation.output || conversion.to == Format::json) return observation;
  // Some rules bind only the target format, and rounding can break others. No input excuses a
  // schema violation.
  for (const Finding& finding : checker_.check(conversion.to, *observation.output).findings) {
    if (finding.rule->level == Level::error && finding.rule->id != "schema-valid") {
      add_finding(observation, finding, "in the output");
    }
  }
  return observation;
}

}  // namespace pidflo::conformance
