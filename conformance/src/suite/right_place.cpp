#include "suite/right_place.hpp"

#include <utility>

#include "json/mapping.hpp"
#include "meaning/numbers.hpp"

namespace pidflo::conformance {
namespace {

Place place_from(json::Value location, Findings& findings) {
  Document document =
      json::from_json(json::Object{{"locations", json::Array{std::move(location)}}}, findings);
  return document.locations.empty() ? Place() : std::move(document.locations.front().baseline);
}

}  // namespace

json::Value take_member(json::Value& object, std::string_view key) {
  json::Value* member = object.find(key);
  if (member == nullptr) return {};
  json::Value taken = std::move(*member);
  std::erase_if(*object.as<json::Object>(), [&](const auto& each) { return each.key == key; });
  return taken;
}

RightPlace RightPlace::read(json::Value entry, Findings& findings) {
  RightPlace right{.pixel = meaning::numbers_of(take_member(entry, "pixel"))};
  for (const Number metres : meaning::numbers_of(take_member(entry, "within")))
    right.within = metres.binary64();
  if (json::Value shape = take_member(entry, "widened"); !shape.is_null()) {
    const json::Object location = {{"shapes", json::Array{std::move(shape)}}};
    for (Shape& read : place_from(location, findings).shapes) right.widened = std::move(read);
  }
  right.place = place_from(std::move(entry), findings);
  return right;
}

}  // namespace pidflo::conformance
