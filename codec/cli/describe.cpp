#include "describe.hpp"

#include <fmt/format.h>

#include <cmath>
#include <vector>

#include "dhcp/lci_writer.hpp"
#include "model/civic_table.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"

namespace pidflo::cli {
namespace {

using Parts = std::vector<std::string>;

std::string joined(const Parts& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) text.append(text.empty() ? "" : separator).append(part);
  return text;
}

std::string in_degrees(const Direction& direction) {
  return direction.bearing.text() + "°" +
         (direction.elevation ? " up " + direction.elevation->text() + "°" : "");
}

/// The coordinates that were sent, since a corner of a large box may lie far from them.
std::string summarize_box(const Shape& box, const CoordinateLci& lci) {
  // The wire's step is 3e-8 degrees.
  const auto rounded = [](Number degrees) {
    return Number(std::round(degrees.binary64() * 1e7) / 1e7);
  };
  const Position sent{rounded(lci.latitude), rounded(lci.longitude),
                      is_3d(box) ? std::optional(lci.altitude) : std::nullopt};
  if (ring_of(box) == nullptr) return summarize(Point{sent});
  const auto* prism = std::get_if<Prism>(&box);
  return fmt::format(
      "{} around {}, {}{}", shape_name(box), describe(sent),
      dhcp::describe_size(lci.latitude.binary64(), dhcp::degrees_axis.width(lci.latitude_code),
                          dhcp::degrees_axis.width(lci.longitude_code)),
      prism != nullptr ? fmt::format(" by {} m high", prism->height.text()) : "");
}

Parts parts_of(const Place& place, const std::optional<CoordinateLci>& lci = {}) {
  Parts parts;
  for (const Shape& shape : place.shapes) {
    const bool is_box = lci && dhcp::stands_for(*lci, place.datum, shape);
    parts.push_back(is_box ? summarize_box(shape, *lci) : summarize(shape));
  }
  if (const auto& confidence = place.confidence) {
    parts.push_back("confidence " +
                    (confidence->percent ? confidence->percent->text() + '%' : "unknown"));
  }
  if (place.datum != Datum::wgs84) parts.emplace_back("NAD83");
  for (const CivicAddress& address : place.civic) parts.push_back(summarize(address));
  if (place.dynamic) parts.push_back(summarize(*place.dynamic));
  return parts;
}

}  // namespace

std::string summarize(const Shape& shape) {
  Parts parts;
  if (const auto* ring = ring_of(shape)) {
    parts.push_back(fmt::format("{} of {} vertices from {}", shape_name(shape), ring->size(),
                                describe(ring->front())));
  } else {
    parts.push_back(fmt::format("{} {}", shape_name(shape), describe(positions(shape).front())));
  }
  for_each_measure(shape, [&](std::string_view name, Quantity quantity, Number value) {
    parts.push_back(
        fmt::format("{} {}{}", name, value.text(), quantity == Quantity::length ? " m" : "°"));
  });
  return joined(parts, ", ");
}

std::string summarize(const CivicAddress& address) {
  Parts parts;
  if (!address.country.empty()) parts.push_back("country " + address.country);
  for (const CivicElement& element : civic_elements) {
    if (const LocalText* text = address.find(element.type)) {
      parts.push_back(fmt::format("{} {}", element.name, quote(text->value)));
    }
  }
  for (const CivicExtension& extension : address.extensions) {
    parts.push_back(fmt::format("{} {}", printable(extension.name), quote(extension.text.value)));
  }
  return joined(parts, ", ");
}

std::string summarize(const Dynamic& dynamic) {
  Parts parts;
  if (dynamic.orientation) parts.push_back("facing " + in_degrees(*dynamic.orientation));
  if (dynamic.speed) parts.push_back("speed " + dynamic.speed->text() + " m/s");
  if (dynamic.heading) parts.push_back("heading " + in_degrees(*dynamic.heading));
  return joined(parts, ", ");
}

std::string summarize(const Location& location) {
  Parts parts = parts_of(location.baseline, location.lci);
  for (const RelativeLocation& relative : location.relative) {
    const std::string reference = joined(parts_of(relative.reference), "; ");
    parts.push_back(fmt::format("offset {} from {}", summarize(relative.offset),
                                reference.empty() ? "the baseline" : reference));
  }
  if (!location.elin.empty()) parts.push_back("ELIN " + quote(location.elin));
  return parts.empty() ? "no place" : joined(parts, "; ");
}

}  // namespace pidflo::cli
