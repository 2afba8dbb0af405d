#include "xml/write_place.hpp"

#include <array>
#include <bitset>

#include "model/civic_table.hpp"
#include "model/location.hpp"
#include "number/number_text.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "xml/write_shape.hpp"

namespace pidflo::xml {
namespace {

bool can_be_element(const CivicExtension& extension) {
  const std::string_view uri = extension.namespace_uri;
  return is_xml_name(extension.name) && classify_namespace(uri) == Ns::foreign &&
         uri != xml_namespace && uri != "http://www.w3.org/2000/xmlns/" &&
         uri.size() <= max_namespace_bytes;
}

std::string_view own_language(const LocalText& text, const CivicAddress& address) {
  return equal_ignoring_case(text.lang, address.lang) ? std::string_view() : text.lang;
}

void write_civic_fields(Markup& out, const CivicAddress& address) {
  std::bitset<static_cast<std::size_t>(CaType::pom) + 1> present;
  for (const CivicField& field : address.fields) present.set(static_cast<std::size_t>(field.type));
  for (const CivicElement& element : civic_elements) {
    if (!present[static_cast<std::size_t>(element.type)]) continue;
    const LocalText* text = address.find(element.type);
    // RFC 5139 §3.5: a place type is a token from a registry, in no language.
    const bool has_language = element.type != CaType::plc;
    out.text({Ns::civic, element.name}, text->value,
             {{"xml:lang", has_language ? own_language(*text, address) : std::string_view()}});
  }
}

/// Returns whether there was anything to write.
bool write_address(Markup& out, const CivicAddress& address) {
  return out.element_unless_empty({Ns::civic, "civicAddress"}, {{"xml:lang", address.lang}}, [&] {
    out.text({Ns::civic, "country"}, address.country);
    write_civic_fields(out, address);
    for (const CivicExtension& extension : address.extensions) {
      if (can_be_element(extension)) {
        out.extension(extension.namespace_uri, extension.name, extension.text.value,
                      own_language(extension.text, address));
      } else {
        out.findings().cannot_carry(
            Part::extension, address.origin,
            "the civic extension {} in {} cannot be an XML element; json can "
            "carry it",
            quote(extension.name), quote(extension.namespace_uri));
      }
    }
    out.kept_xml(address.foreign_xml, Markup::Admit::foreign_but_no_simple_extension);
  });
}

void write_direction(Markup& out, std::string_view name, const std::optional<Direction>& value) {
  if (!value) return;
  const std::array angles{value->bearing, value->elevation.value_or(0)};
  out.numbers({Ns::dynamic, name}, std::span(angles).first(value->elevation ? 2 : 1));
}

void write_dynamic(Markup& out, const Dynamic& dynamic) {
  out.element_unless_empty({Ns::dynamic, "Dynamic"}, {}, [&] {
    write_direction(out, "orientation", dynamic.orientation);
    if (dynamic.speed) out.numbers({Ns::dynamic, "speed"}, {&*dynamic.speed, 1});
    write_direction(out, "heading", dynamic.heading);
    out.kept_xml(dynamic.foreign_xml);
  });
}

void write_confidence(Markup& out, const Confidence& confidence) {
  const bool known_pdf = confidence.pdf != Confidence::Pdf::unknown;
  out.text({Ns::confidence, "confidence"},
           confidence.percent ? decimal_text(*confidence.percent) : "unknown",
           {{"pdf", known_pdf ? name(confidence.pdf) : ""}});
}

void write_place(Markup& out, const Place& place) {
  bool is_named = !place.shapes.empty();
  const auto write_addresses = [&] {
    for (const CivicAddress& address : place.civic) is_named |= write_address(out, address);
  };
  // RFC 5491 §3, rule 7: the coarser part comes first.
  if (place.civic_first) write_addresses();
  for (const Shape& shape : place.shapes) write_shape(out, shape, Frame::geodetic, place.datum);
  if (place.confidence) write_confidence(out, *place.confidence);
  if (!place.civic_first) write_addresses();
  // An empty reference would even move the offset's start to the baseline.
  if (!is_named && names_a_place(place) && !out.findings().refused()) {
    out.findings().cannot_carry(Part::address, place.origin,
                                "no part of the address can be written as XML; json can carry it");
  }
  if (place.dynamic) write_dynamic(out, *place.dynamic);
  out.kept_xml(place.foreign_xml);
}

void write_map(Markup& out, const Map& map) {
  const Where where(map.origin, "map");
  if (!is_uri_reference(trim(map.url))) {
    out.findings().leave_out(Part::map, where, "the map, since {} is no URI", quote(map.url));
    return;
  }
  const bool typed = is_media_type(map.media_type);
  if (!typed && !map.media_type.empty()) {
    out.findings().lose({Part::map_media_type, Fate::replaced}, where,
                        "the media type {} is written as {}", quote(map.media_type),
                        default_media_type);
  }
  out.element({Ns::relative, "map"}, {}, [&] {
    out.text({Ns::relative, "url"}, collapse(map.url),
             {{"type", typed ? map.media_type : default_media_type}});
    out.numbers({Ns::relative, "offset"}, map.offset);
    if (map.orientation) out.numbers({Ns::relative, "orientation"}, {&*map.orientation, 1});
    out.numbers({Ns::relative, "scale"}, map.scale);
  });
}

}  // namespace

void write_location_info(Markup& out, const Location& location) {
  write_place(out, location.baseline);
  for (const RelativeLocation& relative : location.relative) {
    out.element({Ns::relative, "relative-location"}, {}, [&] {
      out.element({Ns::relative, "reference"}, {}, [&] { write_place(out, relative.reference); });
      out.element({Ns::relative, "offset"}, {},
                  [&] { write_shape(out, relative.offset, Frame::relative, Datum::wgs84); });
      if (relative.map) write_map(out, *relative.map);
      out.kept_xml(relative.foreign_xml);
    });
  }
}

}  // namespace pidflo::xml
