#include "suite/case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats.hpp"
#include "io/wording.hpp"
#include "json/mapping.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

bool has_profile(Conversion conversion) {
  const auto [from, to] = conversion;
  if (is_binary(from) && is_binary(to)) return false;
  return from != Format::json || to != Format::json;
}

std::string profile_of(Conversion conversion, Topic topic) {
  const auto [from, to] = conversion;
  const Format format = is_binary(from) ? from : is_binary(to) ? to : Format::xml;
  const char* role = to == Format::json ? "reader" : from == Format::json ? "writer" : "converter";
  if (!descriptor_of(format).has_topics) return fmt::format("{}-{}", name(format), role);
  return fmt::format("{}-{}-{}", name(format), name(topic), role);
}

std::set<Conversion> conversions_of(const Vector& vector) {
  const Format source = vector.input.format;
  std::vector<Format> targets = vector.to;
  if (targets.empty()) {
    targets = {Format::json, Format::xml};
    for (const Payload& encoding : vector.encodings) targets.push_back(encoding.format);
  }
  std::set<Conversion> conversions;
  for (const Format target : targets) conversions.insert({source, target});

  if (vector.writers && vector.expect != Expect::reject) {
    const auto add_writer = [&](Format target) {
      if (vector.to.empty() || std::ranges::count(vector.to, target) > 0) {
        conversions.insert({Format::json, target});
      }
    };
    add_writer(source);
    for (const Payload& encoding : vector.encodings) add_writer(encoding.format);
  }
  return conversions;
}

}  // namespace

std::string Case::input() const {
  if (conversion.from == vector->input.format) return vector->input.bytes;
  return json::serialize(vector->meaning, json::Layout::indented);
}

Document Case::meaning() const {
  Findings checked_on_loading;
  return json::from_json(vector->meaning, checked_on_loading);
}

std::vector<std::string_view> Case::encodings() const {
  std::vector<std::string_view> payloads;
  if (!is_binary(conversion.to)) return payloads;
  if (vector->input.format == conversion.to) payloads.emplace_back(vector->input.bytes);
  for (const Payload& encoding : vector->encodings) {
    if (encoding.format == conversion.to) payloads.emplace_back(encoding.bytes);
  }
  return payloads;
}

std::string Case::clause() const {
  const std::string& section = vector->section;
  if (section.empty()) return printable(vector->spec);
  return printable(fmt::format("{} {}{}", vector->spec, is_digit(section[0]) ? "§" : "", section));
}

std::string Case::expectation() const {
  if (vector->expect == Expect::reject) return "a refusal\n";
  std::vector<std::string> choices;
  if (vector->expect == Expect::either) choices.emplace_back("a refusal\n");
  for (const std::string_view bytes : encodings()) {
    choices.push_back(displayed(conversion.to, bytes));
  }
  if (encodings().empty()) {
    choices.push_back(indented(json::serialize(vector->meaning, json::Layout::indented), ""));
  }
  return joined(choices, "or\n");
}

std::vector<Case> cases_of(const Vector& vector) {
  std::vector<Case> cases;
  for (const Conversion conversion : conversions_of(vector)) {
    if (!has_profile(conversion)) continue;
    cases.push_back({&vector, conversion,
                     fmt::format("{}:{}:{}", vector.id, name(conversion.from), name(conversion.to)),
                     profile_of(conversion, vector.topic)});
  }
  return cases;
}

std::vector<Conversion> all_conversions() {
  std::vector<Conversion> conversions;
  for (const Format from : all_formats()) {
    for (const Format to : all_formats()) {
      if (has_profile({from, to})) conversions.push_back({from, to});
    }
  }
  return conversions;
}

}  // namespace pidflo::conformance
