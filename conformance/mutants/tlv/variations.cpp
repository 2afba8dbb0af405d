// Legal ways to write the TLVs of RFC 7035 and of its draft -05.

#include <algorithm>
#include <utility>

#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "model/shape.hpp"
#include "variation_edits.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

constexpr auto emits_stream = emits<Format::tlv_rfc7035, Format::tlv_draft05>;

bool json_to_tlv(Conversion c) {
  return c.from == Format::json && (c.to == Format::tlv_rfc7035 || c.to == Format::tlv_draft05);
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

/// RFC 7035 §4.9.4: an encoding SHOULD hold at most 15 points, and this writer sends no more.
void withhold_long_offset_rings(Document& document, Conversion) {
  const auto* location = document.preferred_location();
  const auto is_long = [](const RelativeLocation& r) { return positions(r.offset).size() > 15; };
  if (location && std::ranges::any_of(location->relative, is_long)) document.locations.clear();
}

/// RFC 4776 §3.4: language and script each hold until replaced, and may come in any order.
void script_before_language(std::string& stream, Conversion) {
  edit_tlvs(stream, [](std::vector<Tlv>& tlvs) {
    for (std::size_t i = 1; i < tlvs.size(); ++i) {
      if (tlvs[i - 1].type != language_type || tlvs[i].type != script_type) continue;
      std::swap(tlvs[i - 1], tlvs[i]);
      ++i;
    }
  });
}

/// RFC 7035 and draft -05 §4.11.2.1, §4.11.2.2: a map's offset and orientation default to zero.
void omits_map_defaults(Document& document, Conversion) {
  const auto is_zero = [](const Number& number) { return number.binary64() == 0; };
  each_relative(document, [&](RelativeLocation& relative) {
    if (!relative.map) return;
    Map& map = *relative.map;
    if (std::ranges::all_of(map.offset, is_zero)) map.offset.clear();
    if (map.orientation && is_zero(*map.orientation)) map.orientation.reset();
  });
}

/// RFC 7035 and draft -05 §4.11.2.3: a single value MAY stand for the same scale on every axis.
void single_scale(Document& document, Conversion) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    auto& scale = relative.map->scale;
    const std::size_t axes = is_3d(relative.offset) || relative.map->offset.size() == 3 ? 3 : 2;
    const auto like_first = [&](const Number& value) { return value == scale.front(); };
    if (scale.size() >= axes && std::ranges::all_of(scale, like_first)) scale.resize(1);
  });
}

void reverse_types(std::vector<Tlv>& tlvs, int lowest, int highest) {
  sort_runs(
      tlvs, [=](const Tlv& tlv) { return tlv.type >= lowest && tlv.type <= highest; },
      [](const Tlv& tlv) { return -tlv.type; });
}

/// RFC 7035 §4.10 gives each dynamic value its own type and sets no order among them.
void heading_first(std::string& stream, Conversion) {
  edit_tlvs(stream, [](std::vector<Tlv>& tlvs) {
    reverse_types(tlvs, 123, 125);
    for (Tlv& tlv : tlvs) {
      if (tlv.type != 111) continue;
      edit_tlvs(tlv.value, [](std::vector<Tlv>& reference) { reverse_types(reference, 123, 125); });
    }
  });
}

/// RFC 7035 §4.3 puts the map after the offset, and §4.11.2 sets no order among its parameters.
void map_scale_first(std::string& stream, Conversion) {
  edit_tlvs(stream, [](std::vector<Tlv>& tlvs) { reverse_types(tlvs, 129, 131); });
}

}  // namespace

std::span<const Variation> tlv_variations() {
  static constexpr Variation table[] = {
      {.name = "tlv-repeats-baseline-in-reference",
       .applies = emits_stream,
       .model = send_combined_reference},
      {.name = "tlv-states-map-defaults", .applies = emits_stream, .model = send_full_map},
      {.name = "tlv-sends-at-most-15-points",
       .applies = emits_stream,
       .model = withhold_long_offset_rings},
      {.name = "civic-script-before-language",
       .applies = writes<Format::tlv_rfc7035>,
       .output = script_before_language},
      {.name = "tlv-omits-map-defaults", .applies = json_to_tlv, .model = omits_map_defaults},
      {.name = "tlv-single-scale", .applies = json_to_tlv, .model = single_scale},
      {.name = "tlv-heading-first",
       .applies = writes<Format::tlv_rfc7035>,
       .output = heading_first},
      {.name = "tlv-map-scale-first",
       .applies = writes<Format::tlv_rfc7035>,
       .output = map_scale_first},
      // Draft -05 §4.9.3: the orientation is that of an axis, which points both ways.
      {.name = "draft05-opposite-end-of-axis",
       .applies = writes<Format::tlv_draft05>,
       .model = opposite_end_of_axis},
  };
  return table;
}

}  // namespace pidflo::mutants
