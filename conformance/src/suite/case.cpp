#include "suite/case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats.hpp"
#include "io/wording.hpp"
#include "json/mapping.hpp"
#include "suite/request.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string profile_of(const Case& test) {
  const auto [from, to] = test.conversion;
  const char* role = to.is_place            ? "locator"
                     : to.is_sip            ? "relay"
                     : to == Format::json   ? "reader"
                     : from == Format::json ? "writer"
                                            : "converter";
  const std::string_view format = from.is_sip ? name(from) : name(test.format());
  if (!descriptor_of(test.format()).has_topics) return fmt::format("{}-{}", format, role);
  return fmt::format("{}-{}-{}", format, name(test.vector->topic), role);
}

/// No specification says what a writer does with a country that its format has no place for, so
/// no verdict rests on that.
CaseLevel level_of(const Case& test) {
  const Vector& vector = *test.vector;
  const bool drops_country = vector.has_country && vector.expect != Expect::reject &&
                             !descriptor_of(test.conversion.to).carries.country;
  return drops_country ? CaseLevel::interpretation : vector.level;
}

/// A case cites the document that defines its dialect. The two number their sections alike.
std::string_view spec_of(const Case& test) {
  const std::string_view spec = test.vector->spec;
  if (test.format() == Format::tlv_rfc7035 && spec == "draft -05") return "RFC 7035";
  return test.format() == Format::tlv_draft05 && spec == "RFC 7035" ? "draft -05" : spec;
}

std::set<Conversion> conversions_of(const Vector& vector) {
  const Medium source = vector.input.format;
  std::vector<Medium> targets = vector.to;
  if (targets.empty()) {
    targets = {Format::json, source.is_sip ? source : Medium(Format::xml)};
    for (const Payload& encoding : vector.encodings) targets.emplace_back(encoding.format);
  }
  std::set<Conversion> conversions;
  for (const Medium target : targets) conversions.insert({source, target});

  if (vector.writers && vector.expect != Expect::reject && !source.is_sip) {
    const auto add_writer = [&](Format target) {
      if (vector.to.empty() || std::ranges::count(vector.to, Medium(target)) > 0) {
        conversions.insert({Format::json, target});
      }
    };
    add_writer(source);
    for (const Payload& encoding : vector.encodings) add_writer(encoding.format);
  }
  return conversions;
}

/// What a product has to tolerate in a profile of this topic, and need not support.
Features extras_of(Topic topic) {
  using enum Feature;
  const Features shapes = {point,   circle, sphere,           ellipse,    ellipsoid, arc_band,
                           polygon, prism,  three_dimensions, option_123, option_144};
  const Features offsets = {relative, geodetic_reference, map};
  const Features rest = {extensions, dynamic, compound, several_locations, elin};
  if (topic == Topic::relative) return rest;
  return rest | offsets | (topic != Topic::geodetic ? shapes : Features()) |
         (topic != Topic::civic ? Features{address, language} : Features());
}

std::string as_lines(const json::Value& value) {
  return indented(json::serialize(value, json::Layout::indented), "");
}

}  // namespace

bool Case::needs_support() const {
  // Usage rules are written beside an address and beside a point, and either will do.
  const bool is_one_of_two = vector->topic == Topic::usage && conversion.from == Format::json;
  return vector->tier != Tier::safety && vector->expect != Expect::either && !is_one_of_two;
}

Format Case::format() const {
  const auto [from, to] = conversion;
  return is_binary(from) ? from.format : is_binary(to) ? to.format : Format::xml;
}

bool Case::judges_envelope() const {
  return vector->topic == Topic::full || !descriptor_of(format()).has_topics;
}

Features Case::features() const {
  using enum Feature;
  Features needed = vector->features;
  if (conversion.from == vector->input.format) {
    needed = needed | features_of(conversion.from, vector->input.bytes);
  }
  if (conversion.from.is_sip)
    needed.add(by_reference, !SipInput::split(vector->input.bytes).served.empty());
  if (const auto payloads = encodings(); !payloads.empty()) {
    needed = needed | features_of(conversion.to, payloads.front());
  }
  // A payload of coordinates is one feature, whatever shape Appendix A of RFC 6225 makes of it.
  const Features boxes = {polygon, prism};
  if (is_binary(conversion.from) && descriptor_of(conversion.from).carries.every_shape &&
      !(needed & boxes).empty()) {
    needed = (needed - boxes) | Features{point};
  }
  if (vector->scope == Scope::topic) needed = needed - extras_of(vector->topic);
  // Only a location that is not sent can have one there.
  if (is_must() && conversion.to == Format::tlv_polk) needed = needed - Features{extensions};
  if (conversion.to.is_place) needed = needed - Features{language, script, several_languages, map};
  const Features envelope = {confidence, timestamp, method, usage_rules};
  if (vector->topic == Topic::usage) return (needed - envelope) | Features{usage_rules};
  if (!judges_envelope()) return needed - envelope - Features{what};
  return is_binary(format()) ? needed - envelope : needed;
}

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
  std::string text(spec_of(*this));
  if (const std::string& section = vector->section; !section.empty()) {
    text += fmt::format(" {}{}", is_digit(section[0]) ? "§" : "", section);
  }
  const bool has_numbers =
      !(vector->features & Features{Feature::relative, Feature::dynamic}).empty();
  if (format() == Format::tlv_draft05 && has_numbers) {
    text += ", leaning on RFC 7035 §4.5 for the byte order";
  }
  return printable(text);
}

std::string Case::expectation() const {
  if (vector->expect == Expect::reject) return "a refusal\n";
  if (vector->scope == Scope::answer) return "any answer in time\n";
  std::vector<std::string> choices;
  if (vector->expect == Expect::either) choices.emplace_back("a refusal\n");
  for (const std::string_view bytes : encodings()) {
    choices.push_back(displayed(conversion.to, bytes));
  }
  if (conversion.to.is_sip) {
    choices.push_back("a request with the same location values, of which the first means\n" +
                      as_lines(vector->meaning));
  } else if (conversion.to.is_place) {
    std::ranges::transform(vector->places, std::back_inserter(choices), as_lines);
  } else if (encodings().empty()) {
    choices.push_back(as_lines(vector->meaning));
    std::ranges::transform(vector->readings, std::back_inserter(choices), as_lines);
  }
  return joined(choices, "or\n");
}

std::string case_id(std::string_view vector_id, Conversion conversion) {
  return fmt::format("{}:{}:{}", vector_id, name(conversion.from), name(conversion.to));
}

Case case_of(const Vector& vector, Conversion conversion) {
  Case test{&vector, conversion, case_id(vector.id, conversion)};
  test.profile = profile_of(test);
  test.level = level_of(test);
  return test;
}

std::vector<Case> cases_of(const Vector& vector) {
  std::vector<Case> cases;
  for (const Conversion conversion : conversions_of(vector)) {
    if (conversion.has_profile()) cases.push_back(case_of(vector, conversion));
  }
  return cases;
}

std::set<std::string> all_profiles() {
  std::set<std::string> profiles;
  for (std::size_t topic = 0; topic < topic_names.size(); ++topic) {
    const Vector vector{.topic = static_cast<Topic>(topic)};
    for (const Conversion conversion : all_conversions()) {
      profiles.insert(profile_of({&vector, conversion}));
    }
  }
  return profiles;
}

}  // namespace pidflo::conformance
