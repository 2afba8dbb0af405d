#include "adapter/locator.hpp"

#include "geometry/centroid.hpp"
#include "geometry/map_transform.hpp"
#include "geometry/resolve.hpp"
#include "json/mapping.hpp"

namespace pidflo::conformance {
namespace {

json::Value pixel_of(const RelativeLocation& relative) {
  const auto transform = relative.map ? geometry::MapTransform::of(*relative.map) : std::nullopt;
  if (!transform) return {};
  const geometry::Vec pixel =
      transform->to_map(geometry::to_vec(geometry::centroid(relative.offset, Frame::relative)));
  return json::Array{Number(pixel.x), Number(pixel.y)};
}

}  // namespace

Result<std::string> locate(const Document& document) {
  Location chosen = *document.preferred_location();
  // Each offset leads to the same target (RFC 7035 §4.6).
  if (chosen.relative.size() > 1) chosen.relative.resize(1);
  Result<Document> resolved = geometry::resolve({.locations = {chosen}});
  if (!resolved.value) return {std::nullopt, std::move(resolved.findings)};

  // An offset from an address stays relative. The baseline holds the target, if there is one.
  const Location& found = resolved.value->locations.front();
  const bool has_no_baseline =
      !found.relative.empty() && found.baseline.shapes.empty() && found.baseline.civic.empty();
  const Place& place = has_no_baseline ? found.relative.front().reference : found.baseline;
  json::Value answer =
      json::to_json({.locations = {{.baseline = {place.shapes, place.civic, false, place.datum}}}});
  if (!chosen.relative.empty() && chosen.relative.front().map) {
    answer.find("locations")
        ->as<json::Array>()
        ->front()
        .set("pixel", pixel_of(chosen.relative.front()));
  }
  return {json::serialize(answer, json::Layout::one_line)};
}

}  // namespace pidflo::conformance
