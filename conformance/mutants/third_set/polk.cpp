// Faults in the TLVs of draft-polk-geopriv-xml-to-tlv-00.

#include <algorithm>
#include <string>

#include "blind_sets.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::third_set::polk_faults {
namespace {

constexpr Format polk = Format::tlv_polk;

void edit_loctypes(std::string& stream, const Edit<std::vector<Tlv>>& edit) {
  edit_tlvs(stream, edit, stream.starts_with('\0') ? 2 : 1);
}

/// §2: the digits after the point of a coordinate are gathered in an integer that ten can overflow.
void fraction_in_32_bits(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    for (Tlv& tlv : tlvs) {
      const auto point = tlv.value.find('.');
      if ((tlv.type != 101 && tlv.type != 102) || point == std::string::npos) continue;
      const std::string digits = tlv.value.substr(point + 1);
      if (digits.empty() || digits.find_first_not_of("0123456789") != digits.npos) continue;
      std::uint32_t fraction = 0;
      for (const char digit : digits) fraction = fraction * 10 + (digit - '0');
      const std::string kept = std::to_string(fraction);
      tlv.value.resize(point + 1);
      tlv.value.append(digits.size() - kept.size(), '0').append(kept);
    }
  });
}

/// §2.3, §2.9: the count of points is taken to end the payload, so what follows the ring is lost.
void ends_with_counted_points(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    if (tlvs.empty() || tlvs.front().type != 106) return;
    const auto is_vertex = [](const Tlv& tlv) { return tlv.type >= 101 && tlv.type <= 104; };
    const auto last = std::find_if(tlvs.rbegin(), tlvs.rend(), is_vertex);
    if (last != tlvs.rend()) tlvs.erase(last.base(), tlvs.end());
  });
}

/// §2, §3: a Z-coordinate in floors makes a new address in place of the one from the CAtypes.
void floor_displaces_address(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    const auto is_floors = [](const Tlv& tlv) { return tlv.type == 104 && tlv.value == "2"; };
    if (std::ranges::none_of(tlvs, is_floors)) return;
    std::erase_if(tlvs, [](const Tlv& tlv) { return tlv.type <= 100; });
  });
}

/// §2.3: the centerpoint has to be the last point, but it comes straight after the count.
void centerpoint_before_ring(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    const auto is_center = [](const Tlv& tlv) { return tlv.type >= 107 && tlv.type <= 110; };
    const auto begin = std::ranges::find_if(tlvs, is_center);
    if (begin == tlvs.begin()) return;
    std::rotate(tlvs.begin() + 1, begin, std::find_if_not(begin, tlvs.end(), is_center));
  });
}

/// §2: the hemispheres are worked out once, so a ring across the equator or a meridian is folded.
void first_vertex_sets_signs(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    for (const int axis : {101, 102}) {
      char sign = 0;
      for (Tlv& tlv : tlvs) {
        if (tlv.type != axis || tlv.value.empty()) continue;
        if (sign == 0) sign = tlv.value.front();
        tlv.value.front() = sign;
      }
    }
  });
}

/// §2.9: the datum governs every coordinate, but is written only beside an altitude.
void datum_needs_altitude(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    const auto is_altitude = [](const Tlv& tlv) { return tlv.type == 103 || tlv.type == 109; };
    if (std::ranges::any_of(tlvs, is_altitude)) return;
    std::erase_if(tlvs, [](const Tlv& tlv) { return tlv.type == 111; });
  });
}

/// §2: an altitude has one sign byte, but a plus is put before whatever text the XML has.
void plus_before_negative_altitude(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    for (Tlv& tlv : tlvs) {
      if (tlv.type == 103 && tlv.value.starts_with('-')) tlv.value.insert(0, "+");
    }
  });
}

/// §4.7: altitudes call for EPSG 4979, but the template for a polygon always names 4326.
void ring_in_2d_crs(std::string& xml) {
  each_enclosed(xml, "<gml:Polygon ", ">",
                [](std::string& tag) { replace_all(tag, "EPSG::4979", "EPSG::4326"); });
}

}  // namespace

std::span<const Mutant> all() {
  static constexpr Mutant table[] = {
      input_fault("polk-read-fraction-in-32-bits", reading(polk), fraction_in_32_bits,
                  "tlv-polk-reader"),
      input_fault("polk-read-ends-with-counted-points", reading(polk), ends_with_counted_points,
                  "tlv-polk-reader"),
      input_fault("polk-read-floor-displaces-address", reading(polk), floor_displaces_address,
                  "tlv-polk-reader"),
      output_fault("polk-write-centerpoint-before-ring", writing(polk), centerpoint_before_ring,
                   "tlv-polk-writer"),
      output_fault("polk-write-first-vertex-sets-signs", writing(polk), first_vertex_sets_signs,
                   "tlv-polk-writer"),
      output_fault("polk-write-datum-needs-altitude", writing(polk), datum_needs_altitude,
                   "tlv-polk-writer"),
      output_fault("xml-to-polk-plus-before-negative-altitude", from_xml_to(polk),
                   plus_before_negative_altitude, "tlv-polk-converter"),
      output_fault("polk-to-xml-3d-ring-in-2d-crs", into_xml_from(polk), ring_in_2d_crs,
                   "tlv-polk-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants::third_set::polk_faults
