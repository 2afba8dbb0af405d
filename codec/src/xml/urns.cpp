#include "xml/urns.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numbers>
#include <string>

#include "model/rules/xml.hpp"
#include "text/strings.hpp"
#include "xml/values.hpp"

namespace pidflo::xml {
namespace {

constexpr auto reference_systems = std::to_array<Crs>({
    {"urn:ogc:def:crs:EPSG::4326", Frame::geodetic, 2, Datum::wgs84},
    {"urn:ogc:def:crs:EPSG::4979", Frame::geodetic, 3, Datum::wgs84},
    {"urn:ietf:params:geopriv:relative:2d", Frame::relative, 2, Datum::wgs84},
    {"urn:ietf:params:geopriv:relative:3d", Frame::relative, 3, Datum::wgs84},
    {"urn:ogc:def:crs:EPSG::4269", Frame::geodetic, 2, Datum::nad83_navd88},
});

/// The code in an EPSG name, however it is spelt: "EPSG:4326", "urn:ogc:def:crs:EPSG:6.6:4326",
/// "http://www.opengis.net/def/crs/EPSG/0/4326". Not "epsg.xml#4326", which puts longitude first.
std::string epsg_code(std::string_view name) {
  std::string lower = lower_case(name);
  std::erase_if(lower, is_blank);
  const std::size_t authority = lower.find("epsg");
  if (authority == std::string::npos ||
      lower.find_first_not_of("0123456789.:/", authority + 4) != std::string::npos) {
    return {};
  }
  const std::size_t separator = lower.find_last_of(":/");
  return separator == std::string::npos || separator < authority ? "" : lower.substr(separator + 1);
}

bool is_other_spelling(std::string_view name, std::string_view urn) {
  const std::string code = epsg_code(urn);
  return equal_ignoring_case(name, urn) || (!code.empty() && epsg_code(name) == code);
}

/// The candidate that `name` is, or is another spelling of; or null.
template <class Candidates, class UrnOf>
auto find_urn(const Element& element, std::string_view name, const Candidates& candidates,
              UrnOf urn_of, Findings& findings) -> decltype(candidates.data()) {
  if (const auto exact = std::ranges::find(candidates, name, urn_of); exact != candidates.end()) {
    return &*exact;
  }
  for (const auto& candidate : candidates) {
    const std::string_view urn = std::invoke(urn_of, candidate);
    if (!is_other_spelling(name, urn)) continue;
    findings.add(xml_rules["urn-spelling"], element.where(), "{} is read as \"{}\"", quote(name),
                 urn);
    return &candidate;
  }
  return nullptr;
}

}  // namespace

const Crs& crs_for(Frame frame, bool three_dimensions, Datum datum) {
  if (frame == Frame::geodetic && datum != Datum::wgs84) return reference_systems.back();
  return reference_systems[(frame == Frame::relative ? 2 : 0) + (three_dimensions ? 1 : 0)];
}

const Crs* read_crs(const Element& element, std::string_view name, Frame frame,
                    Findings& findings) {
  const Crs* crs = find_urn(element, name, reference_systems, &Crs::urn, findings);
  if (crs == nullptr && frame == Frame::geodetic) {
    findings.refuse(xml_rules["crs-known"], element.where(), "the reference system {} is unknown",
                    quote(name));
    return nullptr;
  }
  if (crs == nullptr || crs->frame != frame) {
    findings.refuse(xml_rules["crs-relative"], element.where(), "{} cannot be in {}",
                    frame == Frame::relative ? "an offset" : "a place on the earth", quote(name));
    return nullptr;
  }
  if (crs->datum != Datum::wgs84) {
    findings.add(xml_rules["crs-nad83"], element.where(), "the shape is in NAD83, not WGS 84");
  }
  return crs;
}

std::optional<Number> read_measure(const Element& element, Quantity quantity, Findings& findings) {
  static constexpr std::array units{metres_urn, degrees_urn, radians_urn};
  const bool is_length = quantity == Quantity::length;
  const auto allowed = is_length ? std::span(units).first(1) : std::span(units).subspan(1);
  const Rule& rule = is_length ? xml_rules["unit-length"] : xml_rules["unit-angle"];

  const auto value = read_number(element, Stake::place, findings);
  const auto uom = element.attribute("uom");
  if (!uom) return findings.refuse(rule, element.where(), "{} has no unit", element.name);
  const std::string_view* unit = find_urn(element, *uom, allowed, std::identity(), findings);
  if (unit == nullptr) {
    return findings.refuse(rule, element.where(), "{} has the unit {}, which is not the URN for {}",
                           element.name, quote(*uom), is_length ? "metres" : "degrees or radians");
  }
  if (!value || unit != &units.back()) return value;
  return value->binary64() * 180 / std::numbers::pi;
}

}  // namespace pidflo::xml
