#include "properties/conversions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "json/json.hpp"
#include "model/civic_table.hpp"
#include "text/strings.hpp"

namespace pidflo::properties {
namespace {

/// Latin is the default script, which a stream must name in order to leave another.
std::string without_default_script(std::string tag) {
  if (const auto at = tag.find("-Latn"); at != std::string::npos) tag.erase(at, 5);
  return tag;
}

/// Replaces the addresses by their facts, so that places compare and print by meaning.
void flatten_addresses(Place& place) {
  const std::set<std::string> facts = civic_facts(place.civic);
  if (!facts.empty()) place.civic = {{.foreign_xml = {facts.begin(), facts.end()}}};
}

Document location_by_meaning(const Document& document) {
  Location location = document.locations.at(0);
  location.holder = {};
  flatten_addresses(location.baseline);
  for (RelativeLocation& relative : location.relative) flatten_addresses(relative.reference);
  return {.locations = {location}};
}

}  // namespace

Codec& codec() {
  static Codec shared;
  return shared;
}

std::string listing(const std::vector<Finding>& findings) {
  std::string text;
  for (const Finding& finding : findings) {
    text += fmt::format("\n  {}: {} [{}]", finding.where(), finding.message, finding.rule->id);
  }
  return text;
}

bool reports(const std::vector<Finding>& findings, std::string_view rule_prefix) {
  return std::ranges::any_of(
      findings, [&](const Finding& finding) { return finding.rule->id.starts_with(rule_prefix); });
}

std::string written(Format format, const Document& document, const WriteOptions& options) {
  auto result = codec().write(format, document, options);
  assume(result.value || format != Format::lldp ||
         result.findings.back().rule->id != "format-cannot-carry");
  require(result.value.has_value(),
          fmt::format("writing {} is refused:{}", name(format), listing(result.findings)));
  return std::move(*result.value);
}

Document read_back(Format format, std::string_view input) {
  auto result = codec().read(format, input);
  require(result.value.has_value(),
          fmt::format("reading {} is refused:{}", name(format), listing(result.findings)));
  return std::move(*result.value);
}

void require_no_errors(const std::vector<Finding>& findings) {
  const auto is_error = [](const Finding& finding) { return finding.rule->level == Level::error; };
  require(std::ranges::none_of(findings, is_error), "there are errors:" + listing(findings));
}

void require_equal(const Document& actual, const Document& expected) {
  if (actual != expected) require(false, "it comes back as " + json::write(actual));
}

void require_bytes(std::string_view actual, std::string_view expected, std::string_view what) {
  if (actual == expected) return;
  require(false, fmt::format("{} is\n  {}, not\n  {}", what, to_hex(actual), to_hex(expected)));
}

std::set<std::string> civic_facts(const std::vector<CivicAddress>& addresses) {
  std::set<std::string> facts;
  for (const CivicAddress& address : addresses) {
    const auto add = [&](std::string_view element, const LocalText& text) {
      const std::string& lang = text.lang.empty() ? address.lang : text.lang;
      facts.insert(fmt::format("{} ({}): {}", element,
                               element == "PLC" ? "" : without_default_script(lang), text.value));
    };
    if (!address.country.empty()) facts.insert("country: " + address.country);
    for (const CivicField& field : address.fields) add(civic_name(field.type), field.text);
    for (const CivicExtension& extension : address.extensions) {
      add(extension.namespace_uri + ' ' + extension.name, extension.text);
    }
  }
  return facts;
}

void require_same_location(const Document& actual, const Document& expected) {
  require_equal(location_by_meaning(actual), location_by_meaning(expected));
}

void expect_for_all(const Generator& generator,
                    const std::function<void(const Document&)>& property,
                    std::string_view case_name) {
  const std::string report = counterexample(generator, property, case_name);
  EXPECT_TRUE(report.empty()) << case_name << '\n' << report;
}

std::string FormatTest::label(const ::testing::TestParamInfo<Format>& format) {
  std::string text(name(format.param));
  std::ranges::replace(text, '-', '_');
  return text;
}

Generator FormatTest::carried_documents() {
  return [features = carried_by(format())] { return any_document(features); };
}

}  // namespace pidflo::properties

void pidflo::PrintTo(Format format, std::ostream* out) { *out << name(format); }
