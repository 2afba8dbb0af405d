#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "bytes/trace.hpp"
#include "model/findings.hpp"

namespace pidflo::polk {

/// Polk draft §6.1. Types 1 to 100 are CAtypes.
enum class Loctype : std::uint16_t {
  civic_extension = 40,
  latitude = 101,
  longitude,
  altitude,
  unit,
  radius,
  count,
  center_latitude,
  center_longitude,
  center_altitude,
  center_unit,
  datum,
  valid_for,
};

/// The values of Loctypes 104 and 110 (§6.2).
inline constexpr std::string_view unit_metres = "1";
inline constexpr std::string_view unit_floors = "2";

constexpr unsigned code(Loctype type) { return static_cast<unsigned>(type); }

constexpr bool is_point_part(Loctype type) {
  return type >= Loctype::latitude && type <= Loctype::unit;
}
constexpr bool is_centerpoint_part(Loctype type) {
  return type >= Loctype::center_latitude && type <= Loctype::center_unit;
}
constexpr bool is_shape_part(Loctype type) {
  return type >= Loctype::latitude && type <= Loctype::center_unit;
}

/// Such as "latitude" or "HNO". Empty if the type is unassigned.
std::string_view name(Loctype type);

/// One TLV of the input.
struct Field {
  Loctype type;
  Origin origin;
  std::string_view value;

  Where where() const { return {origin, name(type)}; }
};

/// Cuts a payload into its TLVs. Refuses one that ends within a TLV.
std::optional<std::vector<Field>> split(std::string_view input, Findings& findings, Trace* trace);

}  // namespace pidflo::polk
