#pragma once

#include <array>
#include <cstdint>
#include <string_view>

// Names and codes from the specifications. XML names have the prefixes of the RFCs' examples.

namespace pidflo::fuzz {

// clang-format off
inline constexpr auto element_names = std::to_array<std::string_view>({
    "presence", "tuple", "status", "basic", "contact", "note", "timestamp", "dm:device",
    "dm:person", "dm:deviceID", "dm:timestamp", "dm:note", "gp:geopriv", "gp:location-info",
    "gp:usage-rules", "gp:method", "gp:provided-by", "gbp:retransmission-allowed",
    "gbp:retention-expiry", "gbp:external-ruleset", "gbp:note-well", "gp:retransmission-allowed",
    "gp:retention-expires", "ca:civicAddress", "ca:country", "ca:A1", "ca:A3", "ca:RD", "ca:HNO",
    "ca:LMK", "ca:FLR", "ca:PLC", "cl:civicAddress", "gml:Point", "gml:Polygon", "gml:pos",
    "gml:posList", "gml:exterior", "gml:interior", "gml:LinearRing", "gml:location",
    "gml:coordinates", "gml:pointProperty", "gs:Circle", "gs:Sphere", "gs:Ellipse", "gs:Ellipsoid",
    "gs:ArcBand", "gs:Prism", "gs:base", "gs:radius", "gs:height", "gs:orientation", "dyn:Dynamic",
    "dyn:orientation", "dyn:speed", "dyn:heading", "con:confidence", "rel:relative-location",
    "rel:reference", "rel:offset", "rel:map", "rel:url", "rel:orientation", "rel:scale",
    "held:locationResponse", "held:locationUriSet", "held:locationURI", "held:error", "extension"});

inline constexpr auto attribute_names = std::to_array<std::string_view>({
    "srsName", "srsDimension", "uom", "count", "xml:lang", "id", "entity", "type", "pdf", "priority",
    "xmlns", "xmlns:x", "gml:id", "cs", "ts", "decimal", "code"});

inline constexpr auto urns = std::to_array<std::string_view>({
    "urn:ogc:def:crs:EPSG::4326", "urn:ogc:def:crs:EPSG::4979", "urn:ogc:def:crs:EPSG::4269",
    "urn:ogc:def:crs:EPSG:6.6:4326", "epsg:4326", "urn:ietf:params:geopriv:relative:2d",
    "urn:ietf:params:geopriv:relative:3d", "urn:ogc:def:uom:EPSG::9001",
    "urn:ogc:def:uom:EPSG::9002", "urn:ogc:def:uom:EPSG::9101", "urn:ogc:def:uom:EPSG::9102",
    "urn:example:ext"});

inline constexpr auto json_keys = std::to_array<std::string_view>({
    "version", "entity", "holder", "id", "deviceId", "timestamp", "method", "what", "elin",
    "centerpoint", "validFor", "civicFirst", "datum", "lang", "country", "A1", "A3", "RD", "HNO",
    "LMK", "FLR", "PLC", "position", "center", "radius", "height", "orientation", "heading",
    "speed", "percent", "pdf", "offset", "scale", "url", "type", "value", "foreignXml", "notes"});

inline constexpr auto tlv_types = std::to_array<std::uint8_t>({
    0, 0, 1, 3, 6, 7, 16, 19, 21, 25, 27, 29, 34, 39, 40, 40, 111, 112, 113, 114, 115, 116, 117, 118,
    119, 120, 121, 122, 123, 124, 125, 126, 127, 128, 128, 129, 130, 131, 200});
// clang-format on

}  // namespace pidflo::fuzz
