#pragma once

#include <string_view>

#include "xml/tree.hpp"

// Where each element of PIDF-LO belongs, for those that are found elsewhere.

namespace pidflo::xml {

struct Home {
  std::string_view parent;  ///< In words, such as "a shape".
  std::string_view clause;
  bool bears_on_place;  ///< Whether the place or its certainty is different without the element.
};

/// Null for an element that PIDF-LO does not have, or has in several places.
const Home* home_of(const Element& element);

/// The same by local name.
const Home* home_of(std::string_view name);

/// The element itself, or the first one inside it, that bears on the place; or null.
const Element* find_place_part(const Element& element);

}  // namespace pidflo::xml
