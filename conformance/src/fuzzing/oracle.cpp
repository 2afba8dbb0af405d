#include "fuzzing/oracle.hpp"

#include <algorithm>

#include "json/mapping.hpp"
#include "text/saved_text.hpp"

namespace pidflo::conformance {

FuzzOracle::FuzzOracle(const Suite& suite, Conversion conversion) : conversion_(conversion) {
  std::vector<std::pair<const Case*, Observation>> observed;
  for (const Case* each : suite.select({.filters = {case_id("*", conversion)}})) {
    const Case& test = *each;
    if (test.vector->scope != Scope::everything) continue;
    const Observation& seen =
        observed.emplace_back(&test, observer_.observe(conversion, test.input())).second;
    if (test.is_must() && test.vector->expect == Expect::accept && seen.faults.empty()) {
      accepted_traits_.insert(seen.traits.begin(), seen.traits.end());
    }
    if (seen.document && seen.document->locations.front().lci) {
      lci_tolerance_ = std::max(lci_tolerance_, test.vector->tolerance.absolute);
    }
  }
  for (const auto& [test, seen] : observed) {
    const std::optional<std::string> part = unusual_part(seen);
    if (!part) continue;
    const auto demand = test->is_must() ? std::optional(test->vector->expect) : std::nullopt;
    std::optional<Expect>& precedent = precedents_.try_emplace(*part, demand).first->second;
    if (precedent != demand) precedent.reset();
  }
}

std::optional<std::string> FuzzOracle::unusual_part(const Observation& observation) const {
  std::string part;
  for (const std::string& trait : observation.traits) {
    if (!accepted_traits_.contains(trait)) part += trait + '\n';
  }
  if (part.empty()) return std::nullopt;
  return part + observation.census;
}

std::optional<Expect> FuzzOracle::demand_for(const Observation& observation) const {
  const std::optional<std::string> part = unusual_part(observation);
  if (!part) return Expect::accept;
  const auto precedent = precedents_.find(*part);
  if (precedent == precedents_.end()) return std::nullopt;
  // Without an output of its own the reference cannot say which outputs are right; with one, it
  // cannot say that none is.
  const bool agrees = (precedent->second == Expect::reject) != observation.output.has_value();
  return agrees ? precedent->second : std::nullopt;
}

void FuzzOracle::add_expected_output(Vector& vector, const Observation& observation) {
  const Document& document = *observation.document;
  vector.meaning = json::to_json(document);
  vector.features = features_of(document);
  if (document.locations.front().lci) vector.tolerance.absolute = lci_tolerance_;
  // Radians become degrees by a multiplication, which need not round as ours does.
  if (decode_saved_text(vector.input.bytes).find("9101") != std::string::npos &&
      conversion_.from == Format::xml) {
    vector.tolerance.ulps = 1;
  }
  if (!is_binary(conversion_.to)) return;

  vector.encodings = {{conversion_.to, *observation.output}};
  const WriteOptions other_choices{.keep_polygon_altitude = true, .dhcp_option_123 = true};
  const auto other = codec_.write(conversion_.to, document, other_choices).value;
  if (other && other != observation.output) vector.encodings.push_back({conversion_.to, *other});
}

std::optional<Vector> FuzzOracle::vector_for(std::string_view input) {
  const Observation observation = observer_.observe(conversion_, input);
  const std::optional<Expect> demand = demand_for(observation);
  Vector vector{.level = demand ? CaseLevel::must : CaseLevel::interpretation,
                .expect = demand.value_or(observation.output ? Expect::either : Expect::reject),
                .input = {conversion_.from, std::string(input)},
                .to = {conversion_.to}};
  vector.tier = usual_tier(vector.expect);
  if (conversion_.from == Format::json) {
    if (!observation.document || (!demand && !observation.faults.empty())) return std::nullopt;
    vector.input.bytes = *codec_.write(Format::json, *observation.document).value;
  }
  if (vector.expect != Expect::reject) add_expected_output(vector, observation);
  return vector;
}

Judgement FuzzOracle::judge(const Vector& vector, const Answer& answer) {
  const bool has_answered =
      answer.kind == Answer::Kind::output || answer.kind == Answer::Kind::rejected;
  if (vector.level != CaseLevel::must && has_answered) return {};
  return judge_.judge({&vector, conversion_}, answer);
}

}  // namespace pidflo::conformance
