// Faults of a PIDF-LO reader.

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <string>
#include <utility>

#include "blind_sets.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::third_set::xml_reading_faults {
namespace {

constexpr std::string_view blanks = " \t\r\n";

/// U+E000, which stands for a blank that has to outlast the reference's normalisation.
constexpr std::string_view kept_blank = "\xEE\x80\x80";

void restore_blanks(std::string& json) { replace_all(json, kept_blank, " "); }

void each_coordinate_list(std::string& xml, const Edit<std::string>& edit) {
  for (const auto name : {"pos", "posList"}) each_content(xml, name, edit);
}

// RFC 5139 §3.2: names are compared over the length of "RD", so a section or branch is the road.
void road_matched_by_prefix(Document& document) {
  each_address(document, [](CivicAddress& address) {
    for (const CaType type : {CaType::rdsec, CaType::rdbr, CaType::rdsubbr}) {
      if (const LocalText* text = address.find(type)) address.set(CaType::rd, *text);
      std::erase_if(address.fields, [&](const CivicField& field) { return field.type == type; });
    }
  });
}

// XML 1.0 §2.12: an element's xml:lang stays in force for the siblings that follow it.
void element_language_lingers(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& address) {
    std::string language;
    each_xml_leaf(address, [&](XmlLeaf& leaf) {
      if (contains(leaf.tag, "xml:lang")) {
        each_enclosed(leaf.tag, "xml:lang=\"", "\"", [&](std::string& tag) { language = tag; });
      } else if (!language.empty() && leaf.name != "PLC") {
        leaf.tag += " xml:lang=\"" + language + '"';
      }
    });
  });
}

// RFC 5139 §3.6: civic values are trimmed, but runs of blanks within them are left.
void inner_blanks_kept(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& address) {
    each_xml_leaf(address, [](XmlLeaf& leaf) {
      const auto first = leaf.text.find_first_not_of(blanks);
      if (first == leaf.text.npos) return;
      leaf.text = leaf.text.substr(first, leaf.text.find_last_not_of(blanks) + 1 - first);
      replace_all(leaf.text, "  ", std::string(kept_blank) + ' ');
    });
  });
}

// XML 1.0 §4.1: only decimal character references are expanded; hexadecimal ones stay as text.
void hex_references_kept(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) { replace_all(leaf.text, "&#x", "&amp;#x"); });
}

// RFC 5139 §4: the country, optional like every other element, is taken to be required.
void country_required(Document& document) {
  const auto lacks_country = [](const Location& location) {
    return std::ranges::any_of(location.baseline.civic,
                               [](const CivicAddress& address) { return address.country.empty(); });
  };
  if (std::ranges::any_of(document.locations, lacks_country)) document.locations.clear();
}

// RFC 5491 §5.2.2: a ring is looked for in posList alone, so a series of pos is refused.
void ring_needs_pos_list(std::string& xml) {
  bool refused = false;
  each_content(xml, "LinearRing", [&](std::string& ring) {
    if (contains(ring, "pos>") && !contains(ring, "posList")) refused = true;
  });
  if (refused) xml.clear();
}

// XML Schema 2 §3.2.5: coordinates go through a parser like from_chars, which allows no plus.
void plus_sign_refused(std::string& xml) {
  bool refused = false;
  each_coordinate_list(xml, [&](std::string& list) {
    std::string words = list;
    each_word(words, [&](std::string& word) { refused = refused || word.starts_with('+'); });
  });
  if (refused) xml.clear();
}

// XML Schema 2 §3.2.5: the pattern for a numeral starts at a digit, so .5 is found as 5.
void leading_point_skipped(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.name != "pos" && leaf.name != "posList" && !contains(leaf.tag, "uom")) return;
    each_word(leaf.text, [](std::string& word) {
      const auto point = word.find_first_not_of("+-");
      if (point != word.npos && word[point] == '.') word.erase(0, point + 1);
    });
  });
}

// XML 1.0 §3.1: the unit is searched for between double quotes, and is missing in single ones.
void single_quoted_unit_refused(std::string& xml) {
  if (contains(xml, "uom='")) xml.clear();
}

// RFC 5491 §5.2.7: the semi-axes of an ellipsoid are taken for whole axes and halved.
void ellipsoid_axes_halved(Document& document) {
  each_figure<Ellipsoid>(document, [](Ellipsoid& shape) {
    for (Number* axis : {&shape.semi_major_axis, &shape.semi_minor_axis, &shape.vertical_axis}) {
      *axis = axis->binary64() / 2;
    }
  });
}

// RFC 5491 §5: a check of plausibility raises a height below the ellipsoid to zero.
void depth_raised_to_zero(Document& document) {
  each_earth_position(document, [](Position& position) {
    if (position.third && position.third->binary64() < 0) position.third = 0.0;
  });
}

// RFC 7035 §4.11: both elements named offset have one handler, so the map's moves the target.
void map_offset_moves_target(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map || relative.map->offset.size() < 2) return;
    const auto place = [&](Position& position) {
      position.first = relative.map->offset[0];
      position.second = relative.map->offset[1];
    };
    std::visit(
        [&](auto& shape) {
          if constexpr (requires { shape.center; }) place(shape.center);
          if constexpr (requires { shape.position; }) place(shape.position);
        },
        relative.offset);
  });
}

// RFC 7035 §4.1: the metres of an offset have to pass the range check for degrees.
void offset_checked_as_degrees(Document& document) {
  bool refused = false;
  each_position(document, [&](Position& position) {
    refused = refused || std::abs(position.first.binary64()) > 90 ||
              std::abs(position.second.binary64()) > 180;
  });
  if (refused) document.locations.clear();
}

// RFC 7035 §4.11.1: the media type of a map is cut at the semicolon, and loses its parameters.
void map_type_without_parameters(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    std::string& type = relative.map->media_type;
    type = type.substr(0, type.find(';'));
  });
}

// XML Schema 2 §3.2.17: the indentation around a map's URL becomes part of the URL.
void map_url_untrimmed(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.name == "url") replace_all(leaf.text, " ", kept_blank);
  });
}

// RFC 7035 §4.11: a map without the optional scale cannot be drawn, and is thrown away.
void map_needs_scale(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map && relative.map->scale.empty()) relative.map.reset();
  });
}

// RFC 5491 §3, rule 8: holders go into a map sorted by id, which changes which one is first.
void holders_sorted_by_id(Document& document) {
  std::multimap<std::string, Location> by_id;
  for (const Location& location : document.locations) by_id.emplace(location.holder.id, location);
  document.locations.clear();
  for (auto& entry : by_id) document.locations.push_back(std::move(entry.second));
}

// RFC 4119 §2.2.3, §6.1: the method is an enumeration of the first entries of an open registry.
void later_methods_dropped(Document& document) {
  constexpr std::string_view known[] = {"GPS",           "A-GPS", "Manual", "DHCP",
                                        "Triangulation", "Cell",  "802.11"};
  for (Location& location : document.locations) {
    if (std::ranges::find(known, location.method.value) == std::end(known)) location.method = {};
  }
}

// XML Schema 2 §3.2.2: the permission is compared untrimmed, so a padded true counts as false.
void padded_boolean_as_false(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.name != "retransmission-allowed") return;
    if (leaf.text.find_first_of(blanks) != leaf.text.npos) leaf.text = "false";
  });
}

// RFC 5962 §3.1: a direction is read as one number, so its angle of elevation is lost.
void direction_of_one_angle(Document& document) {
  each_place(document, [](Place& place) {
    if (!place.dynamic) return;
    if (place.dynamic->orientation) place.dynamic->orientation->elevation.reset();
    if (place.dynamic->heading) place.dynamic->heading->elevation.reset();
  });
}

// RFC 5491 §3, rule 6: a location is civic or geodetic, so a compound one keeps its first part.
void compound_first_part_only(Document& document) {
  for (Location& location : document.locations) {
    Place& place = location.baseline;
    if (place.shapes.empty() || place.civic.empty()) continue;
    if (std::exchange(place.civic_first, false)) {
      place.shapes.clear();
      place.confidence.reset();
    } else {
      place.civic.clear();
    }
  }
}

constexpr Conversion from_xml = reading(Format::xml);
constexpr std::string_view civic = "xml-civic-reader";
constexpr std::string_view geodetic = "xml-geodetic-reader";
constexpr std::string_view relative = "xml-relative-reader";
constexpr std::string_view full = "xml-full-reader";

}  // namespace

std::span<const Mutant> all() {
  static constexpr Mutant table[] = {
      model_fault("xml-read-road-matched-by-prefix", from_xml, road_matched_by_prefix, civic),
      input_fault("xml-read-element-language-lingers", from_xml, element_language_lingers, civic),
      {"xml-read-inner-blanks-kept", from_xml, inner_blanks_kept, nullptr, restore_blanks, civic},
      input_fault("xml-read-hex-references-kept", from_xml, hex_references_kept, civic),
      model_fault("xml-read-country-required", from_xml, country_required, civic),
      input_fault("xml-read-ring-needs-pos-list", from_xml, ring_needs_pos_list, geodetic),
      input_fault("xml-read-plus-sign-refused", from_xml, plus_sign_refused, geodetic),
      input_fault("xml-read-leading-point-skipped", from_xml, leading_point_skipped, geodetic),
      input_fault("xml-read-single-quoted-unit-refused", from_xml, single_quoted_unit_refused,
                  geodetic),
      model_fault("xml-read-ellipsoid-axes-halved", from_xml, ellipsoid_axes_halved, geodetic),
      model_fault("xml-read-depth-raised-to-zero", from_xml, depth_raised_to_zero, geodetic),
      model_fault("xml-read-map-offset-moves-target", from_xml, map_offset_moves_target, relative),
      model_fault("xml-read-offset-checked-as-degrees", from_xml, offset_checked_as_degrees,
                  relative),
      model_fault("xml-read-map-type-without-parameters", from_xml, map_type_without_parameters,
                  relative),
      {"xml-read-map-url-untrimmed", from_xml, map_url_untrimmed, nullptr, restore_blanks,
       relative},
      model_fault("xml-read-map-needs-scale", from_xml, map_needs_scale, relative),
      model_fault("xml-read-holders-sorted-by-id", from_xml, holders_sorted_by_id, full),
      model_fault("xml-read-later-methods-dropped", from_xml, later_methods_dropped, full),
      input_fault("xml-read-padded-boolean-as-false", from_xml, padded_boolean_as_false, full),
      model_fault("xml-read-direction-of-one-angle", from_xml, direction_of_one_angle, full),
      model_fault("xml-read-compound-first-part-only", from_xml, compound_first_part_only, full),
  };
  return table;
}

}  // namespace pidflo::mutants::third_set::xml_reading_faults
