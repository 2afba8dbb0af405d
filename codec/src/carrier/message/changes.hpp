#pragma once

#include <string>
#include <vector>

#include "model/shape.hpp"
#include "pidflo/location.hpp"

// The first thing that `after` has lost or changed of `before`, as a phrase such as
// "radius 85 became 42". Empty if there is none. What `after` adds is no change.

namespace pidflo::carrier {

/// Of a metre or an angle. A product that writes a location anew may round it so far.
inline constexpr double rounding = 0.1;
inline constexpr double metres_per_degree = 110'500;

enum class Omissions { count, are_allowed };

std::string change_between(const Shape& before, const Shape& after, Frame frame);
std::string change_between(const CivicAddress& before, const CivicAddress& after,
                           Omissions omissions);
std::string change_between(const Place& before, const Place& after);
std::string change_between(const Location& before, const Location& after);
std::string change_between(const std::vector<Location>& before, const std::vector<Location>& after);

/// Its kind and its first position.
std::string in_words(const Shape& shape);

}  // namespace pidflo::carrier
