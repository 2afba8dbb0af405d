#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "json/value.hpp"

// What the suite knows of each field of the JSON model. docs/new-field.md says how to add one.

namespace pidflo::meaning {

// What a product has to support for a case. The shapes come first, in the order of `Shape`.
// clang-format off
enum class Feature {
  point, circle, sphere, ellipse, ellipsoid, arc_band, polygon, prism, three_dimensions, radians,
  nad83, floors, option_123, option_144, long_option,
  address, language, script, several_languages, extensions,
  relative, geodetic_reference, map, dynamic, compound, several_locations,
  confidence, timestamp, method, usage_rules, what, elin, centerpoint, valid_for,
  by_reference,
};

inline constexpr auto feature_names = std::to_array<std::string_view>({
    "point", "circle", "sphere", "ellipse", "ellipsoid", "arc-band", "polygon", "prism", "3d",
    "radians", "nad83", "floors", "option-123", "option-144", "long-option",
    "address", "language", "script", "several-languages", "extensions",
    "relative", "geodetic-reference", "map", "dynamic", "compound", "several-locations",
    "confidence", "timestamp", "method", "usage-rules", "what", "elin", "centerpoint", "valid-for",
    "by-reference",
});
// clang-format on

/// The gravest first.
enum class Harm { wrong_place, crash, privacy, lost_detail, refusal, form };

inline constexpr std::array<std::string_view, 6> harm_names = {
    "wrong place", "crash or hang",       "wrong privacy rule",
    "lost detail", "refused valid input", "breach of form"};

constexpr std::string_view name(Harm harm) { return harm_names[static_cast<int>(harm)]; }

struct Field {
  /// The keys that lead to it, without indices. Others may come between them. An axis of a position
  /// is a key, as in `lci`.
  std::string_view path;
  std::string_view id;     ///< Permanent, like `group`, since it is part of a cause's id.
  std::string_view group;  ///< Shared by the fields that one piece of code handles.
  std::string_view name;   ///< `{}` stands for the key.
  /// What a product breaks by changing it. Null for a part of a shape, where the format decides.
  const Rule* rule;
  Harm if_changed;
  Harm if_dropped;
  std::optional<Feature> feature = {};  ///< None for a part of any shape, and for an identity.
  bool is_lost_safely = false;          ///< Whether the tier `safety` lets a product drop it.
};

/// The field that a pointer into the JSON model leads to, or into.
const Field& field_at(std::string_view pointer);

/// Such as "the civic element ROOM".
std::string field_name_at(std::string_view pointer);

using LeafVisitor = std::function<void(const std::string& pointer, const json::Value& leaf)>;

/// Visits each value that is no list and no object.
void each_leaf(const json::Value& model, const LeafVisitor& visit);

}  // namespace pidflo::meaning
