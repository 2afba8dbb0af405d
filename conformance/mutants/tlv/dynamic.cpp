// Faults in the orientation, speed and heading of relative-location TLVs.
// A bare clause number is that of RFC 7035 and of its draft -05, which number them alike.

#include <utility>

#include "catalogue.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

// §4.10.3: one pair of variables serves both directions, so a heading inherits an elevation.
void elevation_lingers(Document& document) {
  each_place(document, [](Place& place) {
    if (!place.dynamic || !place.dynamic->orientation || !place.dynamic->heading) return;
    auto& elevation = place.dynamic->heading->elevation;
    if (!elevation) elevation = place.dynamic->orientation->elevation;
  });
}

// RFC 7035 §4.10.3: a heading also fills in an orientation that was never sent.
void heading_doubles_as_orientation(Document& document) {
  each_place(document, [](Place& place) {
    if (place.dynamic && !place.dynamic->orientation) {
      place.dynamic->orientation = place.dynamic->heading;
    }
  });
}

// RFC 7035 §4.10.3: the heading is written only beside a speed.
void heading_needs_speed(Document& document) {
  each_place(document, [](Place& place) {
    if (place.dynamic && !place.dynamic->speed) place.dynamic->heading.reset();
  });
}

// RFC 7035 §4.10.1, RFC 5962 §3.1: two angles of orientation go out as pitch, then yaw.
void elevation_before_bearing(Document& document) {
  each_place(document, [](Place& place) {
    if (!place.dynamic || !place.dynamic->orientation) return;
    Direction& direction = *place.dynamic->orientation;
    if (direction.elevation) std::swap(direction.bearing, *direction.elevation);
  });
}

// §4.10.2: a speed of zero counts as none.
void standstill_as_absent(std::string& stream) {
  edit_tlvs(stream, [](std::vector<Tlv>& list) {
    std::erase_if(
        list, [](const Tlv& tlv) { return tlv.type == 124 && tlv.value == std::string(4, '\0'); });
  });
}

// Draft -05 §4.10.3, RFC 5962 §3.1: the two angles of a heading are divided by a comma.
void heading_joined_by_comma(std::string& xml) {
  each_content(xml, "heading", [](std::string& angles) { replace_all(angles, " ", ","); });
}

}  // namespace

std::span<const Mutant> tlv_dynamic_faults() {
  constexpr Format draft = Format::tlv_draft05;
  constexpr Format rfc = Format::tlv_rfc7035;
  static constexpr Mutant table[] = {
      model_fault("tlv-read-drops-dynamic", reading(rfc), drop_dynamic),
      model_fault("tlv-read-elevation-lingers", reading(rfc), elevation_lingers,
                  "tlv-rfc7035-reader"),
      // RFC 7035 §4.8, §4.10: the dynamic TLVs inside the reference are stored as the target's own.
      model_fault("tlv-read-reference-motion-in-baseline", reading(rfc),
                  reference_motion_in_baseline, "tlv-rfc7035-reader"),
      model_fault("tlv-read-heading-doubles-as-orientation", reading(rfc),
                  heading_doubles_as_orientation, "tlv-rfc7035-reader"),

      model_fault("tlv-write-heading-needs-speed", writing(rfc), heading_needs_speed,
                  "tlv-rfc7035-writer"),
      model_fault("tlv-write-elevation-before-bearing", writing(rfc), elevation_before_bearing,
                  "tlv-rfc7035-writer"),
      output_fault("draft05-write-standstill-as-absent", writing(draft), standstill_as_absent,
                   "tlv-draft05-writer"),

      output_fault("draft05-to-xml-heading-joined-by-comma", into_xml_from(draft),
                   heading_joined_by_comma, "tlv-draft05-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
