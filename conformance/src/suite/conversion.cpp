#include "suite/conversion.hpp"

#include <fmt/format.h>

namespace pidflo::conformance {

std::string_view name(Target target) { return target.is_place ? "place" : name(target.format); }

std::optional<Target> target_by_name(std::string_view target_name) {
  if (target_name == name(place_target)) return place_target;
  return format_by_name(target_name);
}

bool Conversion::has_profile() const {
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
  conversions.push_back(locating);
  return conversions;
}

}  // namespace pidflo::conformance
