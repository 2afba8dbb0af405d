// How time and memory grow with a polygon. A TLV holds at most 31 vertices, so these stay in text.

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "documents.hpp"
#include "groups.hpp"
#include "heap.hpp"

namespace pidflo::bench {
namespace {

struct PolygonSize {
  std::string_view name;
  std::size_t vertices;
};

const std::vector<PolygonSize> polygon_sizes{
    {"1000", 1000}, {"10000", 10'000}, {"100000", 100'000}};

/// A ring on the earth, to seven decimal places, with one position a line.
std::string polygon_document(std::size_t vertices) {
  std::string positions;
  for (std::size_t i = 0; i <= vertices; ++i) {
    const double turns = static_cast<double>(i % vertices) / static_cast<double>(vertices);
    const double angle = 2 * std::numbers::pi * turns;
    positions +=
        fmt::format("{:.7f} {:.7f}\n", -34.4 + std::sin(angle) / 2, 150.9 + std::cos(angle) / 2);
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gml="http://www.opengis.net/gml" entity="pres:ring@example.com">
  <tuple id="ring"><status><gp:geopriv><gp:location-info>
    <gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326"><gml:exterior><gml:LinearRing>
      <gml:posList>{}</gml:posList>
    </gml:LinearRing></gml:exterior></gml:Polygon>
  </gp:location-info><gp:usage-rules/></gp:geopriv></status></tuple>
</presence>)",
                     positions);
}

template <Format from, Format to>
void convert_polygon(benchmark::State& state, const PolygonSize& size) {
  Codec codec;
  const std::string xml = polygon_document(size.vertices);
  const std::string input = from == Format::xml ? xml : convert(codec, Format::xml, from, xml);
  const Document copy = read_document(codec, to, convert(codec, from, to, input));
  const Shape& shape = copy.locations.at(0).baseline.shapes.at(0);
  require(std::get<Polygon>(shape).vertices.size() == size.vertices &&
              copy == read_document(codec, Format::xml, xml),
          "the polygon has changed");

  measure(state, size.vertices, [&] { benchmark::DoNotOptimize(convert(codec, from, to, input)); });

  // As in the program: a new Codec, with the input and the output both in memory.
  const HeapUse use = heap_use([&] {
    Codec fresh;
    convert(fresh, from, to, input);
  });
  state.counters["peak_per_input_byte"] =
      1 + static_cast<double>(use.peak_bytes) / static_cast<double>(input.size());
}

}  // namespace

void add_polygon_groups() {
  add_for_each("polygon_xml_to_xml", "pidflo", polygon_sizes,
               convert_polygon<Format::xml, Format::xml>);
  add_for_each("polygon_xml_to_json", "pidflo", polygon_sizes,
               convert_polygon<Format::xml, Format::json>);
  add_for_each("polygon_json_to_xml", "pidflo", polygon_sizes,
               convert_polygon<Format::json, Format::xml>);
}

}  // namespace pidflo::bench
