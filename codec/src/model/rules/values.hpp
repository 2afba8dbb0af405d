#pragma once

#include "model/rule_table.hpp"

namespace pidflo {

/// What the values of a location must satisfy, whatever format they came in.
inline constexpr RuleTable value_rules{std::to_array<Rule>({
    {"latitude-range", Level::error, "RFC 5491 §5", "A WGS 84 latitude lies from -90 to 90.",
     "put the latitude first, then the longitude"},
    {"longitude-range", Level::error, "RFC 5491 §5", "A WGS 84 longitude lies from -180 to 180.",
     "write western longitudes as negative numbers"},
    {"shape-dimensions", Level::error, "RFC 5491 §5",
     "Circle, ellipse and arc band have two dimensions; sphere, ellipsoid and prism three; and "
     "every position has as many numbers as its reference system has axes.",
     "give each position the numbers that its shape and srsName call for"},
    {"length-not-negative", Level::error, "RFC 5491 §5", "A radius or an axis is not negative.",
     "give a distance in metres, zero or more"},
    {"prism-height-positive", Level::error, "RFC 5491 §5.2.8", "A prism's height is positive.",
     "put the base at the bottom and measure upwards"},
    {"ellipse-axes-order", Level::error, "RFC 5491 §5.2.4",
     "The semi-major axis is no shorter than the semi-minor axis.",
     "swap the axes and turn the orientation by 90 degrees"},
    {"arc-band-radii-order", Level::error, "RFC 5491 §5.2.5",
     "The inner radius is no larger than the outer radius.", "swap the radii"},
    {"arc-band-opening", Level::warning, "RFC 5491 §5.2.5",
     "The opening angle is more than 0 and at most 360 degrees.",
     "measure the opening clockwise from the start angle"},
    {"polygon-three-points", Level::error, "RFC 7035 §4.9.4",
     "A polygon has at least three points.", "add points, or use a point or a circle"},
    {"polygon-same-altitude", Level::error, "RFC 5491 §5.1",
     "All points of a polygon have the same altitude.",
     "level the ring, and use a prism for a range of altitudes"},
    {"confidence-range", Level::error, "RFC 7459 §7",
     "Confidence is a percentage between 0 and 100, both excluded, or unknown.",
     "give a value such as 95"},
    {"speed-not-negative", Level::warning, "RFC 5962 §3", "Speed is not negative.",
     "give the direction of travel as the heading"},
    {"civic-country", Level::error, "RFC 5139 §3.3", "The country is two capital letters.",
     "use the ISO 3166 code, such as AU"},
    {"civic-once", Level::error, "RFC 5139 §4", "An address has each element at most once.",
     "keep one value, and use one address for each language"},
    {"civic-empty", Level::note, "RFC 5139 §4", "An empty civic element says nothing.",
     "leave the element out"},
    {"language-tag", Level::error, "RFC 5139 §3.5", "A language is a well-formed tag.",
     "use a tag such as en-AU"},
    {"date-time", Level::error, "RFC 3863 §4.1.7, §4.4", "A time is an xs:dateTime.",
     "write it like 2007-06-22T20:57:29Z"},
    {"relative-one-shape", Level::error, "RFC 7035 §4.6",
     "A reference point has exactly one offset shape.",
     "give each shape a reference of its own, or keep one"},
    {"relative-reference", Level::error, "RFC 7035 §4.2",
     "A relative location has one reference, and it or the baseline names a place.",
     "put a civic address or a geodetic shape in the reference"},
    {"map-url-present", Level::error, "RFC 7035 §4.11.1", "A map has a URL.",
     "add the URL or leave the map out"},
    {"map-media-type", Level::error, "RFC 7035 §4.11.1", "A map states a valid media type.",
     "give a type such as image/png"},
    {"map-value-count", Level::error, "RFC 7035 §4.11.2",
     "A map's offset and scale have at most three values, and its orientation one.",
     "give one value for each axis"},
})};

}  // namespace pidflo
