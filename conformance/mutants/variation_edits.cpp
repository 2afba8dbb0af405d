#include "variation_edits.hpp"

#include <cmath>

#include "model/shape.hpp"
#include "model_edits.hpp"

namespace pidflo::mutants {

void opposite_end_of_axis(Document& document, Conversion) {
  const auto turn = [](auto& figure) {
    const double angle = figure.orientation.binary64();
    if (angle < 0 || angle >= 360 || angle * 8 != std::floor(angle * 8)) return;
    figure.orientation = angle < 180 ? angle + 180 : angle - 180;
  };
  each_figure<Ellipse>(document, turn);
  each_figure<Ellipsoid>(document, turn);
}

void omits_forbidden_retransmission(Document& document, Conversion) {
  for (Location& location : document.locations) {
    auto& allowed = location.usage_rules.retransmission_allowed;
    if (allowed && !*allowed) allowed.reset();
  }
}

void scale_for_each_axis(Document& document, Conversion) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map || relative.map->scale.size() != 1) return;
    const Number scale = relative.map->scale.front();
    const bool three_axes = is_3d(relative.offset) || relative.map->offset.size() == 3;
    relative.map->scale.assign(three_axes ? 3 : 2, scale);
  });
}

}  // namespace pidflo::mutants
