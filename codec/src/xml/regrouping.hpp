#pragma once

#include <list>
#include <vector>

#include "model/findings.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

/// Puts parts of a location where they belong, if only one place can be meant. Each function
/// returns its argument if nothing strays, and otherwise a copy that lives as long as this object.
class Regrouping {
 public:
  explicit Regrouping(Findings& findings) : findings_(findings) {}

  /// Moves shapes, addresses and their companions from geopriv into its one location-info.
  const Element& gather_location_parts(const Element& geopriv);
  const Element& gather_location_parts(Element&&) = delete;

  /// Moves a confidence out of a shape or an address, to stand beside it.
  const Element& lift_confidence(const Element& place);
  const Element& lift_confidence(Element&&) = delete;

 private:
  using Elements = std::vector<const Element*>;

  const Element& with_children(const Element& parent, const Elements& children);
  void report(const Element& stray, const Element& parent);

  Findings& findings_;
  std::list<Element> copies_;
};

}  // namespace pidflo::xml
