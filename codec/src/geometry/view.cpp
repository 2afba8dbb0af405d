#include "geometry/view.hpp"

#include <algorithm>

namespace pidflo::geometry {

View::View(const Scene& scene, const std::optional<Backdrop>& backdrop)
    : axes_bearing_(scene.axes_bearing.value_or(0)) {
  Box box;
  if (backdrop) {
    map_ = backdrop->transform;
    box.add({});
    box.add({backdrop->image.width, backdrop->image.height});
  }
  for (const Figure& figure : scene.figures) {
    if (figure.marker) box.add(to_sheet(*figure.marker));
    // A baseline may be a whole town, beside which a floor plan would vanish.
    if (figure.outline.empty() || (backdrop && figure.role == Role::baseline)) continue;
    for (const Vec point : figure.outline.front()) box.add(to_sheet(point));
  }
  // A lone point gets ten metres of surroundings.
  const Vec size = length(box.size()) < 1e-3 ? Vec{10, 10} : box.size();
  const Vec room = plot_size - Vec{124, 124};
  zoom_ = 1 / std::max(size.x / room.x, size.y / room.y);
  center_ = box.center();
}

Vec View::to_sheet(Vec point) const {
  return map_ ? flat(map_->to_map(turned(point, -axes_bearing_))) : Vec{point.x, -point.y};
}

Vec View::direction(double bearing) const {
  // A long stride, so that a tiny scale is not lost beside a large map offset.
  const Vec stride = to_sheet(along(bearing) * 1e9) - to_sheet({});
  return stride / length(stride);
}

double View::pixels_per_metre() const { return zoom_ * (map_ ? std::abs(map_->scale().x) : 1); }

}  // namespace pidflo::geometry
