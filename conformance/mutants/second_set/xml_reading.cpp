#include <algorithm>
#include <charconv>
#include <map>

#include "blind_sets.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::second_set::xml_reading_faults {
namespace {

/// XML 1.0 §4.6: an escape is undone once. "&amp;" is replaced first, and its result read again.
void ampersand_unescaped_first(std::string& xml) {
  for (const std::string name : {"lt;", "gt;", "quot;", "apos;"}) {
    replace_all(xml, "&amp;" + name, "&" + name);
  }
}

/// RFC 5139 §3.6: in a token a line break is a blank. Lines are stripped and joined without one.
void lines_joined(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& address) {
    each_xml_leaf(address, [](XmlLeaf& leaf) {
      std::string joined;
      for (std::string_view rest = leaf.text; !rest.empty();) {
        const auto line = rest.substr(0, rest.find('\n'));
        joined += trim(line);
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      }
      leaf.text = joined;
    });
  });
}

/// XML 1.0 §4.1: a reference names any code point. It is cast to one 16-bit character.
void references_cast_to_char(std::string& xml) {
  each_enclosed(xml, "&#", ";", [](std::string& digits) {
    const bool hex = digits.starts_with('x');
    const char* end = digits.data() + digits.size();
    unsigned code = 0;
    const auto parsed = std::from_chars(digits.data() + (hex ? 1 : 0), end, code, hex ? 16 : 10);
    if (parsed.ptr == end && code > 0xFFFF) digits = std::to_string(code & 0xFFFF);
  });
}

/// RFC 5139 §4: an element may be empty. The text buffer is not cleared, so it repeats the last.
void empty_element_repeats_text(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& address) {
    each_enclosed(address, "<", ">", [](std::string& tag) {
      if (!tag.ends_with('/')) return;
      tag.pop_back();
      tag += "></" + tag.substr(0, tag.find_first_of(" \t\r\n"));
    });
    std::string buffer;
    each_xml_leaf(address, [&](XmlLeaf& leaf) {
      if (leaf.text.empty()) leaf.text = buffer;
      buffer = leaf.text;
    });
  });
}

/// RFC 5139 §4 sets no length for a value. Each is kept in a column of 64 characters.
void civic_value_in_64_characters(Document& document) {
  each_field(document, [](CivicField& field) {
    std::string_view rest = field.text.value;
    for (int count = 0; count < 64 && !rest.empty(); ++count) take_code_point(rest);
    field.text.value.resize(field.text.value.size() - rest.size());
  });
}

/// XML 1.0 §2.8 allows comments and instructions in the prolog. The first node is taken as root.
void first_node_as_root(std::string& xml) {
  auto first = xml.find('<');
  if (first != xml.npos && xml.compare(first, 6, "<?xml ") == 0) first = xml.find('<', first + 1);
  if (first == xml.npos) return;
  if (xml.compare(first, 4, "<!--") == 0 || xml.compare(first, 2, "<?") == 0) xml.clear();
}

/// XML Schema Part 2 §3.2.5 allows ".5" and "5.". The pattern wants digits on both sides.
void bare_decimal_point_refused(std::string& xml) {
  bool refused = false;
  each_xml_leaf(xml, [&](XmlLeaf& leaf) {
    if (leaf.name != "pos" && leaf.name != "posList" && !contains(leaf.tag, "uom")) return;
    const auto text = ' ' + leaf.text + ' ';
    for (auto at = text.find('.'); at != text.npos; at = text.find('.', at + 1)) {
      if (!is_digit(text[at - 1]) || !is_digit(text[at + 1])) refused = true;
    }
  });
  if (refused) xml.clear();
}

/// RFC 5491 §5: srsName gives the dimensions. A ring whose numbers divide by three is read as 3D.
void ring_dimensions_from_count(Document& document) {
  each_figure<Polygon>(document, [](Polygon& polygon) {
    auto& ring = polygon.vertices;
    if (ring.empty() || ring.front().third || (ring.size() + 1) % 3 != 0) return;
    std::vector<Number> numbers;
    for (const auto& vertex : ring) numbers.insert(numbers.end(), {vertex.first, vertex.second});
    ring.clear();
    for (std::size_t at = 0; at + 2 < numbers.size(); at += 3) {
      ring.push_back({numbers[at], numbers[at + 1], numbers[at + 2]});
    }
  });
}

/// RFC 5491 §5.2.5: the opening angle runs on from the start. It is cut off where it passes north.
void arc_stops_at_north(Document& document) {
  each_figure<ArcBand>(document, [](ArcBand& arc) {
    const double room = 360 - arc.start_angle.binary64();
    if (arc.opening_angle.binary64() > room) arc.opening_angle = room;
  });
}

/// RFC 5491 §5.2.7: the vertical axis is a measure apart. It is clamped to the semi-major axis.
void vertical_axis_clamped(Document& document) {
  each_figure<Ellipsoid>(document, [](Ellipsoid& shape) {
    if (shape.vertical_axis.binary64() > shape.semi_major_axis.binary64()) {
      shape.vertical_axis = shape.semi_major_axis;
    }
  });
}

/// RFC 7035 §4.11.2.1: the first value stands for absent ones. A lone map offset is paired with 0.
void lone_map_offset_padded(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map && relative.map->offset.size() == 1) relative.map->offset.emplace_back(0.0);
  });
}

/// RFC 7035 §4.11.2.2: a map without an orientation has 0. It gets the offset ellipse's instead.
void map_angle_from_ellipse(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map || relative.map->orientation) return;
    if (const auto* flat = std::get_if<Ellipse>(&relative.offset)) {
      relative.map->orientation = flat->orientation;
    } else if (const auto* solid = std::get_if<Ellipsoid>(&relative.offset)) {
      relative.map->orientation = solid->orientation;
    }
  });
}

/// RFC 7035 §4.2: baseline and reference are apart. A search of all descendants fills the gaps of
/// the baseline's address from the reference.
void reference_leaks_into_baseline(Document& document) {
  for (auto& location : document.locations) {
    if (location.baseline.civic.empty() || location.relative.empty()) continue;
    auto& baseline = location.baseline.civic.front();
    for (const auto& address : location.relative.front().reference.civic) {
      for (const auto& field : address.fields) {
        if (!baseline.find(field.type)) baseline.set(field.type, field.text);
      }
    }
  }
}

/// RFC 7035 §4.9: a reference is a location like any other. Only its first language is kept.
void reference_in_one_language(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.reference.civic.size() > 1) relative.reference.civic.resize(1);
  });
}

/// RFC 7035 §4.11.1: the map's URL is the whole text. It is rebuilt without its fragment.
void map_url_without_fragment(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map) relative.map->url = relative.map->url.substr(0, relative.map->url.find('#'));
  });
}

/// XML Schema Part 2 §3.2.7: seconds have a decimal fraction. Its digits are read as a count of
/// milliseconds, so ".5" is 5 ms.
void fraction_as_milliseconds(Document& document) {
  for (auto& location : document.locations) {
    for (auto* time : {&location.holder.timestamp, &location.usage_rules.retention_expiry}) {
      const auto point = time->find('.');
      if (point == time->npos) continue;
      const auto end = std::min(time->find_first_of("Z+-", point), time->size());
      if (end - point < 4) time->insert(point + 1, 4 - (end - point), '0');
    }
  }
}

/// RFC 3863 §4.1.2: a tuple need not hold a location. One that does not fails the document.
void tuple_without_location_refused(Document& document) {
  for (const auto& holder : document.other_holders) {
    if (holder.kind == Holder::Kind::tuple) document.locations.clear();
  }
}

/// RFC 7459 §4.1: "unknown" is not the default of 95%. What is no number falls back to that.
void unknown_confidence_as_95(Document& document) {
  each_place(document, [](Place& place) {
    if (place.confidence && !place.confidence->percent) place.confidence->percent = 95.0;
  });
}

/// RFC 3863 §4.1.7: a timestamp is its tuple's alone. A holder without one gets the first found.
void timestamp_from_anywhere(Document& document) {
  std::string first;
  for (const auto& location : document.locations) {
    if (first.empty()) first = location.holder.timestamp;
  }
  for (auto& location : document.locations) {
    if (location.holder.timestamp.empty()) location.holder.timestamp = first;
  }
}

/// Namespaces in XML §6.1: a declaration ends with its element. One flat table keeps the latest.
void prefix_binding_outlives_element(std::string& xml) {
  std::map<std::string, std::string> declarations;
  each_enclosed(xml, "<", ">", [&](std::string& tag) {
    if (tag.find_first_of("/!?") == 0) return;
    for (auto at = tag.find("xmlns:"); at != tag.npos; at = tag.find("xmlns:", at + 1)) {
      const auto open = tag.find_first_of("\"'", at);
      const auto close = open == tag.npos ? open : tag.find(tag[open], open + 1);
      if (close == tag.npos) return;
      const auto prefix = tag.substr(at + 6, tag.find_first_of("= \t\r\n", at) - at - 6);
      declarations[prefix] = tag.substr(at, close + 1 - at);
    }
    const auto name = tag.substr(0, tag.find_first_of("/ \t\r\n"));
    const auto found = declarations.find(name.substr(0, name.find(':')));
    if (!contains(name, ":") || found == declarations.end()) return;
    if (!contains(tag, found->second)) tag.insert(name.size(), ' ' + found->second);
  });
}

}  // namespace

std::span<const Mutant> all() {
  constexpr auto read = reading(Format::xml);
  constexpr std::string_view civic = "xml-civic-reader";
  constexpr std::string_view geodetic = "xml-geodetic-reader";
  constexpr std::string_view relative = "xml-relative-reader";
  constexpr std::string_view full = "xml-full-reader";
  static constexpr Mutant table[] = {
      input_fault("xml-read-ampersand-unescaped-first", read, ampersand_unescaped_first, civic),
      input_fault("xml-read-lines-joined-without-blank", read, lines_joined, civic),
      input_fault("xml-read-code-point-cast-to-16-bits", read, references_cast_to_char, civic),
      input_fault("xml-read-empty-element-repeats-text", read, empty_element_repeats_text, civic),
      model_fault("xml-read-value-in-64-characters", read, civic_value_in_64_characters, civic),
      input_fault("xml-read-first-node-as-root", read, first_node_as_root, geodetic),
      input_fault("xml-read-bare-point-refused", read, bare_decimal_point_refused, geodetic),
      model_fault("xml-read-ring-dimensions-by-count", read, ring_dimensions_from_count, geodetic),
      model_fault("xml-read-arc-stops-at-north", read, arc_stops_at_north, geodetic),
      model_fault("xml-read-vertical-axis-clamped", read, vertical_axis_clamped, geodetic),
      model_fault("xml-read-lone-map-offset-padded", read, lone_map_offset_padded, relative),
      model_fault("xml-read-map-angle-from-ellipse", read, map_angle_from_ellipse, relative),
      model_fault("xml-read-reference-fills-baseline", read, reference_leaks_into_baseline,
                  relative),
      model_fault("xml-read-reference-in-one-language", read, reference_in_one_language, relative),
      model_fault("xml-read-map-url-without-fragment", read, map_url_without_fragment, relative),
      model_fault("xml-read-fraction-as-milliseconds", read, fraction_as_milliseconds, full),
      model_fault("xml-read-plain-tuple-refused", read, tuple_without_location_refused, full),
      model_fault("xml-read-unknown-confidence-as-95", read, unknown_confidence_as_95, full),
      model_fault("xml-read-timestamp-from-anywhere", read, timestamp_from_anywhere, full),
      input_fault("xml-read-binding-outlives-element", read, prefix_binding_outlives_element, full),
  };
  return table;
}

}  // namespace pidflo::mutants::second_set::xml_reading_faults
