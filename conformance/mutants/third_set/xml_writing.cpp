// Faults of a PIDF-LO writer or rewriter.

#include <algorithm>
#include <chrono>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>

#include "blind_sets.hpp"
#include "text/syntax.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::third_set::xml_writing_faults {
namespace {

/// Edits the lines of each posList, of which the reference writes one for each position.
void each_ring_text(std::string& xml, const Edit<std::vector<std::string>>& edit) {
  each_content(xml, "posList", [&](std::string& list) {
    std::vector<std::string> lines;
    for (std::size_t at = 0; at < list.size();) {
      const auto end = std::min(list.find('\n', at), list.size());
      if (list.find_first_not_of(' ', at) < end) lines.push_back(list.substr(at, end - at));
      at = end + 1;
    }
    if (lines.empty()) return;
    edit(lines);
    list = "\n";
    for (const std::string& line : lines) list += line + '\n';
  });
}

// XML 1.0 §2.1: the number of characters is used as the number of bytes, which cuts the end off.
void length_in_characters(std::string& xml) {
  xml.resize(std::ranges::count_if(xml, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

// XML 1.0 §4.1: an escaper for HTML names accented letters by entities that are not declared.
void html_entities(std::string& xml) {
  constexpr std::pair<std::string_view, std::string_view> entities[] = {
      {"à", "&agrave;"}, {"á", "&aacute;"}, {"â", "&acirc;"},  {"ã", "&atilde;"}, {"ä", "&auml;"},
      {"å", "&aring;"},  {"ç", "&ccedil;"}, {"è", "&egrave;"}, {"é", "&eacute;"}, {"ê", "&ecirc;"},
      {"í", "&iacute;"}, {"ñ", "&ntilde;"}, {"ó", "&oacute;"}, {"ô", "&ocirc;"},  {"ö", "&ouml;"},
      {"ø", "&oslash;"}, {"ú", "&uacute;"}, {"ü", "&uuml;"},   {"ß", "&szlig;"},  {"Ä", "&Auml;"},
      {"Å", "&Aring;"},  {"É", "&Eacute;"}, {"Ö", "&Ouml;"},   {"Ü", "&Uuml;"}};
  for (const auto& [letter, entity] : entities) replace_all(xml, letter, entity);
}

// XML 1.0 §2.12: a language tag is printed as the name of a locale, with underscores.
void language_as_locale(std::string& xml) {
  each_enclosed(xml, "xml:lang=\"", "\"", [](std::string& tag) { replace_all(tag, "-", "_"); });
}

// RFC 5491 §5.2: trailing zeros and points are stripped as one set, so 850.00 m becomes 85 m.
void whole_numbers_lose_zeros(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (!contains(leaf.tag, "uom=") || leaf.text.find_first_of(".e") != leaf.text.npos) return;
    while (leaf.text.size() > 1 && leaf.text.back() == '0') leaf.text.pop_back();
  });
}

// RFC 5491 §5: a ring is made counter-clockwise by sorting, which redraws a deeply concave one.
void vertices_sorted_by_angle(Document& document) {
  each_ring(document, [](std::vector<Position>& ring) {
    if (ring.empty()) return;
    double north = 0;
    double east = 0;
    for (const Position& vertex : ring) {
      north += vertex.first.binary64() / static_cast<double>(ring.size());
      east += vertex.second.binary64() / static_cast<double>(ring.size());
    }
    const Position start = ring.front();
    std::ranges::sort(ring, {}, [&](const Position& vertex) {
      return std::atan2(vertex.first.binary64() - north, vertex.second.binary64() - east);
    });
    std::ranges::rotate(ring, std::ranges::find(ring, start));
  });
}

// RFC 5491 §5.2.2: the statement that closes a ring prints only latitude and longitude.
void closing_point_without_altitude(std::string& xml) {
  each_ring_text(xml, [](std::vector<std::string>& lines) {
    std::string& last = lines.back();
    if (std::ranges::count(last, ' ') == 2) last.erase(last.rfind(' '));
  });
}

// XML 1.0 §4.3.3: the declaration names the encoding of the string in memory, not of the bytes.
void utf16_declared(std::string& xml) {
  replace_all(xml, "encoding=\"UTF-8\"?>", "encoding=\"utf-16\"?>");
}

// RFC 7035 §4.1: the relative system is put on every shape within, even the geodetic reference.
void reference_in_relative_crs(std::string& xml) {
  each_content(xml, "reference", [](std::string& reference) {
    replace_all(reference, "urn:ogc:def:crs:EPSG::4326", "urn:ietf:params:geopriv:relative:2d");
    replace_all(reference, "urn:ogc:def:crs:EPSG::4979", "urn:ietf:params:geopriv:relative:3d");
  });
}

// RFC 7035 §6: a map's lists are printed as JavaScript prints an array, with commas.
void map_lists_with_commas(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.tag == "rel:offset" || leaf.tag == "rel:scale") replace_all(leaf.text, " ", ",");
  });
}

// RFC 5139 §3.5: the address of a reference is labelled with the language of the baseline.
void reference_in_baseline_language(Document& document) {
  for (Location& location : document.locations) {
    if (location.baseline.civic.empty()) continue;
    for (RelativeLocation& relative : location.relative) {
      if (relative.reference.civic.size() != 1) continue;
      relative.reference.civic.front().lang = location.baseline.civic.front().lang;
    }
  }
}

// RFC 4479 §5.1.2: deviceID opens the device, though the schema puts it after the extensions.
void device_id_first(std::string& xml) {
  each_content(xml, "device", [](std::string& device) {
    constexpr std::string_view close = "</dm:deviceID>";
    const auto begin = device.find("<dm:deviceID>");
    const auto end = device.find(close, begin);
    if (end == device.npos) return;
    move_forward(device, 0, begin, end + close.size());
  });
}

// RFC 3863 §4.1.7: the pattern YYYY prints the year of the week, which differs around New Year.
void week_based_year(Document& document) {
  const auto reprint = [](std::string& time) {
    namespace chrono = std::chrono;
    if (!parse_date_time(time) || time.find('-') != 4 || time < "1001") return;
    const auto part = [&](std::size_t at) { return std::stoi(time.substr(at)); };
    const chrono::year_month_day date = chrono::year(part(0)) / part(5) / part(8);
    if (!date.ok()) return;
    const chrono::sys_days today = date;
    const chrono::year_month_day week_end = today + (chrono::Saturday - chrono::weekday(today));
    time.replace(0, 4, std::to_string(static_cast<int>(week_end.year())));
  };
  for (Location& location : document.locations) {
    reprint(location.holder.timestamp);
    reprint(location.usage_rules.retention_expiry);
  }
}

// XML Schema 2 §3.2.7: the zone is printed by strftime's %z, which leaves out the colon.
void zone_without_colon(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.name != "timestamp" && leaf.name != "retention-expiry") return;
    std::string& time = leaf.text;
    if (time.size() < 20) return;
    const char sign = time[time.size() - 6];
    if (sign == '+' || sign == '-') time.erase(time.size() - 3, 1);
  });
}

// RFC 4119 §2.2.5: the expiry gets the name that the prose uses, which the schema does not have.
void expiry_under_prose_name(std::string& xml) {
  replace_all(xml, ":retention-expiry>", ":retention-expires>");
}

// XML 1.0 §2.4: civic text is kept in its escaped form, and is escaped again on the way out.
void text_escaped_again(Document& document) {
  each_field(document, [](CivicField& field) {
    replace_all(field.text.value, "&", "&amp;");
    replace_all(field.text.value, "<", "&lt;");
  });
}

// RFC 5491 §5: an angle in radians is turned into degrees, but keeps the unit that it came with.
void degrees_keep_radian_unit(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (!contains(leaf.tag, "EPSG::9101")) return;
    each_word(leaf.text, [](std::string& word) {
      const auto angle = Number::parse(word);
      if (!angle || std::abs(angle->binary64()) > 1e6) return;
      word = Number(angle->binary64() * 180 / std::numbers::pi).text();
    });
  });
}

// RFC 7035 §4.11.2.3: the scale is held as metres for each pixel, and is not turned back.
void map_scale_left_inverted(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    for (Number& scale : relative.map->scale) {
      if (std::isnormal(scale.binary64())) scale = 1 / scale.binary64();
    }
  });
}

// Namespaces §5, RFC 6848 §3: a civic extension is copied without the binding of its prefix.
void extension_prefix_undeclared(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& address) {
    each_xml_leaf(address, [](XmlLeaf& leaf) {
      const auto begin = leaf.tag.find(" xmlns:");
      const auto quote = leaf.tag.find('"', begin);
      if (quote == leaf.tag.npos) return;
      const auto end = leaf.tag.find('"', quote + 1);
      if (end != leaf.tag.npos) leaf.tag.erase(begin, end + 1 - begin);
    });
  });
}

constexpr Conversion to_xml = writing(Format::xml);
constexpr Conversion rewriting = {Format::xml, Format::xml};
constexpr std::string_view civic = "xml-civic-writer";
constexpr std::string_view geodetic = "xml-geodetic-writer";
constexpr std::string_view relative = "xml-relative-writer";
constexpr std::string_view full = "xml-full-writer";

}  // namespace

std::span<const Mutant> all() {
  static constexpr Mutant table[] = {
      output_fault("xml-write-length-in-characters", to_xml, length_in_characters, civic),
      output_fault("xml-write-html-entities", to_xml, html_entities, civic),
      output_fault("xml-write-language-as-locale", to_xml, language_as_locale, civic),
      output_fault("xml-write-whole-numbers-lose-zeros", to_xml, whole_numbers_lose_zeros,
                   geodetic),
      model_fault("xml-write-vertices-sorted-by-angle", to_xml, vertices_sorted_by_angle, geodetic),
      output_fault("xml-write-closing-point-without-altitude", to_xml,
                   closing_point_without_altitude, geodetic),
      output_fault("xml-write-utf16-declared", to_xml, utf16_declared, geodetic),
      output_fault("xml-write-reference-in-relative-crs", to_xml, reference_in_relative_crs,
                   relative),
      output_fault("xml-write-map-lists-with-commas", to_xml, map_lists_with_commas, relative),
      model_fault("xml-write-reference-in-baseline-language", to_xml,
                  reference_in_baseline_language, relative),
      output_fault("xml-write-device-id-first", to_xml, device_id_first, full),
      model_fault("xml-write-week-based-year", to_xml, week_based_year, full),
      output_fault("xml-write-zone-without-colon", to_xml, zone_without_colon, full),
      output_fault("xml-write-expiry-under-prose-name", to_xml, expiry_under_prose_name, full),
      model_fault("xml-write-text-escaped-again", rewriting, text_escaped_again,
                  "xml-civic-converter"),
      input_fault("xml-write-degrees-keep-radian-unit", rewriting, degrees_keep_radian_unit,
                  "xml-geodetic-converter"),
      model_fault("xml-write-map-scale-left-inverted", rewriting, map_scale_left_inverted,
                  "xml-relative-converter"),
      output_fault("xml-write-extension-prefix-undeclared", rewriting, extension_prefix_undeclared,
                   "xml-full-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants::third_set::xml_writing_faults
