#include "targets/losses.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "model/shape.hpp"

namespace pidflo::fuzz {
namespace {

void drop_countries(Location& location) {
  for (CivicAddress& address : location.baseline.civic) address.country.clear();
  for (RelativeLocation& relative : location.relative) {
    for (CivicAddress& address : relative.reference.civic) address.country.clear();
  }
}

void flatten_polygon(Shape& shape) {
  if (auto* polygon = std::get_if<Polygon>(&shape)) {
    for (Position& vertex : polygon->vertices) vertex.third.reset();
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

template <void (*Edit)(Shape&)>
void in_relative_shapes(Location& location) {
  for (RelativeLocation& relative : location.relative) {
    Edit(relative.offset);
    std::ranges::for_each(relative.reference.shapes, Edit);
  }
}

void drop_header_fields(Location& location) {
  location.what.reset();
  location.elin.clear();
  location.centerpoint.reset();
  location.valid_for.reset();
}

/// For what comparison by meaning leaves out anyway.
void drop_nothing(Location& /*location*/) {}

struct KnownLoss {
  std::string_view words;  ///< In the finding's message.
  void (*discount)(Location&);
};

constexpr auto known_losses = std::to_array<KnownLoss>({
    {"left out: the country", drop_countries},
    {"no place for the country", drop_countries},
    {"the polygon's altitude", in_relative_shapes<flatten_polygon>},
    {"left out: a last vertex", in_relative_shapes<open_ring>},
    {"the baseline's", [](Location& location) { location.baseline.shapes.clear(); }},
    {"the \"what\" byte", drop_header_fields},
    {"the ELIN", drop_header_fields},
    {"the centerpoint", drop_header_fields},
    {"valid-for", drop_header_fields},
    {"rounding to binary32", drop_nothing},
    {"left out: confidence", drop_nothing},
    {"left out: foreign XML", drop_nothing},
    {"unknown TLV ", drop_nothing},
});

}  // namespace

bool discount_losses(const std::vector<Finding>& losses, Document& before, Document& after) {
  // Before anything is taken out, which could change the preferred location.
  if (after.locations.size() == 1 && std::ranges::any_of(losses, [](const Finding& loss) {
        return loss.rule->id == "loss-location";
      })) {
    before.locations = {*before.preferred_location()};
  }
  bool all_known = true;
  for (const Finding& loss : losses) {
    // An RFC 6225 option carries a height over NAD83, and its reader says that the shape does not.
    if (loss.rule->id == "lci-altitude-unused") all_known = false;
    if (loss.rule->id != "loss-field" && loss.rule->id != "loss-precision") continue;
    const auto* const known = std::ranges::find_if(known_losses, [&](const KnownLoss& candidate) {
      // What is quoted comes from the input, and could be any words.
      return loss.message.find(candidate.words) < loss.message.find('"');
    });
    if (known == known_losses.end()) {
      all_known = false;
      continue;
    }
    std::ranges::for_each(before.locations, known->discount);
    std::ranges::for_each(after.locations, known->discount);
  }
  return all_known;
}

}  // namespace pidflo::fuzz
