#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "number/checks.hpp"
#include "properties/choice.hpp"
#include "properties/generators.hpp"

namespace pidflo::properties {
namespace {

double any_fraction() {
  constexpr std::int64_t steps = std::int64_t{1} << 53;
  return static_cast<double>(choose(steps)) / static_cast<double>(steps);
}

Number any_length() { return any_number(0, 5000); }
Number any_angle() { return any_number(0, 360); }
int any_vertex_count() { return 3 + static_cast<int>(choose(6)); }

/// The smaller, then the larger.
std::pair<Number, Number> ordered_lengths() {
  const Number a = any_length();
  const Number b = any_length();
  return a.binary64() <= b.binary64() ? std::pair(a, b) : std::pair(b, a);
}

/// The midpoint below `value` with all its digits, or a decimal that only a further digit sets off
/// from it. As doubles they are all the same.
Number near_binary32_tie(double value) {
  const auto outer = static_cast<float>(value);
  const double midpoint = (double{outer} + std::nextafter(outer, 0.0F)) / 2;
  std::string text = fmt::format("{:.110f}", midpoint);
  const std::int64_t side = midpoint == 0 ? 0 : choose(3);
  if (side == 1) text.back() = '1';
  if (side == 2) {
    const std::size_t last = text.find_last_not_of("0.");
    --text[last];
    std::ranges::replace(std::span(text).subspan(last + 1), '0', '9');
  }
  return testing::by_c_library(text);
}

Shape shape_named(std::string_view name, Frame frame) {
  if (name == "Point") return Point{any_position(frame, one_in(2))};
  if (name == "Circle") return Circle{any_position(frame, false), any_length()};
  if (name == "Sphere") return Sphere{any_position(frame, true), any_length()};
  if (name == "Polygon") return Polygon{any_ring(frame, one_in(2), any_vertex_count())};
  if (name == "Prism") return Prism{any_ring(frame, true, any_vertex_count()), any_number(1, 500)};
  const auto [smaller, larger] = ordered_lengths();
  if (name == "Ellipse") return Ellipse{any_position(frame, false), larger, smaller, any_angle()};
  if (name == "Ellipsoid") {
    return Ellipsoid{any_position(frame, true), larger, smaller, any_length(), any_angle()};
  }
  return ArcBand{any_position(frame, false), smaller, larger, any_angle(), any_number(1, 360)};
}

}  // namespace

Number any_number(double low, double high) {
  return part([=]() -> Number {
    const std::int64_t style = choose(7);
    const double bound = low < 0 && one_in(2) ? low : high;
    const double start = std::max(low, 0.0);
    const double value = start + (bound - start) * any_fraction();
    switch (style) {
      case 0:
        return std::trunc(value);
      case 1:
        return Number::parse(fmt::format("{:.3f}", value)).value();
      case 2:
        return bound;
      case 3:  // Below 1, where a sign is easily lost, and far enough below for an exponent.
        return start + (value - start) / high * (one_in(2) ? 1e-9 : 1);
      case 4:
        return near_binary32_tie(value);
      default:
        return value;
    }
  });
}

Position any_position(Frame frame, bool three_dimensions) {
  const bool on_earth = frame == Frame::geodetic;
  return {on_earth ? any_number(-90, 90) : any_number(-5000, 5000),
          on_earth ? any_number(-180, 180) : any_number(-5000, 5000),
          three_dimensions ? std::optional(any_number(-400, 9000)) : std::nullopt};
}

// Each vertex keeps to a sector of its own around the middle, so no two edges can cross.
std::vector<Position> any_ring(Frame frame, bool three_dimensions, int count) {
  const Position middle = any_position(frame, three_dimensions);
  std::vector<Position> ring;
  for (int sector = 0; sector < count; ++sector) {
    const double angle = 2 * std::numbers::pi * (sector + 0.3 * any_fraction()) / count;
    const double stretch = any_fraction();
    const double east = (1 + stretch) * std::cos(angle);
    const double north = (1 + stretch) * std::sin(angle);
    if (frame == Frame::relative) {
      ring.push_back({middle.first.binary64() + 10 * east, middle.second.binary64() + 10 * north,
                      middle.third});
    } else {
      ring.push_back({std::clamp(middle.first.binary64(), -85.0, 85.0) + north / 64,
                      std::remainder(middle.second.binary64() + east / 64, 360), middle.third});
    }
  }
  return ring;
}

Shape any_shape(Frame frame) {
  return part([=] {
    return shape_named(one_of<std::string_view>({"Point", "Circle", "Sphere", "Ellipse",
                                                 "Ellipsoid", "ArcBand", "Polygon", "Prism"}),
                       frame);
  });
}

Shape any_polk_shape() {
  return part([] {
    return shape_named(one_of<std::string_view>({"Point", "Circle", "Sphere", "Polygon"}),
                       Frame::geodetic);
  });
}

std::string any_token() {
  return part([] {
    static const std::vector<std::string_view> pieces{"a", "7",  "b c",    "&", "<",  ">",     "\"",
                                                      "'", "\\", "]]>",    "-", "%s", "{}",    "&#",
                                                      "é", "東", "\u00a0", "ש", "🏠", "\u2028"};
    std::string token(one_of(pieces));
    for (std::int64_t more = choose(4); more > 0; --more) token += one_of(pieces);
    return token;
  });
}

std::string any_token_of(std::size_t bytes) {
  // A character of several bytes comes last, where a cut would break it.
  const std::string ends = any_token() + "東";
  std::string token;
  while (token.size() + ends.size() <= bytes) token += ends;
  return std::string(bytes - token.size(), 'x') + token;
}

const std::vector<std::string>& languages() {
  static const std::vector<std::string> tags{"en",         "de-CH",     "ja-Hani",     "sr-Cyrl-RS",
                                             "sr-Latn-RS", "ru-Cyrl",   "zh-yue-Hant", "es-419",
                                             "de-1996",    "en-x-abcd", "x-abcd"};
  return tags;
}

std::string any_language() { return one_of(languages()); }

}  // namespace pidflo::properties
