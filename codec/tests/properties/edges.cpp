#include "properties/edges.hpp"

#include <fmt/format.h>

#include <array>

#include "model/civic_table.hpp"
#include "number/checks.hpp"
#include "properties/conversions.hpp"
#include "properties/tlv_layout.hpp"

namespace pidflo::properties {
namespace {

/// Changes a location and one of its relative locations, which has a map.
using Change = std::function<void(Location&, RelativeLocation&)>;

Edge edge(std::string name, const Change& change) {
  return {std::move(name), [change] {
            Document document = part(any_relative_document);
            Location& location = document.locations[0];
            RelativeLocation& relative =
                location.relative.at(choose(std::ssize(location.relative)));
            if (!relative.map) relative.map = part(any_map);
            change(location, relative);
            return document;
          }};
}

Place address_of(CivicAddress address) { return {.civic = {std::move(address)}}; }

CaType any_catype() { return civic_elements.at(choose(civic_elements.size())).type; }

std::string padded(const std::string& start, std::size_t size) {
  return start + std::string(size - start.size(), 'x');
}

void add_lengths(std::vector<Edge>& all, std::size_t size) {
  const auto add = [&](std::string_view what, const Change& change) {
    all.push_back(edge(fmt::format("{} of {} bytes", what, size), change));
  };
  add("civic value", [=](Location& location, RelativeLocation&) {
    location.baseline = address_of({.fields = {{any_catype(), {any_token_of(size)}}}});
  });
  add("extension", [=](Location& location, RelativeLocation&) {
    const std::size_t room = size - std::string_view("urn:e gate ").size();
    location.baseline = address_of({.extensions = {{"urn:e", "gate", {any_token_of(room)}}}});
  });
  add("URL", [=](Location&, RelativeLocation& relative) {
    relative.map->url = padded("https://example.com/é", size);
  });
  add("media type", [=](Location&, RelativeLocation& relative) {
    relative.map->media_type = padded("image/png;a=", size);
  });
  add("unknown TLV", [=](Location&, RelativeLocation& relative) {
    relative.unknown_tlvs = {{.type = 200, .value = std::string(size, '\xff')}};
  });
  add("reference", [=](Location& location, RelativeLocation& relative) {
    location.baseline = {};
    relative.reference = address_of({.lang = "de", .fields = {{CaType::lmk, {any_token()}}}});
    const Tlvs stream = lay_out({.relative = {relative}}, Format::tlv_rfc7035, {});
    const std::size_t room = size - stream[0].value().size() - 2;
    relative.reference.civic[0].set(CaType::room, {any_token_of(room)});
  });
}

Shape ring_shape(int type, Frame frame, int count) {
  std::vector<Position> ring = any_ring(frame, type != 119, count);
  if (type == 121) return Prism{std::move(ring), any_number(1, 500)};
  return Polygon{std::move(ring)};
}

void add_rings(std::vector<Edge>& all, int type, const std::vector<int>& counts) {
  for (const int count : counts) {
    all.push_back(edge(fmt::format("offset {} of {} points", type, count),
                       [=](Location&, RelativeLocation& relative) {
                         relative.offset = ring_shape(type, Frame::relative, count);
                       }));
    all.push_back(edge(fmt::format("reference {} of {} points", type, count),
                       [=](Location&, RelativeLocation& relative) {
                         relative.reference.shapes = {ring_shape(type, Frame::geodetic, count)};
                         relative.reference.civic.clear();
                         if (!one_in(3)) relative.reference.dynamic.reset();
                       }));
  }
}

void add_ring_forms(std::vector<Edge>& all) {
  for (const int type : {119, 120, 121}) {
    const auto add = [&](std::string_view what, void (*change)(Position& first, Position& last)) {
      all.push_back(
          edge(fmt::format("{} in {}", what, type), [=](Location&, RelativeLocation& relative) {
            relative.offset = ring_shape(type, Frame::relative, 5);
            change(positions(relative.offset).front(), positions(relative.offset).back());
          }));
    };
    add("ends with one x", [](Position& first, Position& last) { last.first = first.first; });
    add("ends with one y", [](Position& first, Position& last) { last.second = first.second; });
    add("ends that round alike", [](Position& first, Position& last) {
      first.first = 1;
      last = first;
      last.first = 1 + 1e-12;
    });
    add("an end that rounds to 0", [](Position& first, Position& last) {
      first.first = 0;
      last = first;
      last.first = 1e-40;  // Only if subnormals are cleared.
    });
    if (type == 119) continue;
    add("ends that differ only in altitude", [](Position& first, Position& last) {
      last = first;
      last.third = first.third->binary64() + 1;
    });
  }
}

/// Those that may have any magnitude. The points of a ring would fall together.
std::vector<Number*> free_numbers(RelativeLocation& relative) {
  std::vector<Number*> numbers;
  if (ring_of(relative.offset) == nullptr) {
    Position& center = positions(relative.offset).front();
    numbers = {&center.first, &center.second};
    if (center.third) numbers.push_back(&*center.third);
  }
  Dynamic& dynamic = relative.reference.dynamic.emplace(Dynamic{Direction{0, 0}, 0, Direction{}});
  numbers.push_back(
      one_of<Number*>({&dynamic.orientation->bearing, &*dynamic.orientation->elevation,
                       &*dynamic.speed, &dynamic.heading->bearing}));
  Map& map = *relative.map;
  map.offset.resize(2);
  map.scale.resize(3, 1);
  numbers.insert(numbers.end(), {&map.offset[1], &map.orientation.emplace(), &map.scale[2]});
  return numbers;
}

void add_numbers(std::vector<Edge>& all) {
  for (const std::string text : {
           "0",
           "7e-46",
           "1e-45",
           "1.1754942e-38",
           "1.17549435e-38",  // Round the subnormals.
           "7.038531e-26",
           "16777217.0000000001",  // A double on the way would round them wrongly.
           "16777217",
           "16777219",  // Ties, which go to the even neighbour.
           "3.4028235e38",
           "3.4028235677973366e38",  // The last that round to a finite binary32.
           "3.4028235677973367e38",
           "1e300",
       }) {
    all.push_back(edge("±" + text, [=](Location&, RelativeLocation& relative) {
      *one_of(free_numbers(relative)) = testing::by_c_library(one_in(2) ? '-' + text : text);
    }));
    all.push_back(edge("a length of " + text, [=](Location&, RelativeLocation& relative) {
      const Number length = testing::by_c_library(text);
      const Position center = any_position(Frame::relative, false);
      relative.offset = one_of<Shape>({Circle{center, length}, ArcBand{center, 0, length, 0, 90},
                                       Ellipsoid{{0, 0, 0}, 2, 1, length, 0}});
    }));
  }
}

void add_addresses(std::vector<Edge>& all) {
  all.push_back(edge("every civic element", [](Location& location, RelativeLocation&) {
    CivicAddress address{.lang = or_empty(any_language)};
    for (const auto& [type, name] : civic_elements) address.set(type, {std::string(name)});
    location.baseline = address_of(address);
  }));
  all.push_back(edge("many extensions", [](Location& location, RelativeLocation&) {
    CivicAddress address{.fields = {{CaType::pom, {any_token()}}}};
    // Too many to keep their order by luck in a sort that is not stable.
    for (int i = 20; i > 0; --i) {
      address.extensions.push_back(
          {fmt::format("urn:e:{}", i % 2), fmt::format("é{}", i / 2), {"a b c"}});
    }
    address.extensions[0].text = {any_token(), or_empty(any_language)};
    location.baseline = address_of(address);
  }));
  all.push_back(edge("the longest language tag", [](Location& location, RelativeLocation&) {
    std::string tag = "ast-x";
    while (tag.size() < longest_value) tag += "-a";
    location.baseline = address_of({.lang = tag, .fields = {{CaType::a1, {any_token()}}}});
  }));
  all.push_back(edge("an extension in each language", [](Location& location, RelativeLocation&) {
    location.baseline = {};
    for (const char* tag : {"", "sr-Cyrl", "sr-Grek", "de"}) {
      location.baseline.civic.push_back(
          {.lang = tag, .extensions = {{"urn:e", "gate", {any_token()}}}});
    }
  }));
  all.push_back(edge("place types that differ", [](Location& location, RelativeLocation&) {
    location.baseline.civic = {{.lang = "en", .fields = {{CaType::plc, {"office"}}}},
                               {.lang = "de", .fields = {{CaType::plc, {"school"}}}}};
  }));
  all.push_back(edge("a script in other letters", [](Location& location, RelativeLocation&) {
    location.baseline = address_of({.lang = "sr-cYRL", .fields = {{CaType::a1, {any_token()}}}});
  }));
  for (const std::string& tag : languages()) {
    all.push_back(edge("a change from " + tag, [=](Location& location, RelativeLocation& relative) {
      location.baseline = address_of({.lang = tag, .fields = {{CaType::a1, {any_token()}}}});
      relative.reference =
          address_of({.lang = or_empty(any_language), .fields = {{CaType::lmk, {any_token()}}}});
      location.relative.push_back({location.baseline, Point{}});
    }));
  }
}

void add_structures(std::vector<Edge>& all) {
  all.push_back(edge("an empty reference", [](Location& location, RelativeLocation& relative) {
    location.baseline = address_of({.fields = {{any_catype(), {any_token()}}}});
    relative.reference = {.dynamic = relative.reference.dynamic};
  }));
  all.push_back(edge("a compound reference", [](Location&, RelativeLocation& relative) {
    relative.reference = {.shapes = list_of(1, 2, [] { return any_shape(Frame::geodetic); }),
                          .civic = {{.fields = {{CaType::flr, {any_token()}}}}},
                          .civic_first = one_in(2)};
  }));
  all.push_back(edge("a ring that is closed twice", [](Location&, RelativeLocation& relative) {
    std::vector<Position> ring = any_ring(Frame::relative, false, 31);
    ring[0].first = 1;
    ring.insert(ring.end(), 2, {1 + 1e-12, ring[0].second});
    relative.offset = Polygon{ring};
  }));
  all.push_back(edge("a triangle", [](Location&, RelativeLocation& relative) {
    relative.offset = ring_shape(119 + static_cast<int>(choose(3)), Frame::relative, 3);
  }));
  all.push_back(edge("many references", [](Location& location, RelativeLocation& relative) {
    location.relative.insert(location.relative.end(), 1 + choose(8), RelativeLocation(relative));
  }));
  // Those next to a type that either dialect assigns.
  for (const auto type : std::to_array<std::uint16_t>({7, 15, 41, 110, 112, 132, 255})) {
    all.push_back(edge(fmt::format("unassigned type {}", type), [=](Location& location,
                                                                    RelativeLocation& relative) {
      for (auto* list : {&location.baseline.unknown_tlvs, &relative.reference.unknown_tlvs,
                         &relative.unknown_tlvs}) {
        *list =
            list_of(0, 2, [=] { return UnknownTlv{.type = type, .value = or_empty(any_token)}; });
      }
    }));
  }
}

}  // namespace

const std::vector<Edge>& edges() {
  static const std::vector<Edge> every_edge = [] {
    std::vector<Edge> all;
    // From 128, a length that is taken as signed turns negative.
    for (const std::size_t size : {128, 255, 256}) add_lengths(all, size);
    add_rings(all, 119, {16, 31, 32});
    add_rings(all, 120, {21, 22, 31, 32});  // Without their altitude, 31 fit.
    add_rings(all, 121, {20, 21});
    add_ring_forms(all);
    add_numbers(all);
    add_addresses(all);
    add_structures(all);
    return all;
  }();
  return every_edge;
}

void expect_at_every_edge(const std::function<void(const Document&)>& property) {
  for (const auto& [name, generator] : edges()) {
    if (!::testing::Test::HasFailure()) expect_for_all(generator, property, name);
  }
}

}  // namespace pidflo::properties
