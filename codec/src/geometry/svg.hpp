#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>
#include <utility>

#include "geometry/geos.hpp"

namespace pidflo::geometry {

enum class Role { baseline, reference, uncertainty, target };

/// Collects SVG elements. Coordinates are pixels, with y downwards.
class Svg {
 public:
  /// Appends one line of markup. Users' text goes through `text` instead.
  template <class... Args>
  void markup(fmt::format_string<Args...> format, Args&&... args) {
    body_ += fmt::format(format, std::forward<Args>(args)...);
    body_ += '\n';
  }

  /// `attributes` are ours, never a user's.
  void text(Vec at, std::string_view content, std::string_view attributes = "");
  void line(Vec from, Vec to, std::string_view attributes);
  void arrow(Vec from, Vec to, std::string_view color);

  /// A region in the style of its role.
  void region(const Region& region, Role role);

  /// The dot that stands for a point or a centroid.
  void marker(Vec at, Role role);

  /// The whole document.
  std::string finish(Vec size, std::string_view title) const;

 private:
  std::string body_;
};

std::string_view color_of(Role role);

/// Such as "5 mm", "12.5 m" or "38.6 km".
std::string length_text(double metres);

}  // namespace pidflo::geometry
