// Legal ways to write the binary formats that differ from the reference codec's.

#include <algorithm>
#include <array>

#include "blind_sets.hpp"
#include "byte_edits.hpp"
#include "model/shape.hpp"

namespace pidflo::mutants::first_set::binary_variations {
namespace {

template <Format... formats>
bool emits(Conversion c) {
  return ((c.to == formats) || ...);
}

constexpr auto emits_stream = emits<Format::tlv_rfc7035, Format::tlv_draft05>;
constexpr auto emits_dhcp = emits<Format::dhcp4, Format::dhcp6>;
constexpr auto emits_options = emits<Format::dhcp4, Format::dhcp6, Format::lldp>;
constexpr auto emits_polk = emits<Format::tlv_polk>;

constexpr std::size_t coordinate_bytes = 16;

/// Where the RFC 6225 fields start, if a message opens with them; otherwise 0.
std::size_t leading_coordinates(std::string_view message) {
  using namespace std::string_view_literals;
  for (const auto header : {"\x90\x10"sv, "\x00\x3f\x00\x10"sv, "\xfe\x15\x00\x12\xbb\x03\x01"sv}) {
    if (!message.starts_with(header)) continue;
    return message.size() >= header.size() + coordinate_bytes ? header.size() : 0;
  }
  return 0;
}

auto first_of_type(std::vector<Tlv>& list, int type) {
  return std::ranges::find(list, type, &Tlv::type);
}
auto count_of_type(const std::vector<Tlv>& list, int type) {
  return std::ranges::count(list, type, &Tlv::type);
}

/// RFC 3396 §6: a cut may fall on any byte. Cutting without need breaks only a SHOULD NOT (§4).
void cut_civic_option_short(std::string& message, Conversion) {
  edit_tlvs(message, [](std::vector<Tlv>& options) {
    constexpr std::size_t piece = 23;
    std::vector<Tlv> pieces;
    for (auto& option : options) {
      for (; option.type == 99 && option.value.size() > piece; option.value.erase(0, piece)) {
        pieces.push_back({option.type, option.value.substr(0, piece)});
      }
      pieces.push_back(option);
    }
    options = pieces;
  });
}

/// Neither RFC 4776, RFC 6225 nor LLDP-MED orders the location options of a message.
void send_coordinates_last(std::string& message, Conversion) {
  const auto start = leading_coordinates(message);
  if (start) move_forward(message, 0, start + coordinate_bytes, message.size());
}

/// RFC 6225 §2.4.1: with AType 0, the altitude and its uncertainty are ignored.
void fill_unused_altitude(std::string& message, Conversion) {
  const auto start = leading_coordinates(message);
  if (start && (message[start + 10] & 0xf0) == 0)
    message.replace(start + 10, 5, "\x07\xbf\xff\xff\xff");
}

/// RFC 6225 §2.3.1: the bits past the resolution say nothing, and may be zero.
void zero_unresolved_bits(std::string& message, Conversion) {
  const auto start = leading_coordinates(message);
  if (!start) return;
  for (const std::size_t axis : {0, 1}) {
    const auto bytes = std::span(message).subspan(start + 5 * axis, 5);
    std::int64_t field = 0;
    for (const char byte : bytes) field = field << 8 | static_cast<std::uint8_t>(byte);
    const auto resolution = field >> 34;
    if (resolution < 9 || resolution > 34) continue;  // Whole degrees stay, and so stay in range.
    field &= ~(0x3ffffffff >> resolution);
    for (std::size_t i = 0; i < 5; ++i) bytes[i] = static_cast<char>(field >> (32 - 8 * i));
  }
}

/// RFC 4776 §3.4 starts in i-default and Latn; its §5 states that script all the same.
void state_initial_script(std::vector<Tlv>& elements) {
  const auto may_be_other_script = [](const Tlv& element) {
    return (element.type <= 40 || element.type == 111) &&
           std::ranges::any_of(element.value, [](char byte) { return (byte & 0x80) != 0; });
  };
  if (elements.empty() || elements[0].type > 40) return;
  if (std::ranges::any_of(elements, may_be_other_script)) return;
  if (elements[0].type != 0) elements.insert(elements.begin(), {0, "i-default"});
  if (elements.size() > 1 && elements[1].type == 128) return;
  elements.insert(elements.begin() + 1, {128, "Latn"});
}

void send_initial_script(std::string& message, Conversion c) {
  if (c.to != Format::dhcp6) return edit_tlvs(message, state_initial_script);
  const auto start = leading_coordinates(message);
  const auto option = start ? start + coordinate_bytes : 0;
  if (message.size() < option + 7 || message.size() > 0xff00 || message[option + 1] != 36) return;
  const auto byte = [&](std::size_t i) { return static_cast<std::uint8_t>(message[option + i]); };
  if (option + 4 + std::size_t{byte(2)} * 256 + byte(3) != message.size()) return;
  auto elements = message.substr(option + 7);
  edit_tlvs(elements, state_initial_script);
  message.replace(option + 7, std::string::npos, elements);
  message[option + 2] = static_cast<char>((elements.size() + 3) >> 8);
  message[option + 3] = static_cast<char>(elements.size() + 3);
}

/// RFC 7035 §4.8: TLV 111 may hold the baseline as well as the reference.
void repeat_baseline_inside(const Place& baseline, Place& reference) {
  if (baseline.civic.size() != 1 || reference.civic.size() != 1) return;
  if (!reference.shapes.empty() || !reference.unknown_tlvs.empty()) return;
  const auto& outer = baseline.civic[0];
  auto inner = reference.civic[0];
  if (inner.lang != outer.lang || !inner.extensions.empty() || !outer.extensions.empty()) return;
  for (const auto& field : outer.fields) {
    const auto* own = inner.find(field.type);
    if (own && *own != field.text) return;
    inner.set(field.type, field.text);
  }
  std::size_t bytes = 50 + inner.lang.size();  // Room for the language and dynamic TLVs.
  for (const auto& field : inner.fields) {
    if (!field.text.lang.empty()) return;
    bytes += 2 + field.text.value.size();
  }
  if (bytes <= 255) reference.civic[0] = inner;
}

void send_combined_reference(Document& document, Conversion) {
  for (auto& location : document.locations) {
    for (auto& relative : location.relative)
      repeat_baseline_inside(location.baseline, relative.reference);
  }
}

/// RFC 7035 §4.11.2: a map's offset and orientation default to zero; one scale serves all axes.
void send_full_map(Document& document, Conversion) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    auto& map = *relative.map;
    const std::size_t axes = is_3d(relative.offset) ? 3 : 2;
    const Number first = map.offset.empty() ? Number() : map.offset[0];
    if (map.offset.size() < axes) map.offset.resize(axes, first);
    if (map.scale.size() == 1) map.scale.resize(axes, Number(map.scale[0]));
    if (!map.orientation) map.orientation = Number();
  });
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

/// RFC 7035 §4.9.4: an encoding SHOULD hold at most 15 points, and this writer sends no more.
void withhold_long_offset_rings(Document& document, Conversion) {
  const auto* location = document.preferred_location();
  const auto is_long = [](const RelativeLocation& r) { return positions(r.offset).size() > 15; };
  if (location && std::ranges::any_of(location->relative, is_long)) document.locations.clear();
}

}  // namespace

std::span<const Variation> all() {
  // Name, conversions, and the edits to input, model and output.
  static constexpr auto table = std::to_array<Variation>({
      {"dhcp4-splits-early", emits<Format::dhcp4>, {}, {}, cut_civic_option_short},
      {"options-coordinates-last", emits_options, {}, {}, send_coordinates_last},
      {"dhcp-fills-unused-altitude", emits_dhcp, {}, {}, fill_unused_altitude},
      {"lldp-zeroes-unresolved-bits", emits<Format::lldp>, {}, {}, zero_unresolved_bits},
      {"civic-states-initial-script",
       emits<Format::dhcp6, Format::tlv_rfc7035>,
       {},
       {},
       send_initial_script},
      {"tlv-repeats-baseline-in-reference", emits_stream, {}, send_combined_reference},
      {"tlv-states-map-defaults", emits_stream, {}, send_full_map},
      {"tlv-sends-at-most-15-points", emits_stream, {}, withhold_long_offset_rings},
      {"polk-altitude-on-every-point", emits_polk, {}, {}, send_altitude_on_every_point},
      {"polk-floor-as-catype", emits_polk, {}, {}, send_floor_as_catype},
      {"polk-states-default-datum", emits_polk, {}, {}, send_default_datum},
      {"polk-loctypes-descending", emits_polk, {}, {}, send_loctypes_descending},
  });
  return table;
}

}  // namespace pidflo::mutants::first_set::binary_variations
