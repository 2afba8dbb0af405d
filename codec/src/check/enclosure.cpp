#include "check/enclosure.hpp"

#include <algorithm>

#include "geometry/axes.hpp"
#include "geometry/centroid.hpp"
#include "geometry/earth.hpp"
#include "geometry/extent.hpp"
#include "geometry/outline.hpp"
#include "model/rules/geometry.hpp"

namespace pidflo::check {
namespace {

using geometry::Region;
using geometry::Ring;
using geometry::Vec;

constexpr int samples_per_ring = 360;

/// The vertices and points between them, since an edge can leave a concave baseline and return.
Ring sample_boundary(const Ring& ring) {
  const auto edge = [&](std::size_t i) { return ring[(i + 1) % ring.size()] - ring[i]; };
  double perimeter = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) perimeter += length(edge(i));
  if (perimeter == 0) return {ring.front()};
  Ring samples;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const int steps = static_cast<int>(std::ceil(length(edge(i)) / perimeter * samples_per_ring));
    for (int step = 0; step < steps; ++step) samples.push_back(ring[i] + edge(i) * step / steps);
  }
  return samples;
}

struct Altitudes {
  double middle;
  double spread;
};

std::optional<Altitudes> altitudes(const Shape& shape, Frame frame, double base = 0) {
  if (!is_3d(shape)) return std::nullopt;
  return Altitudes{base + geometry::to_vec(geometry::centroid(shape, frame)).z,
                   geometry::spread(shape, frame).vertical};
}

/// A flat baseline says nothing about the range of altitudes.
double vertical_overhang(std::optional<Altitudes> outer, std::optional<Altitudes> inner) {
  if (!outer || !inner || outer->spread == 0) return 0;
  return std::abs(inner->middle - outer->middle) + inner->spread - outer->spread;
}

}  // namespace

void EnclosureCheck::check(const Location& location, const RelativeLocation& relative) {
  using namespace geometry;
  const Shape& baseline = location.baseline.shapes.front();
  const Shape& reference = relative.reference.shapes.front();
  if (!afford(baseline, reference, relative.offset)) return;

  const Position origin = centroid(reference, Frame::geodetic);
  const double radius = spread(baseline, Frame::geodetic).horizontal;
  // Curves are measured as polygons, and a baseline that only just encloses is right.
  tolerance_ = 0.01 + radius / 500;

  // From the far side of the earth, the projection would turn the baseline inside out.
  const double gap = surface_distance(origin, centroid(baseline, Frame::geodetic)) - radius;
  if (gap > max_offset_length) {
    report(reference, "reference", gap, 0);
    return;
  }
  const Region outer = outline_around(origin, baseline);
  const std::optional<Altitudes> storeys = altitudes(baseline, Frame::geodetic);
  if (report(reference, "reference", overhang(outer, outline_around(origin, reference)),
             vertical_overhang(storeys, altitudes(reference, Frame::geodetic)))) {
    return;
  }
  const Shape offset = to_east_north_up(
      relative.offset, attitude_of(dynamic_in_force(location, relative).orientation));
  const std::optional<Altitudes> levels =
      origin.third ? altitudes(offset, Frame::relative, origin.third->binary64()) : std::nullopt;
  report(offset, "offset", overhang(outer, outline(offset)), vertical_overhang(storeys, levels));
}

bool EnclosureCheck::afford(const Shape& baseline, const Shape& reference, const Shape& offset) {
  if (budget_ < 0) return false;
  const auto unchecked = [&](std::string_view reason) {
    findings_.add(geometry_rules["geometry-unchecked"], {origin_of(offset), shape_name(offset)},
                  "whether the baseline encloses the relative location is not checked: {}", reason);
    return false;
  };
  if (!geometry::is_workable(baseline, Frame::geodetic) ||
      !geometry::is_workable(reference, Frame::geodetic) ||
      !geometry::is_workable(offset, Frame::relative)) {
    budget_ -= 1000 * static_cast<double>(positions(baseline).size());
    return unchecked("a shape is out of range");
  }
  const std::size_t points =
      positions(reference).size() + positions(offset).size() + std::size_t{2} * samples_per_ring;
  budget_ -= static_cast<double>((positions(baseline).size() + samples_per_ring) * points);
  return budget_ >= 0 || unchecked("the document has too many vertices from here on");
}

double EnclosureCheck::overhang(const Region& outer, const Region& inner) const {
  Ring samples = sample_boundary(inner.front());
  if (outer.size() > 1) {
    // The boundary does not show that a shape covers the hole of a full arc band.
    const Ring middle{geometry::measure_ring(outer[1]).centroid};
    if (geos_.distances(inner, middle) == std::vector{0.0}) samples.push_back(middle.front());
  }
  const std::vector<double> distances = geos_.distances(outer, samples);
  return distances.empty() ? 0 : std::ranges::max(distances);
}

bool EnclosureCheck::report(const Shape& shape, std::string_view role, double horizontal,
                            double vertical) {
  const double metres = std::max(horizontal, vertical);
  if (metres <= tolerance_) return false;
  findings_.add(geometry_rules["baseline-encloses"], {origin_of(shape), shape_name(shape)},
                "the {} reaches {:.{}f} m {} the baseline", role, metres, metres < 10 ? 2 : 0,
                horizontal >= vertical ? "outside" : "above or below");
  return true;
}

}  // namespace pidflo::check
