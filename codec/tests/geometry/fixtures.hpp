#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "geometry/vec.hpp"
#include "model/shape.hpp"
#include "pidflo/location.hpp"
#include "support/support.hpp"

namespace pidflo::geometry {

using testing::find_rule;
using testing::rule_ids;
using Ids = std::vector<std::string>;

/// The reference of RFC 7035 §5.2.
inline constexpr Position wollongong{-34.407, 150.883};

inline Document located_at(Shape shape) {
  Document document;
  document.locations.emplace_back().baseline.shapes = {std::move(shape)};
  return document;
}

inline Document offset_from(Place reference, Shape offset) {
  Document document;
  document.locations.emplace_back().relative.push_back({std::move(reference), std::move(offset)});
  return document;
}

inline Document offset_from(Shape reference, Shape offset) {
  return offset_from(Place{.shapes = {std::move(reference)}}, std::move(offset));
}

inline RelativeLocation& relative_of(Document& document) {
  return document.locations.at(0).relative.at(0);
}

inline Place landmark(std::string name) {
  return {.civic = {{.fields = {{CaType::lmk, {std::move(name)}}}}}};
}

/// The same numbers with every standard library, which the distributions do not promise.
class Dice {
 public:
  std::size_t below(std::size_t limit) { return engine_() % limit; }
  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(below(1'000'001)) / 1e6;
  }

 private:
  std::mt19937 engine_{7035};
};

}  // namespace pidflo::geometry
