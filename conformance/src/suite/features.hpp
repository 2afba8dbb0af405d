#pragma once

#include <array>
#include <bitset>
#include <optional>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"

// What a product has to support for a case. docs/certifying.md lists the features.

namespace pidflo::conformance {

// The shapes come first, in the order of `Shape`.
// clang-format off
enum class Feature {
  point, circle, sphere, ellipse, ellipsoid, arc_band, polygon, prism, three_dimensions, radians,
  nad83, floors, option_123, option_144, long_option,
  address, language, script, several_languages, extensions,
  relative, geodetic_reference, map, dynamic, compound, several_locations,
  confidence, timestamp, method, usage_rules, what, elin, centerpoint, valid_for,
};

inline constexpr auto feature_names = std::to_array<std::string_view>({
    "point", "circle", "sphere", "ellipse", "ellipsoid", "arc-band", "polygon", "prism", "3d",
    "radians", "nad83", "floors", "option-123", "option-144", "long-option",
    "address", "language", "script", "several-languages", "extensions",
    "relative", "geodetic-reference", "map", "dynamic", "compound", "several-locations",
    "confidence", "timestamp", "method", "usage-rules", "what", "elin", "centerpoint", "valid-for",
});

/// For a sentence about an input.
inline constexpr std::array<std::string_view, feature_names.size()> feature_phrases = {
    "a point", "a circle", "a sphere", "an ellipse", "an ellipsoid", "an arc band", "a polygon",
    "a prism", "a shape in three dimensions", "an angle in radians", "the datum NAD83",
    "an altitude in floors", "option 123", "option 144", "an option in several pieces",
    "an address", "a language", "a script", "text in several languages", "a civic extension",
    "a relative location", "a shape as the reference", "a map", "dynamic data",
    "a shape beside an address", "a document with several locations",
    "a confidence", "a timestamp", "a method", "a usage rule", "a \"what\" byte", "an ELIN",
    "a centerpoint", "valid-for",
};
// clang-format on

class Features {
 public:
  Features() = default;
  Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) add(feature);
  }

  void add(Feature feature, bool is_present = true) {
    if (is_present) bits_.set(static_cast<std::size_t>(feature));
  }
  bool has(Feature feature) const { return bits_.test(static_cast<std::size_t>(feature)); }
  bool empty() const { return bits_.none(); }

  Features operator&(Features other) const { return Features(bits_ & other.bits_); }
  Features operator|(Features other) const { return Features(bits_ | other.bits_); }
  Features operator-(Features other) const { return Features(bits_ & ~other.bits_); }

  std::vector<std::string_view> names() const;

 private:
  using Bits = std::bitset<feature_names.size()>;
  explicit Features(Bits bits) : bits_(bits) {}

  Bits bits_;
};

std::optional<Feature> feature_by_name(std::string_view name);

Features features_of(const Document& document);

/// Those that show only in the bytes, such as radians.
Features features_of(Format format, std::string_view bytes);

}  // namespace pidflo::conformance
