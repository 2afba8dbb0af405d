// Legal ways for a reader to report maps.

#include <algorithm>

#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "model/shape.hpp"
#include "model_edits.hpp"
#include "variation_edits.hpp"

namespace pidflo::mutants {
namespace {

/// RFC 7035 §4.11.2: offset and orientation default to zero, and one scale serves all axes.
void report_shortest_map(Document& document, Conversion) {
  const auto is_zero = [](const Number& number) { return number.binary64() == 0; };
  each_relative(document, [&](RelativeLocation& relative) {
    if (!relative.map) return;
    auto& map = *relative.map;
    if (std::ranges::all_of(map.offset, is_zero)) map.offset.clear();
    if (map.orientation && is_zero(*map.orientation)) map.orientation.reset();
    if (map.scale.size() != (is_3d(relative.offset) ? 3U : 2U)) return;
    const auto is_first = [&](const Number& scale) { return scale == map.scale.front(); };
    if (std::ranges::all_of(map.scale, is_first)) map.scale.resize(1);
  });
}

/// RFC 7035 §4.11.2.3: one scale stands for the same scale on every axis.
void report_single_scale(Document& document, Conversion) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    const bool flat = std::visit(
        [](const auto& figure) {
          if constexpr (requires { figure.center; }) {
            return !figure.center.third;
          } else if constexpr (requires { figure.position; }) {
            return !figure.position.third;
          } else {
            return figure.vertices.empty() || !figure.vertices.front().third;
          }
        },
        relative.offset);
    auto& scale = relative.map->scale;
    if (scale.size() != (flat ? 2U : 3U)) return;
    if (std::equal(scale.begin() + 1, scale.end(), scale.begin())) scale.resize(1);
  });
}

}  // namespace

std::span<const Variation> json_map_variations() {
  static constexpr Variation table[] = {
      {.name = "report-omits-map-defaults",
       .applies = reports_on_all_but_polk,
       .model = report_shortest_map},
      // RFC 7035 §4.11.2.3: a single scale applies to every axis.
      {.name = "report-scale-for-each-axis",
       .applies = reads<Format::xml, Format::tlv_rfc7035>,
       .model = scale_for_each_axis},
      {.name = "report-single-scale",
       .applies = reads<Format::xml, Format::tlv_rfc7035>,
       .model = report_single_scale},
  };
  return table;
}

}  // namespace pidflo::mutants
