#include "geometry/draw.hpp"

#include <algorithm>

#include "geometry/exif.hpp"
#include "geometry/image.hpp"
#include "geometry/legend.hpp"
#include "geometry/resolution.hpp"
#include "geometry/scene.hpp"
#include "geometry/view.hpp"
#include "model/rules/geometry.hpp"

namespace pidflo::geometry {
namespace {

constexpr std::string_view ink = "#1f2328";

std::optional<Backdrop> make_backdrop(const Location& location, std::string_view bytes,
                                      Findings& findings) {
  const Rule& rule = geometry_rules["draw-input"];
  if (location.relative.empty() || !location.relative.front().map) {
    return findings.refuse(rule, location.origin,
                           "the location has no map metadata to say where on the image it lies");
  }
  const Map& map = *location.relative.front().map;
  const std::optional<MapTransform> transform = MapTransform::of(map);
  if (!transform) {
    return findings.refuse(rule, {map.origin, "map"},
                           "the map's scale is zero, or its scale or offset is out of range");
  }
  const std::optional<Image> image = identify_image(bytes);
  if (!image) {
    return findings.refuse(rule, {{}, "--map-image"},
                           "the image is not a PNG, JPEG, GIF or SVG file that states its size");
  }
  return Backdrop{*transform, *image, bytes};
}

void draw_backdrop(Svg& svg, const View& view, const Backdrop& backdrop) {
  const Vec corner = view.from_sheet({});
  const Vec size = view.from_sheet({backdrop.image.width, backdrop.image.height}) - corner;
  const std::string frame = fmt::format(R"(x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}")",
                                        corner.x, corner.y, size.x, size.y);
  const Image& image = backdrop.image;
  std::string bytes(backdrop.bytes);
  std::string placement = frame;
  if (image.orientation != 1) {
    // Viewers differ in whether they heed Exif, so the drawing does the turning.
    bytes.erase(image.exif.data() - backdrop.bytes.data(), image.exif.size());
    const auto [a, b, c, d, e, f] = upright_transform(image.orientation);
    placement = fmt::format(
        R"svg(width="{:.2f}" height="{:.2f}" transform="matrix({} {} {} {} {:.2f} {:.2f})")svg",
        a != 0 ? size.x : size.y, a != 0 ? size.y : size.x, a, b, c, d, corner.x + e * size.x,
        corner.y + f * size.y);
  }
  svg.markup(R"(<image {} preserveAspectRatio="none" xlink:href="{}"/>)", placement,
             data_uri(image.media_type, bytes));
  svg.markup(R"(<rect {} fill="none" stroke="#afb8c1"/>)", frame);
}

LegendEntry map_legend(const Scene& scene, const View& view, const Backdrop& backdrop,
                       const Map& map, Findings& findings) {
  const Vec target = view.to_sheet(scene.offset);
  const Vec reference = view.to_sheet({});
  const double width = backdrop.image.width;
  const double height = backdrop.image.height;
  if (target.x < 0 || target.y < 0 || target.x > width || target.y > height) {
    findings.add(
        geometry_rules["draw-incomplete"], {map.origin, "map"},
        "the offset is at column {:.0f}, row {:.0f}, outside the image of {:.0f} by {:.0f}",
        target.x, target.y, width, height);
  }
  return {std::nullopt,
          "Map pixels (column, row)",
          {fmt::format("reference at {:.1f}, {:.1f}", reference.x, reference.y),
           fmt::format("offset at {:.1f}, {:.1f}", target.x, target.y)}};
}

void draw_label(Svg& svg, Vec center, std::string_view text, std::string_view color) {
  svg.text(center + Vec{0, 4.5}, text,
           fmt::format(R"(text-anchor="middle" font-weight="bold" fill="{}")", color));
}

void draw_axes(Svg& svg, const View& view, const Scene& scene) {
  const Vec origin = view({});
  for (const auto& [name, turn] : {std::pair("x", 90), std::pair("y", 0)}) {
    const Vec direction = view.direction(*scene.axes_bearing + turn);
    svg.arrow(origin, origin + direction * 40, color_of(Role::reference));
    draw_label(svg, origin + direction * 48, name, color_of(Role::reference));
  }
  const Vec way = view(scene.offset) - origin;
  // Stop short of the marker.
  if (length(way) > 20) svg.arrow(origin, origin + way * (1 - 5 / length(way)), ink);
}

void draw_figures(Svg& svg, const View& view, const Scene& scene) {
  for (const Figure& figure : scene.figures) {
    Region region = figure.outline;
    for (Ring& ring : region) std::ranges::transform(ring, ring.begin(), view);
    if (!region.empty() && region.front().size() > 1) svg.region(region, figure.role);
  }
  if (scene.axes_bearing) draw_axes(svg, view, scene);
  for (const Figure& figure : scene.figures) {
    if (figure.marker) svg.marker(view(*figure.marker), figure.role);
  }
}

void draw_north_arrow(Svg& svg, const View& view) {
  const Vec center{plot_size.x - 32, 32};
  const Vec north = view.direction(0);
  svg.markup(R"(<circle cx="{}" cy="{}" r="24" fill="#fff" stroke="#d0d7de"/>)", center.x,
             center.y);
  svg.arrow(center - north * 18, center + north * 6, ink);
  draw_label(svg, center + north * 14, "N", ink);
}

/// A round length, at most `room` pixels wide.
void draw_scale_bar(Svg& svg, Vec start, double room, double pixels_per_metre) {
  const double longest = room / pixels_per_metre;
  const double power = std::pow(10, std::floor(std::log10(longest)));
  const double metres = power * (longest >= 5 * power ? 5 : longest >= 2 * power ? 2 : 1);
  const double width = metres * pixels_per_metre;
  svg.markup(R"(<path d="M{:.1f} {:.1f}v6h{:.1f}v-6" fill="none" stroke="{}" stroke-width="1.5"/>)",
             start.x, start.y - 6, width, ink);
  svg.text(start + Vec{width + 6, 1}, length_text(metres));
}

/// Magnifies an offset that is a mere dot on the plot. Returns the y at which the inset ends.
double draw_inset(Svg& svg, const View& view, const Scene& scene, Vec corner) {
  const auto target = std::ranges::find(scene.figures, Role::target, &Figure::role);
  Box box;
  for (const Vec point : target->outline.front()) box.add(view(point));
  const double size = std::max(box.size().x, box.size().y);
  if (!scene.axes_bearing || size > 16 || size < 1e-6) return corner.y;

  constexpr double side = 120;
  const double zoom = side / size;
  Region region = target->outline;
  for (Ring& ring : region) {
    for (Vec& point : ring) {
      point = (view(point) - box.center()) * zoom + corner + Vec{side / 2, side / 2 + 30};
    }
  }
  svg.text(corner + Vec{0, 16}, "Offset, magnified", R"(font-weight="bold")");
  svg.region(region, Role::target);
  draw_scale_bar(svg, corner + Vec{0, side + 48}, side, view.pixels_per_metre() * zoom);
  return corner.y + side + 60;
}

std::string render(const Scene& scene, const View& view, const std::optional<Backdrop>& backdrop) {
  constexpr double border = 12;
  Svg svg;
  // The inner element clips a baseline that reaches beyond the map.
  svg.markup(R"(<svg x="{0}" y="{0}" width="{1}" height="{2}">)", border, plot_size.x, plot_size.y);
  if (backdrop) draw_backdrop(svg, view, *backdrop);
  draw_figures(svg, view, scene);
  draw_north_arrow(svg, view);
  draw_scale_bar(svg, {16, plot_size.y - 14}, 140, view.pixels_per_metre());
  svg.markup("</svg>");
  svg.markup(R"(<rect x="{0}" y="{0}" width="{1}" height="{2}" fill="none" stroke="#d0d7de"/>)",
             border, plot_size.x, plot_size.y);
  const double left = plot_size.x + 3 * border;
  const double legend_end = draw_legend(svg, scene.legend, {left, 2 * border});
  const double end = draw_inset(svg, view, scene, {left + legend_indent, legend_end});
  return svg.finish({left + legend_width, std::max(plot_size.y + 2 * border, end)},
                    scene.axes_bearing ? "Relative location" : "Location");
}

std::string draw_location(const Location& location, const DrawOptions& options,
                          Findings& findings) {
  std::optional<Backdrop> backdrop;
  if (options.map_image) backdrop = make_backdrop(location, *options.map_image, findings);
  std::optional<Scene> scene =
      make_scene(location, options.resolve, backdrop.has_value(), findings);
  if (!scene) return "";
  const View view(*scene, backdrop);
  if (backdrop) {
    scene->legend.push_back(
        map_legend(*scene, view, *backdrop, *location.relative.front().map, findings));
  }
  return render(*scene, view, backdrop);
}

}  // namespace

Result<std::string> draw(const Document& document, const DrawOptions& options) {
  Findings findings;
  std::string picture;
  const Location* location = document.preferred_location();
  if (location == nullptr) {
    findings.refuse(geometry_rules["draw-input"], {}, "there is no location to draw");
  } else if (require_options(options.resolve, findings)) {
    picture = draw_location(*location, options, findings);
    if (!findings.refused() && (document.locations.size() > 1 || location->relative.size() > 1)) {
      findings.add(geometry_rules["draw-incomplete"], location->origin,
                   "only the preferred location is drawn, with its first offset");
    }
  }
  return std::move(findings).result(std::move(picture));
}

}  // namespace pidflo::geometry
