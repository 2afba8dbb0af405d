#include "judge/as_written.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "judge/choices.hpp"
#include "model/rules/implementation.hpp"
#include "model/shape.hpp"
#include "mutators/tree.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::conformance {
namespace {

void object_to(Differences& differences, const Rule& demand, std::string path,
               const json::Value& expected, const json::Value& actual, meaning::Slips slips = {}) {
  differences.push_back(meaning::difference_at(std::move(path),
                                               expected.is_null() ? nullptr : &expected,
                                               actual.is_null() ? nullptr : &actual, slips));
  differences.back().demand = &demand;
}

void find_missing_country(const Document& actual, Differences& differences) {
  for (const Location& location : actual.locations) {
    const auto& addresses = location.baseline.civic;
    const auto with = std::ranges::max_element(addresses, {}, &CivicAddress::country);
    for (std::size_t i = 0; i < addresses.size(); ++i) {
      if (addresses[i].country == with->country || addresses[i].lang == with->lang) continue;
      object_to(differences, implementation_rules["country-in-each-language"],
                fmt::format("/locations/0/civic/{}/country", i), with->country, {});
    }
  }
}

void find_flattened_circle(const Document& expected, const Document& actual,
                           Differences& differences) {
  const auto has = [](const Document& document, auto is_wanted) {
    return !document.locations.empty() &&
           std::ranges::any_of(document.locations.front().baseline.shapes, is_wanted);
  };
  if (has(expected, [](const Shape& each) { return std::holds_alternative<Sphere>(each); }) &&
      has(actual,
          [](const Shape& each) { return std::holds_alternative<Circle>(each) && !is_3d(each); })) {
    object_to(differences, implementation_rules["keeps-polk-altitude"], "/locations/0/shapes/0",
              "a circle with an altitude", "a circle without one",
              only(meaning::Slip::altitude_dropped));
  }
}

/// Where a document gives no time, the only one that a product can know is the present.
void find_invented_time(const Document& expected, const Document& actual, double now,
                        Differences& differences) {
  constexpr double day = 86400;
  auto given = std::ranges::count_if(
      expected.locations, [](const Location& each) { return !each.holder.timestamp.empty(); });
  for (std::size_t i = 0; i < actual.locations.size(); ++i) {
    const std::string& text = actual.locations[i].holder.timestamp;
    const auto time = parse_date_time(text);
    if (!time || std::abs(*time - now) < day || given-- > 0) continue;
    object_to(differences, implementation_rules["no-invented-time"],
              fmt::format("/locations/{}/timestamp", i), {}, text);
  }
}

void find_loose_text_in_report(const json::Value& report, Differences& differences) {
  meaning::each_leaf(report, [&](const std::string& path, const json::Value& leaf) {
    const auto* text = leaf.as<std::string>();
    if (text == nullptr || collapse(*text) == *text || path.find("Xml/") < path.size()) return;
    const meaning::Field& field = meaning::field_at(path);
    if (field.feature != Feature::address && field.id != "map-url") return;
    object_to(differences, implementation_rules["collapses-white-space"], path, collapse(*text),
              leaf, only(meaning::Slip::white_space));
  });
}

/// The mutators' tree has each value as it stands on the wire.
void find_loose_text_on_wire(Format format, std::string_view output, Differences& differences) {
  fuzz::Node root = fuzz::parse_tree(format, output);
  for (const fuzz::Site site : fuzz::sites_of(root)) {
    const std::string& value = site.node().value;
    const bool is_text = site.node().children.empty() && !find_invalid_utf8(value) &&
                         std::ranges::none_of(value, is_control);
    // An extension without a text still has the space before it (RFC 6848 §3.2).
    const bool is_empty_extension = site.node().label == "\x28" && collapse(value) + ' ' == value &&
                                    std::ranges::count(value, ' ') == 2;
    if (!is_text || is_empty_extension || collapse(value) == value) continue;
    const bool is_indented =
        value.find("\n   ") < value.size() || value.find("\n\t") < value.size();
    const bool is_map_url = site.node().kind == fuzz::Kind::tlv && site.node().label == "\x7f";
    object_to(differences,
              is_indented ? implementation_rules["collapses-white-space"]
                          : implementation_rules["sends-collapsed-text"],
              is_map_url ? "/locations/0/relative/0/map/url" : "/locations/0/civic",
              collapse(value), value, only(meaning::Slip::white_space));
  }
}

}  // namespace

Differences differences_as_written(const Case& test, const Document& expected,
                                   const CheckedOutput& checked, const Answer& answer) {
  const auto [from, to] = test.conversion;
  Differences differences;
  if (is_binary(from) && to == Format::xml) find_missing_country(*checked.document, differences);
  if (from == Format::tlv_polk && test.is_must() && test.vector->expect == Expect::accept)
    find_flattened_circle(expected, *checked.document, differences);
  if (from != Format::xml || test.vector->expect != Expect::accept) return differences;

  if (test.vector->scope != Scope::everything) return differences;
  find_loose_text_in_report(checked.report, differences);
  if (checked.was_tidied) find_loose_text_on_wire(to, answer.text, differences);
  if (!is_binary(to) && test.judges_envelope()) {
    find_invented_time(expected, *checked.document, answer.time, differences);
  }
  return differences;
}

}  // namespace pidflo::conformance
