#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"

namespace pidflo::conformance {

/// One end of a conversion: a format, the `place` that a product would act on, or a `sip` request.
/// Wherever only the format matters, a place counts as `json` and a request as `xml`.
struct Medium {
  Format format;
  bool is_place = false;
  bool is_sip = false;

  constexpr Medium(Format written_in = Format::json) : format(written_in) {}
  constexpr Medium(Format written_in, bool is_a_place, bool is_a_request)
      : format(written_in), is_place(is_a_place), is_sip(is_a_request) {}
  constexpr operator Format() const { return format; }
  constexpr bool operator==(Format other) const { return format == other; }
  bool operator==(const Medium&) const = default;
  auto operator<=>(const Medium&) const = default;
};

inline constexpr Medium place_medium(Format::json, true, false);
inline constexpr Medium sip_medium(Format::xml, false, true);

using pidflo::name;
std::string_view name(Medium medium);
std::optional<Medium> medium_by_name(std::string_view name);

struct Conversion {
  Medium from = Format::xml;
  Medium to;

  /// Whether only a product that names it is given its cases, and held to its profiles.
  bool is_on_request() const { return to.is_place || from.is_sip; }
  bool has_profile() const;
  auto operator<=>(const Conversion&) const = default;
};

inline constexpr Conversion locating{Format::xml, place_medium};
inline constexpr Conversion routing{sip_medium, place_medium};
inline constexpr Conversion relaying{sip_medium, sip_medium};

/// Nothing unless both are names, and the first is that of an input.
std::optional<Conversion> conversion_by_names(std::string_view from, std::string_view to);

/// Such as "xml to json".
std::string conversion_name(Conversion conversion);

/// Those that have a profile.
std::vector<Conversion> all_conversions();

/// Those of them that are not on request: to and from `json` and `xml`, but not `json` to `json`.
std::vector<Conversion> format_conversions();

}  // namespace pidflo::conformance
