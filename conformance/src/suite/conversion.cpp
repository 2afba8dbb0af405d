#include "suite/conversion.hpp"

#include <fmt/format.h>

namespace pidflo::conformance {

std::string_view name(Medium medium) {
  return medium.is_place ? "place" : medium.is_sip ? "sip" : name(medium.format);
}

std::optional<Medium> medium_by_name(std::string_view medium_name) {
  for (const Medium medium : {place_medium, sip_medium}) {
    if (medium_name == name(medium)) return medium;
  }
  return format_by_name(medium_name);
}

std::optional<Conversion> conversion_by_names(std::string_view from, std::string_view to) {
  const auto source = medium_by_name(from);
  const auto target = medium_by_name(to);
  if (!source || source->is_place || !target) return std::nullopt;
  return Conversion{*source, *target};
}

bool Conversion::has_profile() const {
  if (from.is_sip) return to == Format::json || to.is_sip;
  if (to.is_sip) return false;
  if (to.is_place) return from == Format::xml;
  if (is_binary(from) && is_binary(to)) return false;
  return from != Format::json || to != Format::json;
}

std::string conversion_name(Conversion conversion) {
  return fmt::format("{} to {}", name(conversion.from), name(conversion.to));
}

std::vector<Conversion> format_conversions() {
  std::vector<Conversion> conversions;
  for (const Format from : all_formats()) {
    for (const Format to : all_formats()) {
      if (Conversion{from, to}.has_profile()) conversions.push_back({from, to});
    }
  }
  return conversions;
}

std::vector<Conversion> all_conversions() {
  std::vector<Conversion> conversions = format_conversions();
  conversions.insert(conversions.end(), {locating, {sip_medium, Format::json}, routing, relaying});
  return conversions;
}

}  // namespace pidflo::conformance
