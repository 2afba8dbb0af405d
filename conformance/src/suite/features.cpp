#include "suite/features.hpp"

#include <algorithm>

#include "bytes/byte_reader.hpp"
#include "json/mapping.hpp"
#include "model/shape.hpp"
#include "tlv/language.hpp"

namespace pidflo::conformance {
namespace {

static_assert(static_cast<std::size_t>(Feature::by_reference) + 1 == feature_names.size());
static_assert(static_cast<std::size_t>(Feature::three_dimensions) == std::variant_size_v<Shape>);

void add_shape_features(Features& features, const Shape& shape) {
  features.add(static_cast<Feature>(shape.index()));
  features.add(Feature::three_dimensions, !positions(shape).empty() && is_3d(shape));
}

void add_language_features(Features& features, std::string_view tag) {
  if (tag.empty()) return;
  features.add(Feature::language);
  features.add(Feature::script, !tlv::Language::split(tag).script.empty());
}

void add_address_features(Features& features, const CivicAddress& address) {
  features.add(Feature::address);
  features.add(Feature::extensions, !address.extensions.empty());
  add_language_features(features, address.lang);
  const auto add_own_language = [&](const LocalText& text) {
    add_language_features(features, text.lang);
    features.add(Feature::several_languages, !text.lang.empty());
  };
  for (const CivicField& field : address.fields) add_own_language(field.text);
  for (const CivicExtension& extension : address.extensions) add_own_language(extension.text);
}

void add_place_features(Features& features, const Place& place) {
  for (const Shape& shape : place.shapes) add_shape_features(features, shape);
  const bool is_floor = !place.shapes.empty() && place.civic.size() == 1 &&
                        place.civic[0].country.empty() && place.civic[0].fields.size() == 1 &&
                        place.civic[0].find(CaType::flr) != nullptr;
  features.add(Feature::floors, is_floor);
  if (!is_floor) {
    for (const CivicAddress& address : place.civic) add_address_features(features, address);
    features.add(Feature::compound, !place.shapes.empty() && !place.civic.empty());
  }
  features.add(Feature::several_languages, place.civic.size() > 1);
  features.add(Feature::nad83, place.datum != Datum::wgs84);
  features.add(Feature::dynamic, place.dynamic.has_value());
  features.add(Feature::confidence, place.confidence.has_value());
}

Features features_of_v4_options(ByteReader options) {
  Features features;
  int civic_pieces = 0;
  while (const auto code = options.take_u8()) {
    features.add(Feature::option_123, code == 123);
    features.add(Feature::option_144, code == 144);
    features.add(Feature::long_option, code == 99 && ++civic_pieces > 1);
    if (code != 0 && !options.take(options.take_u8().value_or(0))) break;
  }
  return features;
}

}  // namespace

std::vector<std::string_view> Features::names() const {
  std::vector<std::string_view> present;
  for (std::size_t i = 0; i < feature_names.size(); ++i) {
    if (bits_.test(i)) present.push_back(feature_names[i]);
  }
  return present;
}

std::optional<Feature> feature_by_name(std::string_view name) {
  const auto* found = std::ranges::find(feature_names, name);
  if (found == feature_names.end()) return std::nullopt;
  return static_cast<Feature>(found - feature_names.begin());
}

Features features_of(const Document& document) {
  Features features;
  features.add(Feature::several_locations, document.locations.size() > 1);
  for (const Location& location : document.locations) {
    add_place_features(features, location.baseline);
    for (const RelativeLocation& relative : location.relative) {
      features.add(Feature::relative);
      add_place_features(features, relative.reference);
      add_shape_features(features, relative.offset);
      features.add(Feature::geodetic_reference, !relative.reference.shapes.empty());
      features.add(Feature::map, relative.map.has_value());
    }
  }
  if (document.locations.empty()) return features;
  const json::Value model = json::to_json_view(document);
  for (const json::Value& location : *model.find("locations")->as<json::Array>()) {
    for (const json::Member& member : *location.as<json::Object>()) {
      // Those of a place depend on more than its keys.
      const auto feature = meaning::field_at(member.key).feature;
      if (feature >= Feature::timestamp) features.add(*feature);
    }
  }
  return features;
}

Features features_of(Format format, std::string_view bytes) {
  if (format == Format::dhcp4) return features_of_v4_options(ByteReader(bytes));
  Features features;
  features.add(Feature::radians,
               format == Format::xml && bytes.find(":9101") != std::string_view::npos);
  return features;
}

}  // namespace pidflo::conformance
