#include "geometry/svg.hpp"

#include <array>
#include <utility>

#include "text/strings.hpp"

namespace pidflo::geometry {
namespace {

struct Style {
  std::string_view color;
  double fill_opacity;
  std::string_view dashes;
};

/// Blue and vermilion stay distinct under colour blindness; the dashes also do in print.
const Style& style_of(Role role) {
  static constexpr auto styles = std::to_array<Style>({
      {"#57606a", 0.07, "8 4"},
      {"#0072b2", 0.20, "none"},
      {"#d55e00", 0.08, "2 3"},
      {"#d55e00", 0.30, "none"},
  });
  return styles.at(static_cast<std::size_t>(role));
}

}  // namespace

void Svg::text(Vec at, std::string_view content, std::string_view attributes) {
  markup(R"(<text x="{:.1f}" y="{:.1f}"{}{}>{}</text>)", at.x, at.y, attributes.empty() ? "" : " ",
         attributes, xml_escaped(content));
}

void Svg::line(Vec from, Vec to, std::string_view attributes) {
  markup(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" {}/>)", from.x, from.y, to.x, to.y, attributes);
}

void Svg::arrow(Vec from, Vec to, std::string_view color) {
  constexpr double head = 9;
  const double span = length(to - from);
  if (span < head) return;
  const Vec back = (from - to) / span * head;
  const Vec left = to + back + Vec{back.y, -back.x} * 0.4;
  const Vec right = to + back - Vec{back.y, -back.x} * 0.4;
  line(from, to + back, fmt::format(R"(stroke="{}" stroke-width="1.3")", color));
  markup(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f} {:.1f} {:.1f}Z" fill="{}"/>)", to.x, to.y, left.x,
         left.y, right.x, right.y, color);
}

void Svg::region(const Region& region, Role role) {
  std::string path;
  for (const Ring& ring : region) {
    char separator = 'M';
    for (const Vec point : ring) {
      path += fmt::format("{}{:.1f} {:.1f}", std::exchange(separator, ' '), point.x, point.y);
    }
    path += 'Z';
  }
  const Style& style = style_of(role);
  markup(R"(<path d="{0}" fill="{1}" fill-opacity="{2}" fill-rule="evenodd" stroke="{1}" )"
         R"(stroke-width="1.5" stroke-linejoin="round" stroke-dasharray="{3}"/>)",
         path, style.color, style.fill_opacity, style.dashes);
}

void Svg::marker(Vec at, Role role) {
  markup(R"(<circle cx="{:.1f}" cy="{:.1f}" r="4" fill="{}" stroke="#fff"/>)", at.x, at.y,
         color_of(role));
}

std::string Svg::finish(Vec size, std::string_view title) const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" )"
      R"(width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" role="img" )"
      R"(font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#1f2328">)"
      "\n<title>{2}</title>\n"
      R"(<rect width="100%" height="100%" fill="#fff"/>)"
      "\n{3}</svg>\n",
      size.x, size.y, xml_escaped(title), body_);
}

std::string_view color_of(Role role) { return style_of(role).color; }

std::string length_text(double metres) {
  const double size = std::abs(metres);
  if (size >= 10'000) return fmt::format("{} km", Number(rounded(metres / 1000, 2)).text());
  if (size >= 0.01 || size == 0) return fmt::format("{} m", Number(rounded(metres, 2)).text());
  return fmt::format("{:.2g} mm", metres * 1000);
}

}  // namespace pidflo::geometry
