#include <fmt/format.h>

#include <algorithm>

#include "json/json.hpp"
#include "properties/conversions.hpp"
#include "text/strings.hpp"

// A message that is cut short may say less than the whole, but never something else.

namespace pidflo::properties {
namespace {

template <class T>
bool absent_or_same(const T& part, const T& whole) {
  return part == T{} || part == whole;
}

/// Polk sends the altitude and the radius after the coordinates, each in a TLV of its own.
bool is_part_of(const Shape& part, const Shape& whole) {
  if (part == whole) return true;
  return (std::holds_alternative<Point>(part) || std::holds_alternative<Polygon>(part)) &&
         std::ranges::equal(positions(part), positions(whole), [](const auto& a, const auto& b) {
           return a.first == b.first && a.second == b.second && absent_or_same(a.third, b.third);
         });
}

bool is_part_of(const Dynamic& part, const Dynamic& whole) {
  return absent_or_same(part.orientation, whole.orientation) &&
         absent_or_same(part.speed, whole.speed) && absent_or_same(part.heading, whole.heading);
}

bool is_part_of(const Place& part, const Place& whole) {
  return (part.shapes.empty() || is_part_of(part.shapes[0], whole.shapes.at(0))) &&
         std::ranges::includes(civic_facts(whole.civic), civic_facts(part.civic)) &&
         is_part_of(part.dynamic.value_or(Dynamic{}), whole.dynamic.value_or(Dynamic{}));
}

bool is_part_of(const Map& part, const Map& whole) {
  return part.url == whole.url && part.media_type == whole.media_type &&
         absent_or_same(part.offset, whole.offset) &&
         absent_or_same(part.orientation, whole.orientation) &&
         absent_or_same(part.scale, whole.scale);
}

bool is_part_of(const Location& part, const Location& whole) {
  for (std::size_t i = 0; i < part.relative.size(); ++i) {
    const RelativeLocation& some = part.relative[i];
    const RelativeLocation& all = whole.relative.at(i);
    if (some.reference != all.reference || some.offset != all.offset) return false;
    if (some.map && !is_part_of(*some.map, all.map.value())) return false;
  }
  return is_part_of(part.baseline, whole.baseline) && absent_or_same(part.elin, whole.elin) &&
         absent_or_same(part.valid_for, whole.valid_for) &&
         (!part.centerpoint ||
          is_part_of(Point{*part.centerpoint}, Point{whole.centerpoint.value()}));
}

using CutShort = FormatTest;
INSTANTIATE_TEST_SUITE_P(Properties, CutShort, ::testing::ValuesIn(all_formats()),
                         FormatTest::label);

TEST_P(CutShort, IsRefusedOrAPartOfTheWhole) {
  Codec codec;
  expect_for_all(carried_documents(), [&](const Document& document) {
    const std::string output = written(format(), document);
    const std::string_view whole = is_binary(format()) ? output : trim(output);
    const Location everything = read_back(format(), whole).locations.at(0);
    // Text has no place where it could end early, so a few cuts are enough.
    const std::size_t step = is_binary(format()) ? 1 : whole.size() / 8;
    for (std::size_t cut = 1; cut <= whole.size(); cut += step) {
      const auto result = codec.read(format(), whole.substr(0, whole.size() - cut));
      if (!result.value) continue;
      require(is_binary(format()) && is_part_of(result.value->locations.at(0), everything),
              fmt::format("without {} bytes it is {}", cut, json::write(*result.value)));
    }
  });
}

}  // namespace
}  // namespace pidflo::properties
