#include "geometry/geojson.hpp"

#include <geos_c.h>

#include "fixtures.hpp"
#include "geometry/ring.hpp"
#include "json/value.hpp"

namespace pidflo::geometry {
namespace {

const json::Array& items(const json::Value& value) { return *value.as<json::Array>(); }
std::string compact(const json::Value* value) {
  return value == nullptr ? "absent" : json::serialize(*value, json::Layout::one_line);
}

/// JSON text in the form that `compact` gives.
std::string normal_json(std::string_view text) {
  Findings findings;
  const json::Value value = json::parse(text, findings).value();
  return compact(&value);
}

json::Array features_of(const Document& document) {
  Findings findings;
  return items(*json::parse(to_geojson(document).value.value(), findings).value().find("features"));
}

std::string property(const json::Value& feature, std::string_view key) {
  return compact(feature.find("properties")->find(key));
}

/// A shape's GeoJSON geometry, read back by GEOS.
class Charted {
 public:
  explicit Charted(const Shape& shape)
      : json_(*features_of(located_at(shape)).at(0).find("geometry")) {
    GEOSGeoJSONReader* reader = GEOSGeoJSONReader_create_r(context_);
    geometry_ = GEOSGeoJSONReader_readGeometry_r(context_, reader, compact(&json_).c_str());
    GEOSGeoJSONReader_destroy_r(context_, reader);
    EXPECT_EQ(GEOSisValid_r(context_, geometry_), 1);
    const json::Array& coordinates = items(*json_.find("coordinates"));
    for (const json::Value& polygon :
         type() == "Polygon" ? json::Array(1, coordinates) : coordinates) {
      expect_rings_of_rfc7946(items(polygon));
    }
  }
  Charted(const Charted&) = delete;
  Charted& operator=(const Charted&) = delete;
  ~Charted() {
    GEOSGeom_destroy_r(context_, geometry_);
    GEOS_finish_r(context_);
  }

  std::string type() const { return *json_.find("type")->as<std::string>(); }

  bool covers(double latitude, double longitude) const {
    GEOSGeometry* point = GEOSGeom_createPointFromXY_r(context_, longitude, latitude);
    const bool covered = GEOSCovers_r(context_, geometry_, point) == 1;
    GEOSGeom_destroy_r(context_, point);
    return covered;
  }

 private:
  static void expect_rings_of_rfc7946(const json::Array& rings) {
    for (const json::Value& points : rings) {
      Ring ring;
      for (const json::Value& point : items(points)) {
        ring.push_back({items(point).at(0).as<Number>()->binary64(),
                        items(point).at(1).as<Number>()->binary64()});
        EXPECT_LE(std::abs(ring.back().x), 180);
      }
      EXPECT_EQ(ring.front(), ring.back());
      EXPECT_EQ(signed_area(ring) > 0, &points == &rings.front());
    }
  }

  GEOSContextHandle_t context_ = GEOS_init_r();
  json::Value json_;
  GEOSGeometry* geometry_;
};

TEST(GeoJson, PutsLongitudeFirstAndMendsTheWinding) {
  EXPECT_EQ(compact(features_of(located_at(Point{{-0.5, 12, 30}})).at(0).find("geometry")),
            normal_json(R"({"type": "Point", "coordinates": [12, -0.5, 30]})"));
  const Polygon clockwise{{{48.2, 16.37}, {48.21, 16.37}, {48.2, 16.38}}};
  EXPECT_EQ(compact(features_of(located_at(clockwise)).at(0).find("geometry")->find("coordinates")),
            normal_json("[[[16.37, 48.2], [16.38, 48.2], [16.37, 48.21], [16.37, 48.2]]]"));
}

// A thousandth of a degree is 111 m.
TEST(GeoJson, FollowsBearings) {
  const Charted ellipse(Ellipse{{0, 0}, 200, 20, 45});
  EXPECT_TRUE(ellipse.covers(0.001, 0.001));
  EXPECT_FALSE(ellipse.covers(0.001, -0.001));
  const Charted band(ArcBand{{0, 0}, 100, 200, 90, 90});
  EXPECT_TRUE(band.covers(-0.001, 0.001));
  EXPECT_FALSE(band.covers(0.001, 0.001));
  const Charted annulus(ArcBand{{0, 0}, 100, 200, 90, 360});
  EXPECT_TRUE(annulus.covers(0.001, 0.001));
  EXPECT_FALSE(annulus.covers(0, 0));
}

TEST(GeoJson, CutsAtTheAntimeridian) {
  for (const Shape& shape : {Shape(Circle{{10, 180}, 500}), Shape(Circle{{10, -179.999}, 500}),
                             Shape(Polygon{{{9, 179}, {9, -179}, {11, -179}, {11, 179}}})}) {
    const Charted charted(shape);
    EXPECT_EQ(charted.type(), "MultiPolygon");
    EXPECT_TRUE(charted.covers(10, 179.999));
    EXPECT_TRUE(charted.covers(10, -179.999));
    EXPECT_FALSE(charted.covers(10, 0));
  }
  EXPECT_EQ(Charted(Polygon{{{9, -180}, {9, 179}, {10, 179}, {10, 180}}}).type(), "Polygon");
}

TEST(GeoJson, CapsEitherPole) {
  for (const double side : {1.0, -1.0}) {
    const Charted cap(Circle{{89.5 * side, 30}, 111'000});
    EXPECT_EQ(cap.type(), "Polygon");
    EXPECT_TRUE(cap.covers(89.6 * side, -150));
    EXPECT_FALSE(cap.covers(89.4 * side, -150));
    EXPECT_TRUE(cap.covers(88.6 * side, 30));

    const Charted belt(ArcBand{{90 * side, 0}, 50'000, 150'000, 0, 360});
    EXPECT_TRUE(belt.covers(89 * side, 77));
    EXPECT_FALSE(belt.covers(89.9 * side, 77));

    const Charted wedge(Polygon{{{90 * side, -100}, {89 * side, 10}, {89 * side, 40}}});
    EXPECT_TRUE(wedge.covers(89.9 * side, 25));
    EXPECT_FALSE(wedge.covers(89.9 * side, -50));
  }
}

TEST(GeoJson, ShapeWithoutAreaIsItsCentroid) {
  EXPECT_EQ(compact(features_of(located_at(Circle{{1, 2}, 0})).at(0).find("geometry")),
            normal_json(R"({"type": "Point", "coordinates": [2, 1]})"));
}

TEST(GeoJson, ReportsALineThatBecameAPoint) {
  EXPECT_EQ(rule_ids(to_geojson(located_at(Ellipse{{1, 2}, 50, 0, 0})).findings),
            Ids{"loss-field"});
}

TEST(GeoJson, DescribesTargetReferenceAndBaseline) {
  Document document = offset_from(Point{wollongong}, Circle{{0, 0}, 5});
  document.locations[0].baseline.shapes = {Circle{wollongong, 50}};
  const json::Array features = features_of(document);
  ASSERT_EQ(features.size(), 3);
  EXPECT_EQ(property(features[0], "role"), R"("target")");
  EXPECT_EQ(property(features[0], "centroid"), normal_json("[150.883, -34.407]"));
  EXPECT_EQ(property(features[0], "shape"),
            normal_json(R"({"type": "Circle", "center": [-34.407, 150.883], "radius": 5})"));
  EXPECT_EQ(property(features[1], "role"), R"("reference")");
  EXPECT_EQ(property(features[2], "role"), R"("baseline")");
}

TEST(GeoJson, CivicReferenceHasPixelsButNoGeometry) {
  Document document = offset_from(landmark("Door"), Point{{3, 4}});
  relative_of(document).map = Map{"https://example.com/m", "image/png", {20, 120}, 90, {10, -10}};
  const json::Value target = features_of(document).at(0);
  EXPECT_TRUE(target.find("geometry")->is_null());
  EXPECT_EQ(property(target, "offsetFrom"), normal_json(R"([{"LMK": "Door"}])"));
  EXPECT_EQ(property(target, "map"), normal_json(R"({"url": "https://example.com/m",
      "type": "image/png", "reference": [20, 120], "centroid": [-20, 90]})"));
}

TEST(GeoJson, RefusesAnotherDatum) {
  Document document = located_at(Point{{40, -100}});
  document.locations[0].baseline.datum = Datum::nad83_navd88;
  const Result<std::string> result = to_geojson(document);
  EXPECT_FALSE(result.value);
  EXPECT_EQ(rule_ids(result.findings), Ids{"format-cannot-carry"});
}

}  // namespace
}  // namespace pidflo::geometry
