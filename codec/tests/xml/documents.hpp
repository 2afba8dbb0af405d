#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "pidflo/codec.hpp"
#include "support/support.hpp"

namespace pidflo::testing {

inline constexpr std::string_view presence_tag =
    "<presence xmlns='urn:ietf:params:xml:ns:pidf' entity='pres:a@example.com'"
    " xmlns:dm='urn:ietf:params:xml:ns:pidf:data-model'"
    " xmlns:gp='urn:ietf:params:xml:ns:pidf:geopriv10'"
    " xmlns:ca='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr'"
    " xmlns:gml='http://www.opengis.net/gml' xmlns:gs='http://www.opengis.net/pidflo/1.0'"
    " xmlns:x='urn:example:x'>";

inline std::string geopriv(std::string_view location_info) {
  return "<gp:geopriv><gp:location-info>\n" + std::string(location_info) +
         "\n</gp:location-info><gp:usage-rules/></gp:geopriv>";
}

inline std::string presence(std::string_view children) {
  return std::string(presence_tag) + std::string(children) + "</presence>";
}

/// A document whose `location-info` content starts on line 2.
inline std::string pidf(std::string_view location_info) {
  return presence("<tuple id='t'><status>" + geopriv(location_info) + "</status></tuple>");
}

inline std::string point(std::string_view pos) {
  return "<gml:Point srsName='urn:ogc:def:crs:EPSG::4326'><gml:pos>" + std::string(pos) +
         "</gml:pos></gml:Point>";
}

inline Result<Document> read_xml(std::string_view text) { return Codec().read(Format::xml, text); }

/// The one finding with which the text is refused, as "rule at place: message".
inline std::string refusal(std::string_view text) {
  const auto result = read_xml(text);
  if (result.value || result.findings.size() != 1) {
    return "not one refusal: " + ::testing::PrintToString(result.findings);
  }
  return ::testing::PrintToString(result.findings.front());
}

inline Position first_point(const Result<Document>& result) {
  return std::get<Point>(result.value.value().locations.at(0).baseline.shapes.at(0)).position;
}

}  // namespace pidflo::testing
