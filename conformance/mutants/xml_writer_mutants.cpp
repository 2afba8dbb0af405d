#include <algorithm>
#include <array>
#include <cmath>

#include "byte_edits.hpp"
#include "mutant.hpp"

namespace pidflo::mutants {
namespace {

void round_to_six_decimals(Document& document) {
  each_number(document, [](Number& number) { number = std::round(number.binary64() * 1e6) / 1e6; });
}

void refuse_latitude_zero(Document& document) {
  bool refuses = false;
  each_earth_position(document, [&](Position& position) { refuses |= position.first == 0.0; });
  if (refuses) document.locations.clear();
}

void drop_altitude_zero(Document& document) {
  each_figure<Point>(document, [](Point& point) {
    if (point.position.third == 0.0) point.position.third.reset();
  });
}

void repeat_the_location(Document& document) {
  document.locations.push_back(document.locations.back());
}

void leave_rings_open(std::string& xml) {
  each_content(xml, "posList", [](std::string& lines) {
    lines.resize(std::min(lines.size(), lines.rfind('\n', lines.find_last_not_of(" \n"))));
  });
}

void write_yes_and_no(std::string& xml) {
  replace_all(xml, "-allowed>true<", "-allowed>yes<");
  replace_all(xml, "-allowed>false<", "-allowed>no<");
}

/// In the order of their CAtypes, as the example in §5.1 of RFC 7035 has them.
void put_building_before_floor(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& lines) {
    const std::size_t floor = lines.find("<ca:FLR");
    const std::size_t building = lines.find("<ca:BLD");
    if (floor == std::string::npos || building == std::string::npos) return;
    const auto at = [&](std::size_t offset) { return lines.data() + offset; };
    std::rotate(at(floor), at(building), at(lines.find('\n', building)));
  });
}

void write_decimal_commas(std::string& xml) {
  each_content(xml, "radius", [](std::string& number) { std::ranges::replace(number, '.', ','); });
}

constexpr Conversion xml_writer = writing(Format::xml);

constexpr auto xml_writer_table = std::to_array<Mutant>({
    {"xml-write-swapped-axes", xml_writer, {}, swap_latitude_and_longitude},
    {"xml-write-loses-sign-near-zero", xml_writer, {}, lose_sign_near_zero},
    {"xml-write-six-decimals", xml_writer, {}, round_to_six_decimals},
    {"xml-write-refuses-latitude-0", xml_writer, {}, refuse_latitude_zero},
    {"xml-write-drops-altitude-0", xml_writer, {}, drop_altitude_zero},
    {"xml-write-drops-seat", xml_writer, {}, drop_field<CaType::seat>},
    {"xml-write-repeats-location", xml_writer, {}, repeat_the_location},
    {"xml-write-clockwise",
     xml_writer,
     {},
     [](Document& document) { each_ring(document, std::ranges::reverse); }},

    {"xml-write-open-ring", xml_writer, {}, {}, leave_rings_open},
    {"xml-write-yes-and-no", xml_writer, {}, {}, write_yes_and_no},
    {"xml-write-catype-order", xml_writer, {}, {}, put_building_before_floor},
    {"xml-write-decimal-comma", xml_writer, {}, {}, write_decimal_commas},
    {"xml-write-no-escapes",
     xml_writer,
     {},
     {},
     [](std::string& xml) { replace_all(xml, "&amp;", "&"); }},
    {"xml-write-2d-crs-with-altitude",
     xml_writer,
     {},
     {},
     [](std::string& xml) { replace_all(xml, "EPSG::4979", "EPSG::4326"); }},
    {"xml-write-degrees-as-radians",
     xml_writer,
     {},
     {},
     [](std::string& xml) { replace_all(xml, "EPSG::9102", "EPSG::9101"); }},
    {"xml-write-no-usage-rules",
     xml_writer,
     {},
     {},
     [](std::string& xml) { replace_all(xml, "<gp:usage-rules/>", ""); }},
    {"xml-write-offset-in-wgs84",
     xml_writer,
     {},
     {},
     [](std::string& xml) {
       replace_all(xml, "urn:ietf:params:geopriv:relative:2d", "urn:ogc:def:crs:EPSG::4326");
     }},
});

}  // namespace

std::span<const Mutant> xml_writer_mutants() { return xml_writer_table; }

}  // namespace pidflo::mutants
