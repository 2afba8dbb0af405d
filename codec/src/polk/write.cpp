#include <algorithm>

#include "bytes/byte_writer.hpp"
#include "format/uncarried.hpp"
#include "model/civic_table.hpp"
#include "model/location.hpp"
#include "model/shape.hpp"
#include "number/number_text.hpp"
#include "polk/field.hpp"
#include "polk/polk.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::polk {
namespace {

constexpr std::size_t longest_value = 255;

std::string signed_text(Number number) {
  const std::string text = decimal_text(number);
  return text.starts_with('-') ? text : '+' + text;
}

/// The types of a point's four parts.
struct PointTypes {
  Loctype latitude, longitude, altitude, unit;
};
constexpr PointTypes point_types{Loctype::latitude, Loctype::longitude, Loctype::altitude,
                                 Loctype::unit};
constexpr PointTypes center_types{Loctype::center_latitude, Loctype::center_longitude,
                                  Loctype::center_altitude, Loctype::center_unit};

Position flat(const Position& position) { return {position.first, position.second, std::nullopt}; }

bool has_language(const CivicAddress& address) {
  const auto tagged = [](const auto& part) { return !part.text.lang.empty(); };
  return !address.lang.empty() || std::ranges::any_of(address.fields, tagged) ||
         std::ranges::any_of(address.extensions, tagged);
}

class PayloadWriter {
 public:
  PayloadWriter(const Location& location, const WriteContext& context)
      : location_(location),
        place_(location.baseline),
        narrow_(context.options.polk_narrow_types),
        advice_(context.advice),
        findings_(context.findings) {}

  std::string write() && {
    const Shape* shape = place_.shapes.empty() ? nullptr : &place_.shapes.front();
    const bool is_polygon = shape && std::holds_alternative<Polygon>(*shape);
    choose_address();
    report_losses(is_polygon);

    const bool address_first = !shape || (place_.civic_first && !is_polygon);
    // §4.2 read backwards: the floor beside a flat shape is its altitude.
    if (!address_first && !is_3d(*shape)) floor_ = address_.find(CaType::flr);
    if (address_first) put_address();
    if (shape) put_shape(*shape);
    if (!address_first) put_address();
    if (out_.bytes().empty() && !findings_.refused()) {
      refuse(Part::location, place_.origin,
             "a location with neither a shape nor a civic element below the country",
             location_.elin.empty() ? "xml, json, " + advice_.any_with(&Carried::country)
                                    : "json or " + advice_.any_with(&Carried::elin));
    }

    if (place_.datum != Datum::wgs84) {
      put(Loctype::datum, std::to_string(static_cast<int>(place_.datum)));
    }
    if (location_.valid_for) put(Loctype::valid_for, std::to_string(*location_.valid_for));
    put_unknown_tlvs();
    return std::move(out_).bytes();
  }

 private:
  void lose(Part part, Origin origin, std::string_view what) {
    findings_.lose({part, Fate::left_out}, origin, "tlv-polk has no place for {}", what);
  }

  void refuse(Part part, Origin origin, std::string_view what, std::string_view formats) {
    findings_.cannot_carry(part, origin, "tlv-polk cannot carry {}; use {}", what, formats);
  }

  void choose_address() {
    for (const CivicAddress& address : place_.civic) {
      if (!has_content(address)) continue;
      if (has_content(address_)) {
        lose(Part::further_address, address.origin,
             address.lang.empty() ? "a further address" : "the address in " + address.lang);
      } else {
        address_ = address;
      }
    }
  }

  void report_losses(bool is_polygon) {
    report_uncarried_fields(location_, descriptor.carries, descriptor.name, findings_);
    if (place_.dynamic) lose(Part::dynamic, place_.origin, "orientation, speed and heading");
    if (!address_.country.empty())
      lose(Part::country, address_.origin, "the country " + quote(address_.country));
    if (has_language(address_)) lose(Part::language, address_.origin, "the language of an address");
    if (location_.centerpoint && !is_polygon) {
      lose(Part::centerpoint, location_.origin, "a centerpoint without a polygon");
    }
    if (is_polygon && place_.civic_first && has_content(address_)) {
      lose(Part::order, address_.origin, "an address before a polygon, so it follows the polygon");
    }
  }

  void put(Loctype type, std::string_view value) {
    if (narrow_) {
      out_.put_u8(static_cast<std::uint8_t>(type));
    } else {
      out_.put_u16(static_cast<std::uint16_t>(type));
    }
    const auto length = out_.open_length(1);
    out_.put(value);
    if (!out_.close_length(length)) {
      refuse(Part::long_value, place_.origin,
             fmt::format("the {} bytes of {} {}, since a value has at most {}", value.size(),
                         name(type), quote(value), longest_value),
             "xml or json");
    }
  }

  void put_address() {
    for (const CivicField& field : address_.fields) {
      if (&field.text != floor_) put(static_cast<Loctype>(field.type), field.text.value);
    }
    for (const CivicExtension& extension : address_.extensions) {
      if (!fits_catype_40(extension.namespace_uri, extension.name)) {
        lose(Part::extension, address_.origin,
             "an extension whose namespace is no plain URI, or name no XML name");
        continue;
      }
      put(Loctype::civic_extension,
          fmt::format("{} {} {}", extension.namespace_uri, extension.name, extension.text.value));
    }
  }

  void put_point(const PointTypes& types, const Position& position, bool with_floor) {
    put(types.latitude, signed_text(position.first));
    put(types.longitude, signed_text(position.second));
    if (position.third) {
      put(types.altitude, signed_text(*position.third));
      put(types.unit, unit_metres);
    } else if (with_floor && floor_) {
      put(types.altitude, floor_->value);
      put(types.unit, unit_floors);
    }
  }

  void put_shape(const Shape& shape) {
    const auto put_round = [&](const auto& round) {
      put_point(point_types, round.center, true);
      put(Loctype::radius, decimal_text(round.radius));
    };
    std::visit(Overloaded{[&](const Point& point) { put_point(point_types, point.position, true); },
                          [&](const Circle& circle) { put_round(circle); },
                          [&](const Sphere& sphere) { put_round(sphere); },
                          [&](const Polygon& polygon) { put_polygon(polygon); },
                          [&](const auto& other) {
                            refuse(Part::baseline_shape, other.origin,
                                   fmt::format("the shape {}, which the draft leaves undefined",
                                               shape_name(shape)),
                                   fmt::format("xml or json, or {} for a box around it",
                                               advice_.any_with(&Carried::every_shape)));
                          }},
               shape);
  }

  /// The vertices without any that a reader would take for GML's closing point.
  std::span<const Position> open_ring(const Polygon& polygon) {
    std::span<const Position> ring = polygon.vertices;
    while (ring.size() > 1 && ring.back() == ring.front()) ring = ring.first(ring.size() - 1);
    if (ring.size() < 3) {
      refuse(Part::shape_size, polygon.origin,
             "a polygon that returns to its start before its third point", "xml or json");
    } else if (ring.size() != polygon.vertices.size()) {
      lose(Part::closing_vertex, polygon.origin, "a last vertex that repeats the first");
    }
    return ring;
  }

  // §2.3 allows an altitude on every point, but elsewhere forbids more than one. So we state it
  // once where that is enough, and on the centerpoint if that has one, as recommended.
  void put_polygon(const Polygon& polygon) {
    const auto ring = open_ring(polygon);
    if (ring.empty()) return;
    const std::optional<Number>& level = ring.front().third;
    std::optional<Position> center = location_.centerpoint;
    if (center && center->third && !level) {
      lose(Part::centerpoint_altitude, location_.origin,
           "the altitude of a 2D polygon's centerpoint");
      center->third.reset();
    }
    const bool center_is_3d = center && center->third;
    const bool on_every_point =
        (center_is_3d && center->third != level) ||
        std::ranges::any_of(ring, [&](const Position& vertex) { return vertex.third != level; });

    put(Loctype::count, std::to_string(ring.size()));
    for (const Position& vertex : ring) {
      const bool first = &vertex == ring.data();
      const bool with_altitude = on_every_point || (first && !center_is_3d);
      put_point(point_types, with_altitude ? vertex : flat(vertex), first && !center);
    }
    if (center) put_point(center_types, *center, true);
  }

  void put_unknown_tlvs() {
    for (const UnknownTlv& tlv : place_.unknown_tlvs) {
      if (tlv.registry != UnknownTlv::Registry::polk) continue;
      const Loctype type{tlv.type};
      if (!name(type).empty()) {
        lose(Part::unknown_tlv, place_.origin,
             fmt::format("unknown TLV {}, which a reader would take for {}", tlv.type, name(type)));
      } else if ((narrow_ && tlv.type > 0xff) || tlv.value.size() > longest_value) {
        lose(Part::unknown_tlv, place_.origin,
             fmt::format("unknown TLV {}, which does not fit a header", tlv.type));
      } else {
        put(type, tlv.value);
      }
    }
  }

  const Location& location_;
  const Place& place_;
  bool narrow_;
  const Advice& advice_;
  Findings& findings_;
  CivicAddress address_;
  const LocalText* floor_ = nullptr;  ///< The floor of `address_`, if it travels as an altitude.
  ByteWriter out_;
};

}  // namespace

std::string write(const Document& document, const WriteContext& context) {
  Findings& findings = context.findings;
  const Location& location = sole_location(document, findings);
  const std::vector<Shape>& shapes = location.baseline.shapes;
  if (!location.relative.empty()) {
    findings.cannot_carry(
        Part::relative_location, location.relative.front().origin,
        "tlv-polk cannot carry a relative location; use {}",
        context.advice.any_with(&Carried::relative_without_country, {"xml", "json"}));
  }
  if (shapes.size() > 1) {
    findings.cannot_carry(Part::further_shape, origin_of(shapes[1]),
                          "tlv-polk cannot carry {} shapes, only one; use xml or json",
                          shapes.size());
  }
  if (findings.refused()) return {};
  return PayloadWriter(location, context).write();
}

}  // namespace pidflo::polk
