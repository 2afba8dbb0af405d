#include "geometry/legend.hpp"

#include <algorithm>

#include "geometry/centroid.hpp"
#include "geometry/extent.hpp"
#include "model/civic_table.hpp"
#include "number/number_text.hpp"
#include "text/strings.hpp"

namespace pidflo::geometry {
namespace {

std::string angle_text(Number degrees) { return fmt::format("{:.5g}°", degrees.binary64()); }

std::string position_text(const Position& position, Frame frame) {
  const Vec point = to_vec(position);
  if (frame == Frame::relative) {
    return fmt::format("x {}, y {}{}", length_text(point.x), length_text(point.y),
                       position.third ? ", z " + length_text(point.z) : "");
  }
  return fmt::format("{}, {}{}", decimal_text(rounded(point.x, 7)),
                     decimal_text(rounded(point.y, 7)),
                     position.third ? ", " + length_text(point.z) : "");
}

/// "semiMajorAxis" as "semi-major axis".
std::string in_words(std::string_view name) {
  std::string words;
  for (const char c : name) {
    if (is_upper(c) && !words.empty()) words += ' ';
    words += to_lower(c);
  }
  if (words.starts_with("semi ")) words[4] = '-';
  return words;
}

std::string address_text(const CivicAddress& address) {
  std::string text = address.country;
  const auto append = [&](std::string_view name, const std::string& value) {
    text += fmt::format("{}{}\u00a0{}", text.empty() ? "" : ", ", name, value);
  };
  for (const CivicElement& element : civic_elements) {
    if (const LocalText* field = address.find(element.type)) append(element.name, field->value);
  }
  for (const CivicExtension& extension : address.extensions) {
    append(extension.name, extension.text.value);
  }
  return text;
}

/// Removes from `text` what fits on one line, breaking at a blank where there is one.
std::string_view take_line(std::string_view& text) {
  constexpr int columns = 38;
  constexpr char32_t first_wide = 0x2E80;
  std::string_view rest = text;
  std::size_t end = 0;
  for (int used = 0; used < columns && !rest.empty();) {
    const std::optional<char32_t> character = take_code_point(rest);
    if (!character) rest.remove_prefix(1);
    used += character >= first_wide ? 2 : 1;
    if (character == ' ') end = text.size() - rest.size();
  }
  if (rest.empty() || end == 0) end = text.size() - rest.size();
  const std::string_view line = text.substr(0, end);
  text.remove_prefix(end);
  return trim(line);
}

}  // namespace

std::vector<std::string> shape_details(const Shape& shape, Frame frame) {
  std::string kind = in_words(shape_name(shape));
  kind.front() = to_upper(kind.front());
  if (!is_workable(shape, frame)) return {kind};
  const std::vector<Position>* ring = ring_of(shape);
  std::vector<std::string> details;
  if (ring != nullptr) {
    details = {fmt::format("{} of {} points, centroid at", kind, ring->size()),
               position_text(centroid(shape, frame), frame)};
  } else {
    details = {fmt::format("{} at {}", kind, position_text(positions(shape).front(), frame))};
  }
  for_each_measure(shape, [&](std::string_view name, Quantity quantity, Number value) {
    details.push_back(
        in_words(name) + ' ' +
        (quantity == Quantity::angle ? angle_text(value) : length_text(value.binary64())));
  });
  return details;
}

std::vector<std::string> place_details(const Place& place) {
  std::vector<std::string> details;
  if (!place.shapes.empty()) details = shape_details(place.shapes.front(), Frame::geodetic);
  if (place.datum != Datum::wgs84) details.emplace_back("datum NAD83");
  if (!place.civic.empty()) details.push_back(address_text(place.civic.front()));
  if (place.confidence && place.confidence->percent) {
    details.push_back(fmt::format("confidence {}%", place.confidence->percent->text()));
  }
  if (!place.dynamic) return details;
  const auto& [orientation, speed, heading, foreign] = *place.dynamic;
  if (orientation) details.push_back("facing " + angle_text(orientation->bearing));
  if (speed) details.push_back(fmt::format("speed {:.5g} m/s", speed->binary64()));
  if (heading) details.push_back("heading " + angle_text(heading->bearing));
  return details;
}

double draw_legend(Svg& svg, std::span<const LegendEntry> entries, Vec corner) {
  constexpr double line_height = 17;
  constexpr int most_lines = 8;
  Vec at = corner + Vec{legend_indent, 12};
  for (const auto& [swatch, title, details] : entries) {
    if (swatch) {
      const Vec box = at - Vec{legend_indent, 12};
      svg.region({{box, box + Vec{18, 0}, box + Vec{18, 14}, box + Vec{0, 14}}}, *swatch);
    }
    svg.text(at, title, R"(font-weight="bold")");
    for (std::string_view rest : details) {
      for (int line = 1; !rest.empty() && line <= most_lines; ++line) {
        at.y += line_height;
        const std::string_view part = take_line(rest);
        svg.text(at, std::string(part) + (line == most_lines && !rest.empty() ? "…" : ""),
                 R"(font-size="12" fill="#424a53")");
      }
    }
    at.y += 2 * line_height;
  }
  return at.y - line_height;
}

}  // namespace pidflo::geometry
