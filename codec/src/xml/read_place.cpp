#include "xml/read_place.hpp"

#include <algorithm>

#include "model/location.hpp"
#include "model/rules/values.hpp"
#include "model/rules/xml.hpp"
#include "model/validate.hpp"
#include "text/strings.hpp"
#include "xml/read_civic.hpp"
#include "xml/read_relative.hpp"
#include "xml/read_shape.hpp"
#include "xml/regrouping.hpp"
#include "xml/urns.hpp"
#include "xml/values.hpp"

namespace pidflo::xml {
namespace {

constexpr auto place_slots = with_shape_slots(std::array{
    Slot{Ns::civic, "civicAddress", 0, Repeat::allowed},
    Slot{Ns::relative, "relative-location", 0, Repeat::allowed},
    Slot{Ns::dynamic, "Dynamic", 0, Repeat::must_agree},
    Slot{Ns::confidence, "confidence", 0, Repeat::must_agree},
    Slot{Ns::gml, "location", 0, Repeat::allowed},
    Slot{Ns::shapes, "height", 0, Repeat::must_agree},
    foreign_slot(0),
});

/// The children that are not read in document order.
struct PlaceChildren {
  const Element& parent;
  Match relative;
  Match dynamic;
  Match confidence;
  Match height;
  Match foreign;
  bool all_understood;
};

PlaceChildren match_place(const Element& given, Regrouping& regrouping, Findings& findings) {
  const Element& element = regrouping.lift_confidence(given);
  std::array<Match, place_slots.size()> matches;
  const bool all_understood = match_children(element, place_slots, matches, findings);
  return {element, matches[1], matches[2], matches[3], matches[5], matches[6], all_understood};
}

std::optional<Direction> read_direction(Match element, Stake stake, Findings& findings) {
  const auto angles = element ? read_numbers(*element, stake, findings) : std::nullopt;
  if (!angles) return std::nullopt;
  if (angles->empty() || angles->size() > 2) {
    return reject_value(stake, xml_rules["xml-value"], *element,
                        fmt::format("there are {} angles, not one or two", angles->size()),
                        findings);
  }
  return Direction{angles->front(),
                   angles->size() == 2 ? std::optional(angles->back()) : std::nullopt};
}

/// An orientation turns the axes of an offset (RFC 7035 §4.1), so there it is part of the place.
std::optional<Dynamic> read_dynamic(const Element& element, Stake orientation_stake,
                                    Findings& findings) {
  static constexpr std::array slots{
      Slot{Ns::dynamic, "orientation", 0, Repeat::must_agree},
      Slot{Ns::dynamic, "speed", 1, Repeat::keep_first},
      Slot{Ns::dynamic, "heading", 2, Repeat::keep_first},
      foreign_slot(3),
  };
  const auto [orientation, speed, heading, foreign] = orientation_stake == Stake::place
                                                          ? match_all(element, slots, findings)
                                                          : match(element, slots, findings);
  Dynamic dynamic;
  dynamic.orientation = read_direction(orientation, orientation_stake, findings);
  if (speed && read_unitless_text(*speed, Stake::optional_data, findings)) {
    dynamic.speed = read_number(*speed, Stake::optional_data, findings);
  }
  dynamic.heading = read_direction(heading, Stake::optional_data, findings);
  keep_foreign(foreign, dynamic.foreign_xml);
  return dynamic == Dynamic{} ? std::nullopt : std::optional(std::move(dynamic));
}

Confidence read_confidence(const Element& element, Findings& findings) {
  Confidence confidence;
  const std::string_view pdf = trim(element.attribute("pdf").value_or("unknown"));
  for (const auto known : {Confidence::Pdf::normal, Confidence::Pdf::rectangular}) {
    if (pdf == name(known)) confidence.pdf = known;
  }
  if (pdf != name(confidence.pdf)) {
    findings.add(xml_rules["xml-value"], element.where(), "the pdf {} is read as unknown",
                 quote(pdf));
    findings.cite(schema_clause(Ns::confidence));
    findings.advise("write normal, rectangular or unknown");
  }

  // A bad value becomes "unknown": leaving the element out would claim 95% (RFC 7459 §4.1).
  const std::string text = read_token(Match(&element), findings);
  if (const auto percent = Number::parse(text); percent && is_valid_confidence(*percent)) {
    confidence.percent = percent;
  } else if (text != "unknown") {
    findings.add(value_rules["confidence-range"], element.where(),
                 "the confidence {} is read as unknown", quote(text));
  }
  return confidence;
}

void add_shape(const Element& element, Place& place, Findings& findings) {
  auto read = read_shape(element, Frame::geodetic, findings);
  if (!read) return;
  if (!place.shapes.empty() && place.datum != read->datum) {
    findings.refuse(xml_rules["crs-known"], element.where(), "the shapes are on different datums");
    return;
  }
  if (place.shapes.empty()) place.civic_first = !place.civic.empty();
  place.datum = read->datum;
  place.shapes.push_back(std::move(read->shape));
}

void add_shapes_and_addresses(const Element& parent, Stake stake, Place& place,
                              Findings& findings) {
  for (const Element* child = parent.first_child; child; child = child->next_sibling) {
    if (child->ns == Ns::foreign) continue;
    if (child->name == "civicAddress") {
      CivicAddress address = read_civic(*child, stake, findings);
      if (has_content(address)) place.civic.push_back(std::move(address));
    } else if (is_shape(*child)) {
      add_shape(*child, place, findings);
    } else if (child->name == "location") {
      static constexpr auto slots = with_shape_slots(std::array<Slot, 0>{});
      findings.add(xml_rules["gml-legacy-form"], child->where(), "gml:location wraps the shape");
      match_all(*child, slots, findings);
      for (const Element* inner = child->first_child; inner; inner = inner->next_sibling) {
        if (is_shape(*inner)) add_shape(*inner, place, findings);
      }
    }
  }
}

// Polk draft §4.2, choice 2.
void add_height(const Element& element, Place& place, Findings& findings) {
  auto* point = place.shapes.size() == 1 ? std::get_if<Point>(&place.shapes.front()) : nullptr;
  if (point == nullptr || point->position.third) {
    findings.refuse(xml_rules["xml-point-height"], element.where(),
                    "height stands beside no 2D point, so what it measures is in doubt");
    findings.advise("use a prism for a height, or a third coordinate for an altitude");
    return;
  }
  findings.add(xml_rules["xml-point-height"], element.where(), "height is read as the altitude");
  point->position.third = read_measure(element, Quantity::length, findings);
}

/// Where an offset starts from the place, each detail of it is at `stake`.
void read_place(const PlaceChildren& children, Stake stake, Place& place, Findings& findings) {
  place.origin = children.parent.origin();
  add_shapes_and_addresses(children.parent, stake, place, findings);
  if (children.height) add_height(*children.height, place, findings);
  if (children.dynamic) place.dynamic = read_dynamic(*children.dynamic, stake, findings);
  if (children.confidence) place.confidence = read_confidence(*children.confidence, findings);
  keep_foreign(children.foreign, place.foreign_xml);
}

}  // namespace

void read_location_info(const Element& element, Location& location, Findings& findings) {
  Regrouping regrouping(findings);
  const PlaceChildren children = match_place(element, regrouping, findings);
  read_place(children, children.relative ? Stake::place : Stake::optional_data, location.baseline,
             findings);
  for (const Element& child : children.relative) {
    if (!read_relative(child, location.relative.emplace_back(), findings))
      location.relative.pop_back();
  }
  // What was not understood may be what turns or moves the axes.
  if (!children.all_understood && children.relative) findings.withhold_result();
  // Passing over a misspelt shape would let rule 8 pick another location in its stead.
  if (!children.all_understood && !names_a_place(location)) findings.withhold_result();
}

void read_reference(const Element& element, Place& reference, Findings& findings) {
  Regrouping regrouping(findings);
  const PlaceChildren children = match_place(element, regrouping, findings);
  read_place(children, Stake::place, reference, findings);
  if (!children.all_understood) findings.withhold_result();
  if (children.relative) {
    findings.refuse(
        value_rules["relative-reference"], element.where(),
        "a part of the reference is not a shape or an address, so its place is in doubt");
  }
}

bool is_location_part(const Element& element) {
  return element.ns != Ns::foreign &&
         std::ranges::find(place_slots, element.name, &Slot::name) != place_slots.end();
}

}  // namespace pidflo::xml
