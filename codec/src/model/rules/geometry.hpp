#pragma once

#include "model/rule_table.hpp"

namespace pidflo {

/// What takes geometry to judge, and what resolving and drawing report.
inline constexpr RuleTable geometry_rules{std::to_array<Rule>({
    {"polygon-simple", Level::error, "RFC 5491 §5.1",
     "A ring encloses an area, and none of its edges meets another except at a shared corner.",
     "list the vertices in order round the boundary"},
    {"polygon-counter-clockwise", Level::error, "RFC 5491 §5.1",
     "A ring on the earth runs counter-clockwise, seen from above.",
     "reverse the vertices, and check that latitude comes first"},
    {"offset-counter-clockwise", Level::warning, "RFC 7035 §4.9",
     "The ring of an offset runs counter-clockwise, with x to the east and y to the north.",
     "reverse the vertices"},
    {"polygon-15-points", Level::warning, "RFC 5491 §5.1, RFC 7035 §4.9.4",
     "A ring has at most 15 points, not counting the closing repeat.",
     "simplify the ring, unless the recipient is known to take more"},
    {"polygon-edge-length", Level::warning, "RFC 5491 §5.1",
     "Neighbouring vertices are at most 130 km apart.", "add vertices along the edge"},
    {"baseline-encloses", Level::warning, "RFC 7035 §3",
     "The baseline takes in both the reference and the relative location.",
     "choose a baseline that covers the reference and the offset"},
    {"reference-uncertainty", Level::error, "RFC 7035 §4.6",
     "An offset starts at the centroid of its reference, and inherits that shape's uncertainty.",
     "widen the resolved shape by the reference's uncertainty",
     "It binds whoever resolves an offset, which no conversion does."},
    {"geometry-unchecked", Level::note, "pidflo limits",
     "A shape too large to judge is reported, not passed in silence.",
     "make the shape smaller or simpler", "The limit is pidflo's own, so no vector demands it."},
    {"limit-geometry", Level::error, "pidflo limits",
     "pidflo computes with shapes within a hemisphere, offsets within 1,000 km, and 64 offsets to "
     "a location.",
     "check the units: lengths are metres", "The limit is pidflo's own, so no vector demands it."},
    {"resolve-origin", Level::note, "RFC 7035 §4.1",
     "An offset from a civic reference has coordinates only once the reference has.",
     "give the reference's latitude and longitude with --origin",
     "It concerns resolving an offset, which no conversion does."},
    {"resolve-option", Level::note, "pidflo formats", "An option that has no effect is reported.",
     "leave the option out", "It concerns resolving an offset, which no conversion does."},
    {"resolve-motion", Level::error, "RFC 7035 §4.1",
     "A moving reference is followed from a known position and time.",
     "leave out --at, or supply what is missing",
     "It concerns resolving an offset, which no conversion does."},
    {"draw-input", Level::error, "pidflo formats",
     "A drawing needs a shape; on a map, it needs map metadata and a PNG, JPEG, GIF or SVG image.",
     "supply what is missing", "It concerns drawing, which no conversion does."},
    {"draw-incomplete", Level::note, "pidflo formats",
     "A drawing says what it leaves out, and what falls outside the map.",
     "use geojson to see every location", "It concerns drawing, which no conversion does."},
})};

}  // namespace pidflo
