// Legal ways to write the TLVs of draft-polk-geopriv-xml-to-tlv-00.

#include <algorithm>

#include "byte_edits.hpp"
#include "catalogue.hpp"
#include "conversion_filters.hpp"

namespace pidflo::mutants {
namespace {

constexpr auto emits_polk = emits<Format::tlv_polk>;

auto count_of_type(const std::vector<Tlv>& list, int type) {
  return std::ranges::count(list, type, &Tlv::type);
}

auto first_of_type(std::vector<Tlv>& list, int type) {
  return std::ranges::find(list, type, &Tlv::type);
}

/// Edits a Polk stream if it has one altitude, in this unit, and none on a centerpoint.
void edit_sole_altitude(std::string& stream, std::string_view unit,
                        void (*edit)(std::vector<Tlv>&, const std::string&)) {
  const auto checked = [&](std::vector<Tlv>& list) {
    if (count_of_type(list, 103) != 1 || count_of_type(list, 104) != 1) return;
    if (count_of_type(list, 109) != 0 || first_of_type(list, 104)->value != unit) return;
    const auto altitude = first_of_type(list, 103)->value;
    std::erase_if(list, [](const Tlv& tlv) { return tlv.type == 103 || tlv.type == 104; });
    edit(list, altitude);
  };
  edit_tlvs(stream, checked, 2);
}

/// Polk draft §2.3: the altitude stands on one point or on all.
void send_altitude_on_every_point(std::string& stream, Conversion) {
  edit_sole_altitude(stream, "1", [](std::vector<Tlv>& list, const std::string& metres) {
    std::vector<Tlv> raised;
    for (const auto& tlv : list) {
      raised.push_back(tlv);
      if (tlv.type == 102) raised.insert(raised.end(), {{103, metres}, {104, "1"}});
    }
    list = raised;
  });
}

/// Polk draft §3: CAtypes are valid Loctypes, FLR among them.
void send_floor_as_catype(std::string& stream, Conversion) {
  bool has_floor = false;
  each_tlv(stream, [&](Tlv& tlv) { has_floor = has_floor || tlv.type == 27; }, 2);
  if (has_floor) return;
  edit_sole_altitude(stream, "2", [](std::vector<Tlv>& list, const std::string& floor) {
    list.push_back({27, floor});
  });
}

/// Polk draft §2.9: the default datum may be stated.
void send_default_datum(std::string& stream, Conversion) {
  const auto add = [](std::vector<Tlv>& list) {
    if (count_of_type(list, 101) != 0 && count_of_type(list, 111) == 0) list.push_back({111, "1"});
  };
  edit_tlvs(stream, add, 2);
}

/// Polk draft §2.1 and §2.2 do not order the Loctypes of a point or a circle, as §2.3 does.
void send_loctypes_descending(std::string& stream, Conversion) {
  const auto reverse = [](std::vector<Tlv>& list) {
    if (count_of_type(list, 106) != 0) return;
    const auto is_geometry = [](const Tlv& tlv) { return tlv.type >= 101 && tlv.type <= 105; };
    const auto first = std::ranges::find_if(list, is_geometry);
    std::reverse(first, std::find_if_not(first, list.end(), is_geometry));
  };
  edit_tlvs(stream, reverse, 2);
}

/// Polk draft §2.3: any one point of a polygon may carry the altitude for all of them.
void altitude_on_last_point(std::string& stream, Conversion) {
  constexpr int longitude = 102, altitude = 103, unit = 104, point_count = 106;
  const auto move_altitude = [&](std::vector<Tlv>& tlvs) {
    if (tlvs.size() < 5 || tlvs[0].type != point_count) return;
    if (tlvs[3].type != altitude || tlvs[4].type != unit) return;
    if (std::ranges::count(tlvs, altitude, &Tlv::type) != 1) return;
    const auto end = std::ranges::find(tlvs.rbegin(), tlvs.rend(), longitude, &Tlv::type).base();
    if (end > tlvs.begin() + 5) std::rotate(tlvs.begin() + 3, tlvs.begin() + 5, end);
  };
  edit_tlvs(stream, move_altitude, 2);
}

/// Polk draft §2.1, §2.2 and §3 order nothing in a point or circle; only §2.3 has an order.
void catypes_first(std::string& stream, Conversion) {
  const auto edit = [](std::vector<Tlv>& tlvs) {
    if (std::ranges::find(tlvs, 106, &Tlv::type) != tlvs.end()) return;
    sort_runs(tlvs, [](const Tlv&) { return true; }, [](const Tlv& tlv) { return tlv.type > 100; });
  };
  edit_tlvs(stream, edit, 2);
}

}  // namespace

std::span<const Variation> polk_variations() {
  static constexpr Variation table[] = {
      {.name = "polk-altitude-on-every-point",
       .applies = emits_polk,
       .output = send_altitude_on_every_point},
      {.name = "polk-floor-as-catype", .applies = emits_polk, .output = send_floor_as_catype},
      {.name = "polk-states-default-datum", .applies = emits_polk, .output = send_default_datum},
      {.name = "polk-loctypes-descending",
       .applies = emits_polk,
       .output = send_loctypes_descending},
      {.name = "polk-altitude-on-last-point",
       .applies = writes<Format::tlv_polk>,
       .output = altitude_on_last_point},
      {.name = "polk-catypes-first", .applies = writes<Format::tlv_polk>, .output = catypes_first},
  };
  return table;
}

}  // namespace pidflo::mutants
