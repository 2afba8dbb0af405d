#pragma once

#include <functional>
#include <string>
#include <vector>

#include "properties/choice.hpp"

// Chance seldom makes a value of exactly 255 bytes. So each limit of the TLV stream, and each
// unusual form, has a generator of its own, and a property tries them all whatever the seed.

namespace pidflo::properties {

/// Random documents with a relative location, of which one part is at a limit or just beyond it.
struct Edge {
  std::string name;
  Generator generator;
};

const std::vector<Edge>& edges();

void expect_at_every_edge(const std::function<void(const Document&)>& property);

}  // namespace pidflo::properties
