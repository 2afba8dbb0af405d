#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "pidflo/location.hpp"

// The coordinate payload of RFC 6225, which LLDP-MED shares, and the shape that it stands for.

namespace pidflo::dhcp {

using Form = CoordinateLci::Form;

inline constexpr std::size_t lci_size = 16;

struct Range {
  double low;
  double high;

  double middle() const { return low + (high - low) / 2; }
  double width() const { return high - low; }
};

/// The fixed-point format of one coordinate (§2.3, §2.4).
struct Axis {
  int integer_bits;
  int fraction_bits;

  /// The width of the value, which is also the greatest resolution or uncertainty code.
  constexpr int bits() const { return integer_bits + fraction_bits; }

  double step() const;

  /// The nearest value that the format holds, if its range allows one.
  std::optional<double> nearest(double value) const;

  /// Both forms give a code the same width: an aligned cell, or twice the uncertainty.
  double width(int code) const;

  /// For a code other than 0 (§2.3.2, Appendix A.1.1.1).
  Range bounds(Form form, double value, int code) const;
};

inline constexpr Axis degrees_axis{9, 25};
inline constexpr Axis altitude_axis{22, 8};

inline constexpr std::uint8_t no_altitude = 0;
inline constexpr std::uint8_t altitude_in_metres = 1;
inline constexpr std::uint8_t altitude_in_floors = 2;

constexpr bool is_datum(std::uint8_t code) {
  return code >= static_cast<int>(Datum::wgs84) && code <= static_cast<int>(Datum::nad83_mllw);
}

/// The 16 bytes, field by field.
struct LciFields {
  CoordinateLci lci;
  std::uint8_t version = 0;  ///< Reserved bits in the resolution form.
  std::uint8_t reserved = 0;
  std::uint8_t datum = 0;
};

LciFields unpack(std::string_view payload, Form form);
std::string pack(const CoordinateLci& lci, Datum datum);

/// Whether the payload gives an altitude in metres.
bool has_height(const CoordinateLci& lci);

/// The point, polygon or prism of Appendix A.
Shape shape_of(const CoordinateLci& lci, Datum datum);

/// Such as "27 m north to south by 19 m east to west", for degrees at this latitude.
std::string describe_size(double latitude, double north_south, double east_west);

/// Such as "27.2 m" or "890 km".
std::string describe_distance(double metres);

/// The same meridian, from -180 to 180.
double wrapped_longitude(double longitude);

}  // namespace pidflo::dhcp
