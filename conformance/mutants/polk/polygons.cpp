// Faults in the polygons and centerpoints of Polk TLVs.
// Clauses are those of draft-polk-geopriv-xml-to-tlv-00.

#include <algorithm>
#include <utility>

#include "catalogue.hpp"
#include "polk/loctype_edits.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

// §2.3: any one point may carry the altitude, but only the first is asked for it.
void altitude_from_first_point(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& list) {
    const auto altitude = std::ranges::find(list, 103, &Tlv::type);
    if (std::ranges::count(list.begin(), altitude, 101, &Tlv::type) < 2) return;
    std::erase_if(list, [](const Tlv& tlv) { return tlv.type == 103 || tlv.type == 104; });
  });
}

// Polk draft §2.3: the centerpoint that was sent gives way to the average of the vertices.
void centerpoint_as_average(Document& document) {
  for (Location& location : document.locations) {
    if (!location.centerpoint || location.baseline.shapes.empty()) continue;
    const auto* polygon = std::get_if<Polygon>(&location.baseline.shapes.front());
    if (!polygon || polygon->vertices.empty()) continue;
    double latitude = 0;
    double longitude = 0;
    for (const Position& vertex : polygon->vertices) {
      latitude += vertex.first.binary64();
      longitude += vertex.second.binary64();
    }
    const auto count = static_cast<double>(polygon->vertices.size());
    location.centerpoint->first = latitude / count;
    location.centerpoint->second = longitude / count;
  }
}

// Polk draft §2.3: the sign byte of Loctype 109 is skipped and never applied.
void centerpoint_altitude_unsigned(std::string& stream) {
  each_tlv(
      stream,
      [](Tlv& tlv) {
        if (tlv.type == 109 && tlv.value.starts_with('-')) tlv.value[0] = '+';
      },
      loctype_bytes);
}

// §2.3, §2.9: the count of points is taken to end the payload, so what follows the ring is lost.
void ends_with_counted_points(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    if (tlvs.empty() || tlvs.front().type != 106) return;
    const auto is_vertex = [](const Tlv& tlv) { return tlv.type >= 101 && tlv.type <= 104; };
    const auto last = std::find_if(tlvs.rbegin(), tlvs.rend(), is_vertex);
    if (last != tlvs.rend()) tlvs.erase(last.base(), tlvs.end());
  });
}

// §2.3: the number of points is written as '0' + n.
void count_in_one_digit(std::string& stream) {
  each_locvalue(stream, 106, 106, [](std::string& value) {
    if (value.size() != 2 || !is_digit(value[0]) || !is_digit(value[1])) return;
    value.assign(1, static_cast<char>((value[0] - '0') * 10 + value[1]));
  });
}

// §2.3: the number of points must come first, but valid-for is written as a header.
void valid_for_leads(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& list) {
    if (list.empty() || list.front().type != 106) return;
    const auto valid_for = std::ranges::find(list, 112, &Tlv::type);
    if (valid_for != list.end()) std::rotate(list.begin(), valid_for, valid_for + 1);
  });
}

// §2.3: the centerpoint's altitude is followed by the unit of a vertex, 104, and not by 110.
void centerpoint_with_vertex_unit(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& list) {
    for (Tlv& tlv : list) {
      if (tlv.type == 110) tlv.type = 104;
    }
  });
}

// Polk draft §2.3: a vertex's unit is sent ahead of its altitude, against the required order.
void unit_before_altitude(std::string& stream) {
  edit_tlvs(
      stream,
      [](std::vector<Tlv>& tlvs) {
        if (tlvs.empty() || tlvs[0].type != 106) return;
        for (std::size_t i = 1; i < tlvs.size(); ++i) {
          if (tlvs[i - 1].type == 103 && tlvs[i].type == 104) std::swap(tlvs[i - 1], tlvs[i]);
        }
      },
      loctype_bytes);
}

// §2.3: the centerpoint has to be the last point, but it comes straight after the count.
void centerpoint_before_ring(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    const auto is_center = [](const Tlv& tlv) { return tlv.type >= 107 && tlv.type <= 110; };
    const auto begin = std::ranges::find_if(tlvs, is_center);
    if (begin == tlvs.begin()) return;
    std::rotate(tlvs.begin() + 1, begin, std::find_if_not(begin, tlvs.end(), is_center));
  });
}

// §2: the hemispheres are worked out once, so a ring across the equator or a meridian is folded.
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

// Polk draft §2.3: the number of points is that of the GML ring, with its closing repeat.
void count_includes_closing_point(std::string& stream) {
  edit_tlvs(
      stream,
      [](std::vector<Tlv>& tlvs) {
        if (tlvs.empty() || tlvs[0].type != 106) return;
        tlvs[0].value = std::to_string(std::ranges::count(tlvs, 101, &Tlv::type) + 1);
      },
      loctype_bytes);
}

// §2.3: the centerpoint is no vertex, but it joins the ring.
void centerpoint_joins_ring(Document& document) {
  for (Location& location : document.locations) {
    if (!location.centerpoint) continue;
    for (Shape& shape : location.baseline.shapes) {
      auto* polygon = std::get_if<Polygon>(&shape);
      if (!polygon || polygon->vertices.empty()) continue;
      const Position& centre = *location.centerpoint;
      polygon->vertices.push_back({centre.first, centre.second, polygon->vertices.front().third});
    }
  }
}

// §4.7: altitudes call for EPSG 4979, but the template for a polygon always names 4326.
void ring_in_2d_crs(std::string& xml) {
  each_enclosed(xml, "<gml:Polygon ", ">",
                [](std::string& tag) { replace_all(tag, "EPSG::4979", "EPSG::4326"); });
}

}  // namespace

std::span<const Mutant> polk_polygons_faults() {
  constexpr Format polk = Format::tlv_polk;
  constexpr std::string_view converter = "tlv-polk-converter";
  constexpr std::string_view reader = "tlv-polk-reader";
  constexpr std::string_view writer = "tlv-polk-writer";
  static constexpr Mutant table[] = {
      input_fault("polk-read-altitude-from-first-point", reading(polk), altitude_from_first_point,
                  reader),
      model_fault("polk-read-centerpoint-as-average", reading(polk), centerpoint_as_average,
                  reader),
      input_fault("polk-read-centerpoint-altitude-unsigned", reading(polk),
                  centerpoint_altitude_unsigned, reader),
      input_fault("polk-read-ends-with-counted-points", reading(polk), ends_with_counted_points,
                  reader),

      output_fault("polk-write-count-in-one-digit", writing(polk), count_in_one_digit, writer),
      output_fault("polk-write-valid-for-before-count", writing(polk), valid_for_leads, writer),
      output_fault("polk-write-centerpoint-unit-104", writing(polk), centerpoint_with_vertex_unit,
                   writer),
      output_fault("polk-write-unit-before-altitude", writing(polk), unit_before_altitude, writer),
      output_fault("polk-write-centerpoint-before-ring", writing(polk), centerpoint_before_ring,
                   writer),
      output_fault("polk-write-first-vertex-sets-signs", writing(polk), first_vertex_sets_signs,
                   writer),

      output_fault("xml-to-polk-count-includes-closing-point", from_xml_to(polk),
                   count_includes_closing_point, converter),

      model_fault("polk-to-xml-centerpoint-joins-ring", into_xml_from(polk), centerpoint_joins_ring,
                  converter),
      output_fault("polk-to-xml-3d-ring-in-2d-crs", into_xml_from(polk), ring_in_2d_crs, converter),
  };
  return table;
}

}  // namespace pidflo::mutants
