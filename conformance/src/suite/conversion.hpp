#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"

namespace pidflo::conformance {

/// What a conversion yields: a format, or the `place` that a product would act on. That is written
/// in the JSON model, so it counts as `json` wherever only the format matters.
struct Target {
  Format format;
  bool is_place;

  constexpr Target(Format written_in = Format::json, bool is_a_place = false)
      : format(written_in), is_place(is_a_place) {}
  constexpr operator Format() const { return format; }
  constexpr bool operator==(Format other) const { return format == other; }
  bool operator==(const Target&) const = default;
  auto operator<=>(const Target&) const = default;
};

inline constexpr Target place_target(Format::json, true);

using pidflo::name;
std::string_view name(Target target);
std::optional<Target> target_by_name(std::string_view name);

struct Conversion {
  Format from = Format::xml;
  Target to;

  /// Whether only a product that names it is given its cases, and held to its profiles.
  bool is_on_request() const { return to.is_place; }
  bool has_profile() const;
  auto operator<=>(const Conversion&) const = default;
};

inline constexpr Conversion locating{Format::xml, place_target};

/// Such as "xml to json".
std::string conversion_name(Conversion conversion);

/// Those that have a profile.
std::vector<Conversion> all_conversions();

/// Those of them that are not on request: to and from `json` and `xml`, but not `json` to `json`.
std::vector<Conversion> format_conversions();

}  // namespace pidflo::conformance
