// Faults in the TLVs of RFC 7035 and of draft-ietf-geopriv-relative-location-05.

#include <algorithm>
#include <utility>

#include "blind_sets.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::third_set::tlv_faults {
namespace {

constexpr Format rfc7035 = Format::tlv_rfc7035;
constexpr Format draft05 = Format::tlv_draft05;

// Control codes in C1 that carry white space through the codec.
constexpr std::string_view kept_blank = "\xC2\x91";
constexpr std::string_view kept_newline = "\xC2\x92";

bool is_shape(const Tlv& tlv) { return tlv.type >= 113 && tlv.type <= 122; }

/// RFC 7035 §4.5: floats may hold zero bytes, but strncpy clears all that follows the first.
void shape_copied_as_string(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (is_shape(tlv)) std::fill(std::ranges::find(tlv.value, '\0'), tlv.value.end(), '\0');
  });
}

/// RFC 7035 §4.10.3: a heading also fills in an orientation that was never sent.
void heading_doubles_as_orientation(Document& document) {
  each_place(document, [](Place& place) {
    if (place.dynamic && !place.dynamic->orientation) {
      place.dynamic->orientation = place.dynamic->heading;
    }
  });
}

/// RFC 7035 §4.3: a text may fill 255 bytes, but the buffer of that size also holds a terminator.
void terminator_takes_last_byte(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if ((tlv.type <= 40 || tlv.type == 127) && tlv.value.size() == 255) tlv.value.pop_back();
  });
}

/// Draft -05 §4.11.1: any media type may be named, but the field is sized for image types.
void media_type_in_16_bytes(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map && relative.map->media_type.size() > 15) relative.map->media_type.resize(15);
  });
}

/// Draft -05 §4.9.4.2: the length counts the points, but a later (0, 0) is taken as an empty slot.
void origin_ends_ring(Document& document) {
  each_ring(document, [](std::vector<Position>& ring) {
    if (ring.empty()) return;
    const auto is_unused = [](const Position& at) { return at.first == 0.0 && at.second == 0.0; };
    ring.erase(std::find_if(ring.begin() + 1, ring.end(), is_unused), ring.end());
  });
}

/// Draft -05 §4.8: CAtype 40 within the reference is added to the baseline's list of extensions.
void reference_extension_in_baseline(Document& document) {
  for (Location& location : document.locations) {
    if (location.baseline.civic.empty()) continue;
    auto& list = location.baseline.civic.front().extensions;
    for (RelativeLocation& relative : location.relative) {
      for (CivicAddress& address : relative.reference.civic) {
        list.insert(list.end(), address.extensions.begin(), address.extensions.end());
        address.extensions.clear();
      }
    }
  }
}

/// RFC 7035 §4.11.1: the value is the URL alone, but the zero byte of the C string goes with it.
void url_with_terminator(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type == 127 && tlv.value.size() < 255) tlv.value += '\0';
  });
}

/// RFC 7035 §4.10.1, RFC 5962 §3.1: two angles of orientation go out as pitch, then yaw.
void elevation_before_bearing(Document& document) {
  each_place(document, [](Place& place) {
    if (!place.dynamic || !place.dynamic->orientation) return;
    Direction& direction = *place.dynamic->orientation;
    if (direction.elevation) std::swap(direction.bearing, *direction.elevation);
  });
}

/// Draft -05 §4.5: the nearest float is due, but coordinates pass through whole millimetres.
void offsets_in_millimetres(Document& document) {
  each_position(document, [](Position& at) {
    at.first = with_decimals(at.first, 3);
    at.second = with_decimals(at.second, 3);
    if (at.third) at.third = with_decimals(*at.third, 3);
  });
}

/// Draft -05 §4.11.2.2: a map orientation below zero is taken for the mark of an absent one.
void negative_map_angle_as_unset(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map || !relative.map->orientation) return;
    if (relative.map->orientation->binary64() < 0) relative.map->orientation.reset();
  });
}

/// RFC 7035 §4.9.4.1: a polygon's altitudes are not removed but paired up as further coordinates.
void ring_taken_in_pairs(Document& document) {
  each_figure<Polygon>(document, [](Polygon& polygon) {
    std::vector<Number> numbers;
    for (const Position& at : polygon.vertices) {
      numbers.insert(numbers.end(), {at.first, at.second});
      if (at.third) numbers.push_back(*at.third);
    }
    for (std::size_t i = 0; i < polygon.vertices.size(); ++i) {
      polygon.vertices[i] = {numbers[2 * i], numbers[2 * i + 1]};
    }
  });
}

/// RFC 7035 §4.9.4.1: the point that closes a prism's ring repeats only x and y.
void prism_closed_without_altitude(std::string& xml) {
  each_content(xml, "Prism", [](std::string& prism) {
    each_content(prism, "posList", [](std::string& list) {
      const auto last_blank = list.rfind(' ', list.find_last_not_of(" \n"));
      if (last_blank != list.npos) list.erase(last_blank);
    });
  });
}

/// Draft -05 §4.11.3, §6: the white space around an xs:anyURI is copied into the TLV.
void hide_url_spacing(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.name != "url") return;
    replace_all(leaf.text, " ", kept_blank);
    replace_all(leaf.text, "\n", kept_newline);
  });
}

/// The second half of that fault.
void restore_url_spacing(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type != 127) return;
    replace_all(tlv.value, kept_blank, " ");
    replace_all(tlv.value, kept_newline, "\n");
  });
}

/// Draft -05 §4.10.3, RFC 5962 §3.1: the two angles of a heading are divided by a comma.
void heading_joined_by_comma(std::string& xml) {
  each_content(xml, "heading", [](std::string& angles) { replace_all(angles, " ", ","); });
}

}  // namespace

std::span<const Mutant> all() {
  static constexpr Mutant table[] = {
      input_fault("tlv-read-shape-copied-as-string", reading(rfc7035), shape_copied_as_string,
                  "tlv-rfc7035-reader"),
      model_fault("tlv-read-heading-doubles-as-orientation", reading(rfc7035),
                  heading_doubles_as_orientation, "tlv-rfc7035-reader"),
      input_fault("tlv-read-terminator-takes-last-byte", reading(rfc7035),
                  terminator_takes_last_byte, "tlv-rfc7035-reader"),
      model_fault("draft05-read-media-type-in-16-bytes", reading(draft05), media_type_in_16_bytes,
                  "tlv-draft05-reader"),
      model_fault("draft05-read-origin-ends-ring", reading(draft05), origin_ends_ring,
                  "tlv-draft05-reader"),
      model_fault("draft05-read-reference-extension-in-baseline", reading(draft05),
                  reference_extension_in_baseline, "tlv-draft05-reader"),
      output_fault("tlv-write-url-with-terminator", writing(rfc7035), url_with_terminator,
                   "tlv-rfc7035-writer"),
      model_fault("tlv-write-elevation-before-bearing", writing(rfc7035), elevation_before_bearing,
                  "tlv-rfc7035-writer"),
      model_fault("draft05-write-offsets-in-millimetres", writing(draft05), offsets_in_millimetres,
                  "tlv-draft05-writer"),
      model_fault("draft05-write-negative-map-angle-as-unset", writing(draft05),
                  negative_map_angle_as_unset, "tlv-draft05-writer"),
      model_fault("xml-to-tlv-3d-ring-taken-in-pairs", from_xml_to(rfc7035), ring_taken_in_pairs,
                  "tlv-rfc7035-converter"),
      output_fault("tlv-to-xml-prism-closed-without-altitude", into_xml_from(rfc7035),
                   prism_closed_without_altitude, "tlv-rfc7035-converter"),
      {"xml-to-draft05-url-keeps-indentation", from_xml_to(draft05), hide_url_spacing, nullptr,
       restore_url_spacing, "tlv-draft05-converter"},
      output_fault("draft05-to-xml-heading-joined-by-comma", into_xml_from(draft05),
                   heading_joined_by_comma, "tlv-draft05-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants::third_set::tlv_faults
