#pragma once

#include <optional>
#include <string_view>

#include "geometry/image.hpp"
#include "geometry/map_transform.hpp"
#include "geometry/scene.hpp"

namespace pidflo::geometry {

inline constexpr Vec plot_size{600, 520};

/// A map image, and how an offset lies on it.
struct Backdrop {
  MapTransform transform;
  Image image;
  std::string_view bytes;
};

/// From metres east and north, by way of the sheet, to the pixels of the plot. The sheet is the map
/// image if there is one, and else the ground with north at the top.
class View {
 public:
  /// Fits the scene and the image into the plot.
  View(const Scene& scene, const std::optional<Backdrop>& backdrop);

  Vec to_sheet(Vec point) const;
  Vec from_sheet(Vec point) const { return (point - center_) * zoom_ + plot_size / 2; }
  Vec operator()(Vec point) const { return from_sheet(to_sheet(point)); }

  /// The unit vector on the plot for a bearing on the ground.
  Vec direction(double bearing) const;

  /// From left to right. A map may have another scale from top to bottom.
  double pixels_per_metre() const;

 private:
  std::optional<MapTransform> map_;
  double axes_bearing_;
  Vec center_;
  double zoom_ = 1;
};

}  // namespace pidflo::geometry
