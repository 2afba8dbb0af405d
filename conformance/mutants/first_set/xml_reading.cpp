#include <algorithm>
#include <cmath>

#include "blind_sets.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::first_set::xml_reading_faults {
namespace {

// XML 1.0 §4.1: a character reference is stored in a 16-bit character.
void narrow_hex_references(std::string& xml) {
  each_enclosed(xml, "&#x", ";", [](std::string& digits) {
    if (digits.size() > 4 && digits.size() <= 8) digits.erase(0, digits.size() - 4);
  });
}

// XML 1.0 §2.7: entities are expanded after the CDATA marks have gone.
void expand_inside_cdata(std::string& xml) {
  each_enclosed(xml, "<![CDATA[", "]]>", [](std::string& text) {
    replace_all(text, "&lt;", "<");
    replace_all(text, "&amp;", "&");
  });
}

// RFC 5139 §3.6: xs:token collapses four ASCII characters, not all that Unicode calls a space.
void collapse_unicode_spaces(Document& document) {
  each_field(document, [](CivicField& field) {
    std::string value = field.text.value;
    for (const auto* space : {"\u00A0", "\u202F", "\u3000"}) replace_all(value, space, " ");
    if (!trim(value).empty()) field.text.value = collapse(value);
  });
}

// XML 1.0 §3.1: white space may follow the name in an end tag.
void demand_tight_end_tags(std::string& xml) {
  bool loose = false;
  each_enclosed(xml, "</", ">", [&](std::string& name) { loose |= trim(name) != name; });
  if (loose) xml.clear();
}

// Namespaces in XML §3: a prefix is an NCName, which `\w+` does not cover.
void demand_word_prefixes(std::string& xml) {
  bool unmatched = false;
  each_enclosed(xml, "</", ">", [&](std::string& name) {
    const auto colon = name.find(':');
    unmatched |= colon != name.npos && name.find_first_of("-.") < colon;
  });
  if (unmatched) xml.clear();
}

// RFC 5139 §3.5: the primary subtag may have three letters, so "fil" is not "fi".
void two_letter_languages(Document& document) {
  each_address(document, [](CivicAddress& address) {
    if (std::min(address.lang.find('-'), address.lang.size()) == 3) address.lang.erase(2, 1);
  });
}

// RFC 5491 §5: each angle has its own unit, but that of the start angle serves for both.
void one_unit_for_both_angles(std::string& xml) {
  bool radians = false;
  each_xml_leaf(xml, [&](XmlLeaf& leaf) {
    if (leaf.name == "startAngle") radians = contains(leaf.tag, "::9101");
    if (leaf.name != "openingAngle") return;
    replace_all(leaf.tag, radians ? "::9102" : "::9101", radians ? "::9101" : "::9102");
  });
}

// XML Schema 2 §3.2.5: a numeral has any length; a short buffer loses its exponent.
void numerals_in_24_bytes(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if ((leaf.name != "pos" && leaf.name != "posList") || contains(leaf.text, "&")) return;
    each_word(leaf.text, [](std::string& word) { word = word.substr(0, 23); });
  });
}

// RFC 5491 §5.1: vertices a metre apart are taken for repeats.
void merge_near_vertices(Document& document) {
  each_ring(document, [](std::vector<Position>& ring) {
    auto merged = ring;
    const auto repeats = std::ranges::unique(merged, [](const Position& a, const Position& b) {
      return std::abs(a.first.binary64() - b.first.binary64()) < 1e-5 &&
             std::abs(a.second.binary64() - b.second.binary64()) < 1e-5;
    });
    merged.erase(repeats.begin(), repeats.end());
    if (merged.size() >= 3) ring = merged;
  });
}

// XML 1.0 §3.1: attributes have no order, but `srsName` is taken to be the first.
void crs_from_first_attribute(std::string& xml) {
  each_enclosed(xml, "<", ">", [](std::string& tag) {
    const auto crs = tag.find("srsName");
    if (crs != tag.npos && tag.find(":id=") < crs) tag.erase(crs, 3);
  });
}

// XML 1.0 §2.5: a search of the text finds a position that is commented out.
void position_from_comment(std::string& xml) {
  std::string hidden;
  each_enclosed(xml, "<!--", "-->", [&](std::string& comment) {
    each_content(comment, "pos", [&](std::string& numbers) { hidden = numbers; });
  });
  if (!hidden.empty()) each_content(xml, "pos", [&](std::string& numbers) { numbers = hidden; });
}

// RFC 7035 §4.11.1: the URL is stored decoded, so "%2F" becomes a separator.
void percent_decode_map_url(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    for (const char c : std::string_view(" #&+/:=?@")) {
      std::string escape = '%' + to_hex({&c, 1});
      replace_all(relative.map->url, escape, {&c, 1});
      escape.back() = to_upper(escape.back());
      replace_all(relative.map->url, escape, {&c, 1});
    }
  });
}

// RFC 7035 §4.11: a map belongs to one relative location, but the variable is never reset.
void map_lingers(Document& document) {
  std::optional<Map> last;
  each_relative(document, [&](RelativeLocation& relative) {
    if (!relative.map) relative.map = last;
    last = relative.map;
  });
}

// RFC 7035 §4.9: a reference has uncertainty of its own, but only its centre is kept.
void reference_reduced_to_centre(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    for (Shape& shape : relative.reference.shapes) {
      if (const auto* ellipse = std::get_if<Ellipse>(&shape)) shape = Point{ellipse->center};
      if (const auto* ellipsoid = std::get_if<Ellipsoid>(&shape)) shape = Point{ellipsoid->center};
    }
  });
}

// RFC 4119 §2.2.2: permission is absent unless given, but that of an earlier location remains.
void permission_lingers(Document& document) {
  bool allowed = false;
  for (Location& location : document.locations) {
    auto& rule = location.usage_rules.retransmission_allowed;
    if (!rule && allowed) rule = true;
    allowed = rule.value_or(false);
  }
}

// RFC 4119 §2.2.2: an expiry after 2038 saturates a 32-bit time.
void expiry_in_32_bits(Document& document) {
  for (Location& location : document.locations) {
    std::string& expiry = location.usage_rules.retention_expiry;
    if (expiry > "2038-01-20") expiry = "2038-01-19T03:14:07Z";
  }
}

// RFC 3863 §4.1.7: a time zone is kept in whole hours.
void zone_in_whole_hours(Document& document) {
  for (Location& location : document.locations) {
    std::string& time = location.holder.timestamp;
    if (time.size() < 25) continue;
    const char sign = time[time.size() - 6];
    if (sign == '+' || sign == '-') time.replace(time.size() - 2, 2, "00");
  }
}

// RFC 7459 §4.1: a search of all descendants gives the baseline the confidence of a reference.
void confidence_from_descendant(Document& document) {
  for (Location& location : document.locations) {
    for (const RelativeLocation& relative : location.relative) {
      if (!location.baseline.confidence)
        location.baseline.confidence = relative.reference.confidence;
    }
  }
}

// RFC 6848 §2: an extension is named by namespace and local name, not by the latter alone.
void extensions_keyed_by_local_name(Document& document) {
  each_address(document, [](CivicAddress& address) {
    std::vector<CivicExtension> kept;
    for (const CivicExtension& extension : address.extensions) {
      std::erase_if(kept, [&](const CivicExtension& old) { return old.name == extension.name; });
      kept.push_back(extension);
    }
    address.extensions = kept;
  });
}

}  // namespace

std::span<const Mutant> all() {
  constexpr auto in = reading(Format::xml);
  constexpr std::string_view civic = "xml-civic-reader", geodetic = "xml-geodetic-reader",
                             relative = "xml-relative-reader", full = "xml-full-reader";
  static constexpr Mutant table[] = {
      input_fault("xml-read-reference-in-16-bits", in, narrow_hex_references, civic),
      input_fault("xml-read-entities-in-cdata", in, expand_inside_cdata, civic),
      model_fault("xml-read-unicode-spaces-collapsed", in, collapse_unicode_spaces, civic),
      input_fault("xml-read-blank-in-end-tag-refused", in, demand_tight_end_tags, civic),
      model_fault("xml-read-language-of-two-letters", in, two_letter_languages, civic),
      input_fault("xml-read-prefix-of-word-characters", in, demand_word_prefixes, geodetic),
      input_fault("xml-read-one-unit-for-both-angles", in, one_unit_for_both_angles, geodetic),
      input_fault("xml-read-numeral-in-24-bytes", in, numerals_in_24_bytes, geodetic),
      model_fault("xml-read-near-vertices-merged", in, merge_near_vertices, geodetic),
      input_fault("xml-read-crs-from-first-attribute", in, crs_from_first_attribute, geodetic),
      input_fault("xml-read-position-from-comment", in, position_from_comment, geodetic),
      model_fault("xml-read-map-url-percent-decoded", in, percent_decode_map_url, relative),
      model_fault("xml-read-map-lingers", in, map_lingers, relative),
      model_fault("xml-read-reference-ellipse-as-point", in, reference_reduced_to_centre, relative),
      model_fault("xml-read-permission-lingers", in, permission_lingers, full),
      model_fault("xml-read-expiry-in-32-bits", in, expiry_in_32_bits, full),
      model_fault("xml-read-zone-in-whole-hours", in, zone_in_whole_hours, full),
      model_fault("xml-read-confidence-from-reference", in, confidence_from_descendant, full),
      model_fault("xml-read-extensions-keyed-by-name", in, extensions_keyed_by_local_name, full),
  };
  return table;
}

}  // namespace pidflo::mutants::first_set::xml_reading_faults
