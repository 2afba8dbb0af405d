#include "fuzzing/oracle.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/wording.hpp"
#include "json/mapping.hpp"
#include "text/saved_text.hpp"

namespace pidflo::conformance {
namespace {

bool is_error(const Finding& finding) { return finding.rule->level == Level::error; }

/// Equal for findings that differ only in their values. Nearly every note holds of any element,
/// whereas the mend for an error depends on the element.
std::string kind_of(const Finding& finding) {
  std::string kind =
      fmt::format("{} {}", finding.rule->id, is_error(finding) ? finding.element : "");
  for (const auto& [part, fate] : finding.losses) {
    kind += fmt::format(" {}/{}", static_cast<int>(part), static_cast<int>(fate));
  }
  return kind;
}

}  // namespace

FuzzOracle::FuzzOracle(std::span<const Case* const> cases)
    : conversion_(cases.front()->conversion), any_topic_(cases.front()->vector->topic) {
  std::vector<std::pair<const Case*, Reference>> converted;
  for (const Case* test : cases) {
    const Vector& vector = *test->vector;
    if (vector.scope != Scope::everything) continue;
    const Reference& reference = converted.emplace_back(test, convert(test->input())).second;
    if (std::ranges::any_of(reference.document.locations,
                            [](const Location& each) { return each.lci.has_value(); })) {
      lci_tolerance_ = std::max(lci_tolerance_, vector.tolerance.absolute);
    }
    if (!test->is_must() || vector.expect != Expect::accept) continue;
    Features& features = features_by_profile_[test->profile];
    features = features | test->features();
    if (has_error(reference.findings)) continue;
    for (const Finding& finding : reference.findings) harmless_findings_.insert(kind_of(finding));
  }
  for (const auto& [test, reference] : converted) {
    const auto demand = test->is_must() ? std::optional(test->vector->expect) : std::nullopt;
    auto& precedent = precedents_.try_emplace(precedent_key(reference), demand).first->second;
    if (precedent != demand) precedent.reset();
  }
}

FuzzOracle::Reference FuzzOracle::convert(std::string_view input) {
  const auto [from, to] = conversion_;
  Result<Document> checked = judge_.checker().check(from, input);
  Reference reference{.findings = std::move(checked.findings)};
  for (const Finding& finding : reference.findings) {
    if (is_error(finding)) reference.breaks.emplace_back(finding.rule->id);
  }
  if (!checked.value) {
    Findings known_already;
    reference.document = reader_.read(from, input, known_already);
    return reference;
  }

  reference.document = *std::move(checked.value);
  Result<std::string> written = codec_.write(to, reference.document);
  reference.output = std::move(written.value);
  std::ranges::move(written.findings, std::back_inserter(reference.findings));
  if (reference.output && to != Format::json) {
    // Some rules bind only the target format, and rounding can break others.
    std::ranges::copy_if(judge_.checker().check(to, *reference.output).findings,
                         std::back_inserter(reference.findings), is_error);
  }
  return reference;
}

std::string FuzzOracle::precedent_key(const Reference& reference) const {
  std::set<std::string> kinds;
  for (const Finding& finding : reference.findings) kinds.insert(kind_of(finding));
  if (std::ranges::includes(harmless_findings_, kinds)) return {};
  return joined(kinds, "\n") + '\n' + joined(features_of(reference.document).names(), " ");
}

std::optional<Expect> FuzzOracle::demand_for(const Reference& reference) const {
  const std::string key = precedent_key(reference);
  if (key.empty()) return Expect::accept;
  const auto precedent = precedents_.find(key);
  if (precedent == precedents_.end()) return std::nullopt;
  // Without an output of its own the reference cannot say which outputs are right; with one, it
  // cannot say that none is.
  const bool agrees = (precedent->second == Expect::reject) != reference.output.has_value();
  return agrees ? precedent->second : std::nullopt;
}

/// Takes the first whose profile has all the features. `full` comes first, since it judges most.
bool FuzzOracle::choose_topic(Vector& vector) const {
  using enum Topic;
  for (const Topic topic : {full, civic, geodetic, relative}) {
    vector.topic = topic;
    const Case test = case_of(vector, conversion_);
    const auto demanded = features_by_profile_.find(test.profile);
    if (demanded != features_by_profile_.end() && (test.features() - demanded->second).empty()) {
      return true;
    }
  }
  return false;
}

void FuzzOracle::add_expected_output(Vector& vector, const Reference& reference) {
  const Document& document = reference.document;
  vector.meaning = json::to_json(document);
  if (document.locations.front().lci) vector.tolerance.absolute = lci_tolerance_;
  // Radians become degrees by a multiplication, which need not round as ours does.
  if (conversion_.from == Format::xml &&
      decode_saved_text(vector.input.bytes).find("9101") != std::string::npos) {
    vector.tolerance.ulps = 1;
  }
  if (!is_binary(conversion_.to)) return;

  vector.encodings = {{conversion_.to, *reference.output}};
  const WriteOptions other_choices{.keep_polygon_altitude = true, .dhcp_option_123 = true};
  const auto other = codec_.write(conversion_.to, document, other_choices).value;
  if (other && other != reference.output) vector.encodings.push_back({conversion_.to, *other});
}

std::optional<Vector> FuzzOracle::vector_for(std::string_view input) {
  const Reference reference = convert(input);
  const std::optional<Expect> demand = demand_for(reference);
  Vector vector{.input = {conversion_.from, std::string(input)},
                .to = {conversion_.to},
                .breaks = reference.breaks};
  if (conversion_.from == Format::json) {
    const std::optional<Document> model = codec_.read(Format::json, input).value;
    if (!model || (!demand && has_error(reference.findings))) return std::nullopt;
    vector.input.bytes = *codec_.write(Format::json, *model).value;
  }

  if (demand) {
    Vector judged = vector;
    judged.expect = *demand;
    judged.tier = usual_tier(*demand);
    judged.features = features_of(reference.document);
    if (demand != Expect::reject) add_expected_output(judged, reference);
    // Our writer mends some of what was read, such as an id, and so may any other.
    const auto fails_reference = [&] {
      return reference.output && is_fault(judge(judged, {.text = *reference.output}).outcome);
    };
    if (choose_topic(judged) && !fails_reference()) return judged;
  }
  vector.topic = any_topic_;
  vector.expect = Expect::either;
  vector.tier = Tier::safety;
  vector.scope = Scope::answer;
  return vector;
}

std::optional<Vector> FuzzOracle::rewritten(const Vector& vector) {
  const std::optional<Document> read = codec_.read(conversion_.from, vector.input.bytes).value;
  const auto written = read ? codec_.write(conversion_.from, *read).value : std::nullopt;
  std::optional<Vector> valid = written ? vector_for(*written) : std::nullopt;
  return valid && valid->expect == Expect::accept ? valid : std::nullopt;
}

}  // namespace pidflo::conformance
