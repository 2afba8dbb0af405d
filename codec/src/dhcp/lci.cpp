#include "dhcp/lci.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bytes/byte_reader.hpp"
#include "bytes/byte_writer.hpp"
#include "tlv/earth.hpp"

namespace pidflo::dhcp {
namespace {

// Each coordinate shares 40 bits with its 6-bit code, and the altitude with its type as well.
constexpr int code_bits = 6;

constexpr std::uint64_t low_bits(std::uint64_t word, int count) {
  return word & ((std::uint64_t{1} << count) - 1);
}

std::uint64_t take_u40(ByteReader& bytes) {
  const std::uint64_t top = bytes.take_u8().value_or(0);
  return top << 32 | bytes.take_u32().value_or(0);
}

void put_u40(ByteWriter& out, std::uint64_t word) {
  out.put_u8(static_cast<std::uint8_t>(word >> 32));
  out.put_u32(static_cast<std::uint32_t>(word));
}

double value_in(std::uint64_t word, Axis axis) {
  const int spare = 64 - axis.bits();
  const std::int64_t steps = static_cast<std::int64_t>(word << spare) >> spare;
  return static_cast<double>(steps) * axis.step();
}

std::uint8_t code_in(std::uint64_t word, Axis axis) {
  return static_cast<std::uint8_t>(low_bits(word >> axis.bits(), code_bits));
}

std::uint64_t word_of(std::uint64_t code, Number value, Axis axis) {
  const auto steps = static_cast<std::uint64_t>(std::llround(value.binary64() / axis.step()));
  return code << axis.bits() | low_bits(steps, axis.bits());
}

/// Counter-clockwise from the south-west (Appendix A.1). An edge is read as going the short way
/// round the earth, so a box of 180 degrees or more gets further points along its parallels.
std::vector<Position> ring_of_box(Range latitude, Range longitude, std::optional<Number> altitude) {
  const int edges = longitude.width() < 180 ? 1 : 4;
  const auto corner = [&](double parallel, int edge) {
    return Position{parallel, wrapped_longitude(longitude.low + longitude.width() * edge / edges),
                    altitude};
  };
  std::vector<Position> ring;
  for (int edge = 0; edge <= edges; ++edge) ring.push_back(corner(latitude.low, edge));
  for (int edge = edges; edge >= 0; --edge) ring.push_back(corner(latitude.high, edge));
  return ring;
}

Range trimmed(Range range, double limit) {
  return {std::max(range.low, -limit), std::min(range.high, limit)};
}

}  // namespace

double Axis::step() const { return std::ldexp(1.0, -fraction_bits); }

std::optional<double> Axis::nearest(double value) const {
  // Adding zero turns -0 into 0, which is all that two's complement has.
  const double rounded = std::round(value / step()) * step() + 0.0;
  const double limit = std::ldexp(1.0, integer_bits - 1);
  return rounded >= -limit && rounded < limit ? std::optional(rounded) : std::nullopt;
}

double Axis::width(int code) const { return std::ldexp(1.0, integer_bits - code); }

Range Axis::bounds(Form form, double value, int code) const {
  const double size = width(code);
  const double low = form == Form::resolution ? std::floor(value / size) * size : value - size / 2;
  return {low, low + size};
}

LciFields unpack(std::string_view payload, Form form) {
  ByteReader bytes(payload);
  const std::uint64_t latitude = take_u40(bytes);
  const std::uint64_t longitude = take_u40(bytes);
  const std::uint64_t altitude = take_u40(bytes);
  const std::uint8_t last = bytes.take_u8().value_or(0);
  return {
      .lci = {.form = form,
              .latitude = value_in(latitude, degrees_axis),
              .longitude = value_in(longitude, degrees_axis),
              .altitude = value_in(altitude, altitude_axis),
              .latitude_code = code_in(latitude, degrees_axis),
              .longitude_code = code_in(longitude, degrees_axis),
              .altitude_code = code_in(altitude, altitude_axis),
              .altitude_type =
                  static_cast<std::uint8_t>(altitude >> (altitude_axis.bits() + code_bits))},
      .version = static_cast<std::uint8_t>(last >> 6),
      .reserved = static_cast<std::uint8_t>(low_bits(last >> 3, 3)),
      .datum = static_cast<std::uint8_t>(low_bits(last, 3)),
  };
}

std::string pack(const CoordinateLci& lci, Datum datum) {
  ByteWriter out;
  put_u40(out, word_of(lci.latitude_code, lci.latitude, degrees_axis));
  put_u40(out, word_of(lci.longitude_code, lci.longitude, degrees_axis));
  put_u40(out,
          word_of(lci.altitude_type << code_bits | lci.altitude_code, lci.altitude, altitude_axis));
  const int version = lci.form == Form::uncertainty ? 1 : 0;
  out.put_u8(static_cast<std::uint8_t>(version << 6 | static_cast<int>(datum)));
  return std::move(out).bytes();
}

bool has_height(const CoordinateLci& lci) {
  // §2.4.4: no valid bit, no altitude. An unknown uncertainty leaves the altitude standing.
  return lci.altitude_type == altitude_in_metres &&
         (lci.form == Form::uncertainty || lci.altitude_code != 0);
}

Shape shape_of(const CoordinateLci& lci, Datum datum) {
  // The NAD83 system of Appendix A has two dimensions.
  const auto altitude =
      has_height(lci) && datum == Datum::wgs84 ? std::optional(lci.altitude) : std::nullopt;
  const Point point{{lci.latitude, lci.longitude, altitude}, {}};
  if (lci.latitude_code == 0 || lci.longitude_code == 0) return point;

  const Range latitude =
      trimmed(degrees_axis.bounds(lci.form, lci.latitude.binary64(), lci.latitude_code), 90);
  Range longitude = degrees_axis.bounds(lci.form, lci.longitude.binary64(), lci.longitude_code);
  // An uncertainty wraps round (§2.3.2). The end of a cell beyond 180 holds no valid value (§2.3).
  if (lci.form == Form::resolution) longitude = trimmed(longitude, 180);
  if (latitude.width() == 0 || longitude.width() == 0) return point;

  if (!altitude || lci.altitude_code == 0) {
    return Polygon{ring_of_box(latitude, longitude, altitude), {}};
  }
  const Range heights = altitude_axis.bounds(lci.form, altitude->binary64(), lci.altitude_code);
  return Prism{ring_of_box(latitude, longitude, heights.low), heights.width(), {}};
}

std::string describe_size(double latitude, double north_south, double east_west) {
  const auto scale = earth::metres_per_degree(latitude);
  return fmt::format("{} north to south by {} east to west",
                     describe_distance(north_south * scale.north),
                     describe_distance(east_west * scale.east));
}

std::string describe_distance(double metres) {
  return metres < 10'000 ? fmt::format("{:.5g} m", metres)
                         : fmt::format("{:.0f} km", metres / 1000);
}

double wrapped_longitude(double longitude) {
  return std::abs(longitude) <= 180 ? longitude : std::remainder(longitude, 360);
}

}  // namespace pidflo::dhcp
