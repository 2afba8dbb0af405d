#include "targets/losses.hpp"

#include <algorithm>
#include <utility>

#include "dhcp/rules.hpp"
#include "model/location.hpp"
#include "model/loss.hpp"
#include "model/shape.hpp"
#include "targets/require.hpp"
#include "text/syntax.hpp"

namespace pidflo::fuzz {
namespace {

void drop_countries(Place& place) {
  for (CivicAddress& address : place.civic) address.country.clear();
}

void drop_languages(Place& place) {
  for (CivicAddress& address : place.civic) {
    address.lang.clear();
    for (CivicField& field : address.fields) field.text.lang.clear();
    for (CivicExtension& extension : address.extensions) extension.text.lang.clear();
  }
}

void drop_unfit_extensions(Place& place) {
  for (CivicAddress& address : place.civic) {
    std::erase_if(address.extensions, [](const CivicExtension& extension) {
      return !fits_catype_40(extension.namespace_uri, extension.name);
    });
  }
}

void keep_first_address(Place& place) {
  std::erase_if(place.civic, [](const CivicAddress& address) { return !has_content(address); });
  if (place.civic.size() > 1) place.civic.resize(1);
}

void flatten_polygon(Shape& shape) {
  if (auto* polygon = std::get_if<Polygon>(&shape)) {
    for (Position& vertex : polygon->vertices) vertex.third.reset();
  }
}

/// A solid that loses its altitude becomes another kind of shape, at the same positions.
void keep_level_positions(Place& place) {
  for (Shape& shape : place.shapes) {
    const auto points = positions(shape);
    shape = Polygon{.vertices = {points.begin(), points.end()}};
    flatten_polygon(shape);
  }
}

void open_ring(Shape& shape) {
  std::vector<Position>* ring = ring_of(shape);
  const auto rounded = [](const Position& at) {
    return std::pair(at.first.binary32(), at.second.binary32());
  };
  while (ring != nullptr && ring->size() > 1 && rounded(ring->back()) == rounded(ring->front())) {
    ring->pop_back();
  }
}

void edit_relative_shapes(Location& location, void (*edit)(Shape&)) {
  for (RelativeLocation& relative : location.relative) {
    edit(relative.offset);
    std::ranges::for_each(relative.reference.shapes, edit);
  }
}

void drop_altitudes(Location& location) {
  keep_level_positions(location.baseline);
  for (RelativeLocation& relative : location.relative) {
    if (relative.reference.datum != Datum::wgs84) keep_level_positions(relative.reference);
  }
}

/// Returns false for a part that a writer has to keep, or else refuse the document for.
bool discount_part(Part part, Location& location) {
  Place& baseline = location.baseline;
  switch (part) {
    // Comparison by meaning allows for these already.
    case Part::other_locations:
    case Part::envelope:
    case Part::confidence:
    case Part::foreign_xml:
    case Part::unknown_tlv:
    case Part::elin:
    case Part::valid_for:
    case Part::datum:
    case Part::reference_shape:
      break;
    case Part::envelope_value:
      location.holder.id = location.holder.device_id = location.usage_rules.external_ruleset = "";
      break;
    case Part::what:
      location.what.reset();
      break;
    case Part::centerpoint:
      location.centerpoint.reset();
      break;
    case Part::centerpoint_altitude:
      if (location.centerpoint) location.centerpoint->third.reset();
      break;
    case Part::dynamic:
      baseline.dynamic.reset();
      break;
    case Part::order:
      baseline.civic_first = false;
      break;
    case Part::address:
      baseline.civic.clear();
      break;
    case Part::further_address:
      keep_first_address(baseline);
      break;
    case Part::country:
      drop_countries(baseline);
      std::ranges::for_each(location.relative, drop_countries, &RelativeLocation::reference);
      break;
    case Part::language:
      drop_languages(baseline);
      break;
    case Part::extension:
      drop_unfit_extensions(baseline);
      break;
    case Part::baseline_shape:
      baseline.shapes.clear();
      break;
    case Part::further_shape:
      if (baseline.shapes.size() > 1) baseline.shapes.resize(1);
      break;
    case Part::closing_vertex:
      std::ranges::for_each(baseline.shapes, open_ring);
      edit_relative_shapes(location, open_ring);
      break;
    case Part::altitude:
      drop_altitudes(location);
      break;
    case Part::polygon_altitude:
      edit_relative_shapes(location, flatten_polygon);
      break;
    case Part::relative_location:
      location.relative.clear();
      break;
    case Part::map:
      for (RelativeLocation& relative : location.relative) relative.map.reset();
      break;
    case Part::map_media_type:
      for (RelativeLocation& relative : location.relative) {
        if (relative.map) relative.map->media_type.clear();
      }
      break;
    default:
      return false;
  }
  return true;
}

void discount_loss(Part part, const Finding& finding, Document& document) {
  if (part == Part::envelope_value) document.entity.clear();
  for (Location& location : document.locations) {
    require(discount_part(part, location), "a writer loses only what it may", finding.message);
  }
}

}  // namespace

void discount_losses(const std::vector<Finding>& findings, Document& before, Document& after) {
  // Before anything is taken out, which could change the preferred location.
  for (const Finding& finding : findings) {
    if (std::ranges::count(finding.losses, Part::other_locations, &Loss::part) > 0) {
      before.locations = {*before.preferred_location()};
    }
  }
  for (const Finding& finding : findings) {
    require(finding.rule->level != Level::loss || !finding.losses.empty(), "a loss says its part",
            finding.message);
    for (Document* document : {&before, &after}) {
      for (const Loss& loss : finding.losses) discount_loss(loss.part, finding, *document);
      // An RFC 6225 option carries a height over NAD83, and its reader says that the shape does
      // not.
      if (finding.rule == &dhcp_rules["lci-altitude-unused"]) {
        discount_loss(Part::altitude, finding, *document);
      }
    }
  }
}

}  // namespace pidflo::fuzz
