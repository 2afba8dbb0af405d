#include "judge/choices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "formats.hpp"
#include "geometry/vec.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

bool holds_lci(Format format) {
  return is_binary(format) && descriptor_of(format).carries.every_shape;
}

/// RFC 5491 §3, rule 2: the address and the coordinates of one message may get a tuple each.
void join_locations(Document& document) {
  Location& first = document.locations.front();
  for (Location& other : std::span(document.locations).subspan(1)) {
    if (!other.baseline.shapes.empty()) first.baseline.datum = other.baseline.datum;
    std::ranges::move(other.baseline.shapes, std::back_inserter(first.baseline.shapes));
    std::ranges::move(other.baseline.civic, std::back_inserter(first.baseline.civic));
    std::ranges::move(other.relative, std::back_inserter(first.relative));
    if (!first.lci) first.lci = other.lci;
    if (!first.what) first.what = other.what;
    if (first.elin.empty()) first.elin = other.elin;
  }
  document.locations.resize(1);
}

/// Rule 8 looks at the order only among holders of one kind.
void order_like(const Document& expected, Document& actual) {
  std::vector<Location> rest = std::exchange(actual.locations, {});
  for (const Location& wanted : expected.locations) {
    const auto next = std::ranges::find(rest, wanted.holder.kind,
                                        [](const Location& each) { return each.holder.kind; });
    if (next == rest.end()) continue;
    actual.locations.push_back(std::move(*next));
    rest.erase(next);
  }
  std::ranges::move(rest, std::back_inserter(actual.locations));
}

void pair_locations(const Case& test, Document& expected, Document& actual) {
  const auto [from, to] = test.conversion;
  if (expected.locations.empty() || actual.locations.empty()) return;
  if (holds_lci(from)) return join_locations(actual);
  // A recipient need act only on the location that rule 8 prefers. A relay is no recipient.
  if (actual.locations.size() == 1 && !to.is_sip && (from == Format::xml || is_binary(to))) {
    expected.locations = {*expected.preferred_location()};
  }
  const auto states_holder = [](const Location& each) {
    return each.holder.kind != Holder::Kind::unspecified;
  };
  if (std::ranges::all_of(actual.locations, states_holder)) order_like(expected, actual);
}

/// Rule 7 binds whoever writes PIDF-LO. The order of options or TLVs says nothing.
void allow_any_order(LocationPair pair) {
  if (pair.test.conversion.to == Format::xml && !is_binary(pair.test.conversion.from)) return;
  pair.actual.baseline.civic_first = pair.expected.baseline.civic_first;
}

bool lies_among_vertices(const Position& point, const std::vector<Shape>& shapes) {
  if (shapes.size() != 1 || ring_of(shapes.front()) == nullptr) return false;
  geometry::Box box;
  for (const Position& vertex : positions(shapes.front())) {
    const geometry::Vec way = geometry::to_vec(vertex) - geometry::to_vec(point);
    box.add({way.x, std::remainder(way.y, 360)});
  }
  // Across the antimeridian, the plain mean of the longitudes is on the other side of the earth.
  return box.low.x <= 0 && box.high.x >= 0 && box.low.y <= 0 && box.high.y >= 0 &&
         box.size().y < 180;
}

/// Polk draft §2.3 and §2.9: a sender may add these, and a receiver pass over them.
void allow_polk_options(LocationPair pair) {
  const auto [test, expected, actual] = pair;
  if (test.is_must() && !actual.centerpoint) expected.centerpoint.reset();
  if (test.is_must() && !actual.valid_for) expected.valid_for.reset();
  // §2.2 does not say whether a circle with an altitude is a sphere. That it keeps the altitude is
  // a demand of its own.
  if (test.conversion.from == Format::tlv_polk && test.is_must() &&
      expected.baseline.shapes.size() == 1) {
    if (const auto* sphere = std::get_if<Sphere>(&expected.baseline.shapes.front())) {
      const Position& center = sphere->center;
      for (const Position& at : {center, Position{center.first, center.second}}) {
        std::ranges::replace(actual.baseline.shapes, Shape(Circle{at, sphere->radius}),
                             expected.baseline.shapes.front());
      }
    }
  }
  if (test.conversion.to != Format::tlv_polk) return;
  if (!expected.valid_for) actual.valid_for.reset();
  if (!expected.centerpoint && actual.centerpoint &&
      lies_among_vertices(*actual.centerpoint, expected.baseline.shapes)) {
    actual.centerpoint.reset();
  }
}

/// XML Schema §3.2.17: a character beyond ASCII stands for its percent escapes.
std::string escaped_uri(std::string_view uri) {
  std::string escaped;
  for (const char c : uri) {
    escaped += (c & 0x80) != 0 ? fmt::format("%{:02X}", c & 0xff) : std::string(1, c);
  }
  return escaped;
}

void allow_escaped_uri(const std::string& expected, std::string& actual) {
  if (escaped_uri(expected) == actual) actual = expected;
}

void allow_map_choices(LocationPair pair) {
  const auto [test, expected, actual] = pair;
  for (std::size_t i = 0; i < std::min(expected.relative.size(), actual.relative.size()); ++i) {
    std::optional<Map>& wanted = expected.relative[i].map;
    std::optional<Map>& found = actual.relative[i].map;
    // Of damaged input, a location without its map is still the right place.
    if (!found && test.vector->tier == Tier::safety) wanted.reset();
    if (wanted && found) allow_escaped_uri(wanted->url, found->url);
  }
}

}  // namespace

Differences differences_beyond_choices(const Case& test, Document expected, Document actual,
                                       const Answer& answer, Demand demand) {
  const auto [from, to] = test.conversion;
  const bool has_radians = features_of(to, answer.text).has(Feature::radians);
  if (!test.judges_envelope()) expected.entity.clear();
  pair_locations(test, expected, actual);

  Differences differences;
  for (std::size_t i = 0; i < std::min(expected.locations.size(), actual.locations.size()); ++i) {
    const LocationPair pair{test, expected.locations[i], actual.locations[i]};
    if (holds_lci(from)) allow_coordinate_readings(pair);
    if (demand == Demand::corrected) {
      allow_wgs84(pair);
      if (leaves_rounding_open(test.conversion) && test.level != CaseLevel::should)
        allow_rounding(pair);
    }
    allow_beyond_scope(pair);
    if (holds_lci(to)) differences = allow_fitting_box(pair);
    allow_any_order(pair);
    allow_envelope_choices(pair, answer.time);
    allow_escaped_uri(pair.expected.usage_rules.external_ruleset,
                      pair.actual.usage_rules.external_ruleset);
    allow_address_choices(pair);
    allow_equal_shapes(pair, has_radians);
    allow_map_choices(pair);
    allow_polk_options(pair);
  }
  std::ranges::move(meaning::compare(expected, actual, {from, to, test.vector->tolerance}),
                    std::back_inserter(differences));
  std::erase_if(differences, [&](const auto& each) { return is_beyond_scope(test, each); });
  return differences;
}

}  // namespace pidflo::conformance
