#pragma once

#include <span>
#include <string>
#include <variant>

#include "pidflo/shape.hpp"
#include "polk/field.hpp"

// The text of Locvalues. A function that returns nothing for a field that is there has said why.

namespace pidflo::polk {

using Fields = std::span<const Field>;

/// Metres, or the name of a floor.
using Altitude = std::variant<Number, std::string>;

/// The fields of one point or centerpoint; null where absent.
struct PointFields {
  const Field* latitude = nullptr;
  const Field* longitude = nullptr;
  const Field* altitude = nullptr;
  const Field* unit = nullptr;
};

/// The first field of a type, or null.
const Field* first_of(Fields fields, Loctype type);

/// Likewise for a type that `rule` allows once. A repeat that says something else is refused.
const Field* only(Fields fields, Loctype type, const Rule& rule, Findings& findings);

/// Decimal digits and nothing else. Reports nothing.
std::optional<std::uint32_t> parse_digits(std::string_view text);

std::optional<Number> read_number(const Field& field, Findings& findings);

/// Latitude and longitude, both of which `point` has.
std::optional<Position> read_position(const PointFields& point, Findings& findings);

std::optional<Altitude> read_altitude(const PointFields& point, Findings& findings);

}  // namespace pidflo::polk
