#include "geometry/geojson.hpp"

#include "geometry/civic_merge.hpp"
#include "geometry/extent.hpp"
#include "geometry/geojson_geometry.hpp"
#include "geometry/map_transform.hpp"
#include "geometry/resolution.hpp"
#include "json/mapping.hpp"
#include "model/location.hpp"
#include "model/rules/geometry.hpp"

namespace pidflo::geometry {
namespace {

using json::Array;
using json::Object;
using json::Value;

/// The keys that the JSON model has for a place.
Value model_json(Place place) {
  Document document;
  document.locations.emplace_back().baseline = std::move(place);
  return json::to_json(document).find("locations")->as<Array>()->front();
}

Value model_json(const Shape& shape) {
  return model_json(Place{.shapes = {shape}}).find("shapes")->as<Array>()->front();
}

Value pixel_json(const MapTransform& transform, const Position& offset) {
  const Vec pixel = transform.to_map(to_vec(offset));
  Array numbers{Number(rounded(pixel.x, 4)), Number(rounded(pixel.y, 4))};
  if (offset.third) numbers.emplace_back(Number(rounded(pixel.z, 4)));
  return numbers;
}

class FeatureWriter {
 public:
  FeatureWriter(const ResolveOptions& options, Findings& findings)
      : options_(options), findings_(findings) {}

  void add(const Location& location, std::size_t index) {
    location_ = &location;
    index_ = index;
    for (const RelativeLocation& relative : location.relative) add_target(relative);
    for (const RelativeLocation& relative : location.relative) {
      add_place("reference", relative.reference);
    }
    add_place(location.relative.empty() ? "target" : "baseline", location.baseline);
  }

  Array take() && { return std::move(features_); }

 private:
  void add_target(const RelativeLocation& relative) {
    if (!require_region(relative.offset, Frame::relative, findings_)) return;
    const auto resolution = resolve_offset(*location_, relative, options_, findings_);
    if (findings_.refused()) return;
    Place place;
    if (resolution) {
      place.datum = resolution->datum;
      place.confidence = confidence_of(*location_, relative, resolution->target);
    } else {
      findings_.add(geometry_rules["resolve-origin"], {relative.reference.origin, "reference"},
                    "the reference is an address, so the target has no geometry");
    }
    Value& properties = add_feature("target", resolution ? &resolution->target : nullptr, place);
    if (resolution && resolution->moved) properties.set("timestamp", options_.at);
    properties.set("offset", model_json(relative.offset));
    if (origin_shape(*location_, relative) == nullptr) {
      const Value address = model_json(
          {.civic = merge_addresses(location_->baseline.civic, relative.reference.civic)});
      if (const Value* civic = address.find("civic")) properties.set("offsetFrom", *civic);
    }
    if (relative.map) properties.set("map", map_json(*relative.map, relative.offset));
  }

  Value map_json(const Map& map, const Shape& offset) {
    Value result = Object{{"url", map.url}, {"type", map.media_type}};
    const std::optional<MapTransform> transform = MapTransform::of(map);
    if (!transform) {
      findings_.lose({Part::map_pixels, Fate::left_out}, {map.origin, "map"},
                     "the map's scale or offset is unusable, so no pixels are given");
      return result;
    }
    result.set("reference", pixel_json(*transform, to_position({}, is_3d(offset))));
    result.set("centroid", pixel_json(*transform, centroid(offset, Frame::relative)));
    if (const auto* ring = ring_of(offset)) {
      Array vertices;
      for (const Position& vertex : *ring) vertices.push_back(pixel_json(*transform, vertex));
      result.set("vertices", std::move(vertices));
    }
    return result;
  }

  /// One feature for each shape. The first also has the rest of the place.
  void add_place(std::string_view role, const Place& place) {
    if (place.shapes.empty() && (names_a_place(place) || place.dynamic || role == "target")) {
      add_feature(role, nullptr, place);
    }
    Place details = place;
    for (const Shape& shape : place.shapes) {
      if (require_region(shape, Frame::geodetic, findings_)) add_feature(role, &shape, details);
      details = {.datum = place.datum, .confidence = place.confidence};
    }
  }

  /// Returns its properties.
  Value& add_feature(std::string_view role, const Shape* shape, const Place& place) {
    Value properties = Object{{"role", role}, {"location", index_}};
    const Holder& holder = location_->holder;
    if (!holder.id.empty()) properties.set("id", holder.id);
    if (!holder.timestamp.empty()) properties.set("timestamp", holder.timestamp);
    if (role == "target" && !location_->method.value.empty()) {
      properties.set("method", location_->method.value);
    }
    const Value details = model_json(
        {.civic = place.civic, .dynamic = place.dynamic, .confidence = place.confidence});
    for (const auto& [key, value] : *details.as<Object>()) properties.set(key, value);

    Value geometry;
    if (shape != nullptr) {
      if (place.datum != Datum::wgs84) {
        findings_.cannot_carry(
            Part::datum, {origin_of(*shape), shape_name(*shape)},
            "GeoJSON is always WGS 84, and this shape is NAD83; json can carry it");
      }
      geometry = geojson_geometry(*shape, findings_);
      properties.set("centroid", geojson_position(centroid(*shape, Frame::geodetic)));
      properties.set("shape", model_json(*shape));
    }
    Value feature = Object{{"type", "Feature"}};
    feature.set("geometry", std::move(geometry));
    feature.set("properties", std::move(properties));
    return *features_.emplace_back(std::move(feature)).find("properties");
  }

  const ResolveOptions& options_;
  Findings& findings_;
  const Location* location_ = nullptr;
  std::size_t index_ = 0;
  Array features_;
};

void report_usage_rules(const Document& document, Findings& findings) {
  for (const Location& location : document.locations) {
    if (location.usage_rules == UsageRules{}) continue;
    findings.lose({Part::envelope, Fate::left_out}, {location.origin, "usage-rules"},
                  "GeoJSON has no place for the usage rules, which still bind the location");
  }
}

}  // namespace

Result<std::string> to_geojson(const Document& document, const ResolveOptions& options) {
  Findings findings;
  FeatureWriter writer(options, findings);
  if (require_options(options, findings) && require_few_offsets(document, findings)) {
    for (std::size_t i = 0; i < document.locations.size(); ++i)
      writer.add(document.locations[i], i);
    report_usage_rules(document, findings);
  }
  Value collection = Object{{"type", "FeatureCollection"}};
  if (!document.entity.empty()) collection.set("entity", document.entity);
  collection.set("features", std::move(writer).take());
  return std::move(findings).result(json::serialize(collection, json::Layout::indented) + '\n');
}

}  // namespace pidflo::geometry
