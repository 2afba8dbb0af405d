#pragma once

#include <string>

#include "pidflo/location.hpp"

// Locations in words, each on one printable line.

namespace pidflo::cli {

std::string summarize(const Shape& shape);
std::string summarize(const CivicAddress& address);
std::string summarize(const Dynamic& dynamic);
std::string summarize(const Location& location);

}  // namespace pidflo::cli
