#include "geometry/geos.hpp"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>

namespace pidflo::geometry {
namespace {

using Context = GEOSContextHandle_t;

struct GeosDeleter {
  Context context;
  void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(context, geometry); }
  void operator()(const GEOSPreparedGeometry* prepared) const {
    GEOSPreparedGeom_destroy_r(context, prepared);
  }
};

/// Null once an operation has failed.
using Geometry = std::unique_ptr<GEOSGeometry, GeosDeleter>;

/// Calls a GEOS function that makes a geometry from another, and passes a failure on.
template <class Operation, class... Arguments>
Geometry derive(Operation operation, const Geometry& from, Arguments... arguments) {
  const GeosDeleter deleter = from.get_deleter();
  return {from ? operation(deleter.context, from.get(), arguments...) : nullptr, deleter};
}

template <class Operation>
Geometry overlay(Operation operation, const Geometry& a, const Geometry& b) {
  return b ? derive(operation, a, b.get()) : Geometry(nullptr, a.get_deleter());
}

/// `ring` is not empty and its coordinates are finite, so GEOS has no cause to refuse it.
GEOSGeometry* new_ring(Context context, const Ring& ring, Vec shift) {
  // GEOS wants four points, the last equal to the first, even of a ring that is a single point.
  const auto size = static_cast<unsigned>(std::max<std::size_t>(ring.size() + 1, 4));
  GEOSCoordSequence* sequence = GEOSCoordSeq_create_r(context, size, 2);
  for (unsigned i = 0; i < size; ++i) {
    const Vec point = ring[i < ring.size() ? i : 0] + shift;
    GEOSCoordSeq_setXY_r(context, sequence, i, point.x, point.y);
  }
  return GEOSGeom_createLinearRing_r(context, sequence);
}

Geometry make_polygon(Context context, std::span<const Ring> rings, Vec shift = {}) {
  std::vector<GEOSGeometry*> parts;
  parts.reserve(rings.size());
  for (const Ring& ring : rings) parts.push_back(new_ring(context, ring, shift));
  const auto holes = static_cast<unsigned>(parts.size() - 1);
  return {GEOSGeom_createPolygon_r(context, parts[0], parts.data() + 1, holes), {context}};
}

Ring read_ring(Context context, const GEOSGeometry* ring) {
  const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(context, ring);
  unsigned size = 0;
  GEOSCoordSeq_getSize_r(context, sequence, &size);
  Ring points(size == 0 ? 0 : size - 1);
  for (unsigned i = 0; i < points.size(); ++i) {
    GEOSCoordSeq_getXY_r(context, sequence, i, &points[i].x, &points[i].y);
  }
  return points;
}

/// Appends the polygons in a geometry, and skips its lines and points.
void read_regions(Context context, const GEOSGeometry* geometry, std::vector<Region>& regions) {
  if (geometry == nullptr || GEOSisEmpty_r(context, geometry) != 0) return;
  const int type = GEOSGeomTypeId_r(context, geometry);
  if (type == GEOS_POLYGON) {
    Region& region = regions.emplace_back();
    region.push_back(read_ring(context, GEOSGetExteriorRing_r(context, geometry)));
    for (int i = 0; i < GEOSGetNumInteriorRings_r(context, geometry); ++i) {
      region.push_back(read_ring(context, GEOSGetInteriorRingN_r(context, geometry, i)));
    }
  } else if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
    for (int i = 0; i < GEOSGetNumGeometries_r(context, geometry); ++i) {
      read_regions(context, GEOSGetGeometryN_r(context, geometry, i), regions);
    }
  }
}

std::vector<Region> regions_of(const Geometry& geometry) {
  std::vector<Region> regions;
  read_regions(geometry.get_deleter().context, geometry.get(), regions);
  return regions;
}

Ring sole_exterior(const Geometry& geometry) {
  std::vector<Region> regions = regions_of(geometry);
  return regions.size() == 1 ? std::move(regions[0][0]) : Ring{};
}

Geometry wrap_ring(Context context, const Ring& ring) {
  const Geometry world =
      make_polygon(context, Region{{{-180, -90}, {180, -90}, {180, 90}, {-180, 90}}});
  const auto [west, east] = std::ranges::minmax(ring, {}, &Vec::x);
  const auto turn_of = [](Vec point) { return static_cast<int>(std::floor(point.x / 360 + 0.5)); };
  Geometry whole(GEOSGeom_createEmptyPolygon_r(context), {context});
  for (int turn = turn_of(west); turn <= turn_of(east); ++turn) {
    const Geometry moved = make_polygon(context, {&ring, 1}, {-360.0 * turn});
    // A buffer of zero drops the lines and points that are left where a ring only touches an edge.
    const Geometry area = derive(GEOSBuffer_r, derive(GEOSMakeValid_r, moved), 0.0, 1);
    const Geometry piece = derive(GEOSBuffer_r, overlay(GEOSIntersection_r, area, world), 0.0, 1);
    whole = overlay(GEOSUnion_r, whole, piece);
  }
  return whole;
}

}  // namespace

Geos::Geos() : context_(GEOS_init_r(), GEOS_finish_r) {}

int Geos::side(Vec from, Vec to, Vec point) const {
  return GEOSOrientationIndex_r(context_.get(), from.x, from.y, to.x, to.y, point.x, point.y);
}

std::vector<double> Geos::distances(const Region& region, std::span<const Vec> points) const {
  Context context = context_.get();
  const Geometry polygon = make_polygon(context, region);
  const std::unique_ptr<const GEOSPreparedGeometry, GeosDeleter> indexed(
      GEOSPrepare_r(context, polygon.get()), {context});
  std::vector<double> result(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Geometry point(GEOSGeom_createPointFromXY_r(context, points[i].x, points[i].y),
                         {context});
    if (GEOSPreparedDistance_r(context, indexed.get(), point.get(), &result[i]) == 0) return {};
  }
  return result;
}

Ring Geos::convex_hull(const Ring& ring) const {
  return sole_exterior(derive(GEOSConvexHull_r, make_polygon(context_.get(), {&ring, 1})));
}

Ring Geos::buffer(const Ring& ring, double distance) const {
  constexpr double mitre_limit = 2;
  return sole_exterior(derive(GEOSBufferWithStyle_r, make_polygon(context_.get(), {&ring, 1}),
                              distance, 1, GEOSBUF_CAP_SQUARE, GEOSBUF_JOIN_MITRE, mitre_limit));
}

std::vector<Region> Geos::wrap_around_earth(const Region& region) const {
  Geometry whole = wrap_ring(context_.get(), region.front());
  for (const Ring& hole : std::span(region).subspan(1)) {
    whole = overlay(GEOSDifference_r, whole, wrap_ring(context_.get(), hole));
  }
  return regions_of(whole);
}

}  // namespace pidflo::geometry
