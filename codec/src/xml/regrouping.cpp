#include "xml/regrouping.hpp"

#include <algorithm>
#include <functional>

#include "model/rules/xml.hpp"
#include "xml/homes.hpp"
#include "xml/read_place.hpp"
#include "xml/read_shape.hpp"

namespace pidflo::xml {
namespace {

std::vector<const Element*> children_if(const Element& parent, auto wanted) {
  std::vector<const Element*> children;
  for (const Element* child = parent.first_child; child; child = child->next_sibling) {
    if (wanted(*child)) children.push_back(child);
  }
  return children;
}

bool is_any(const Element& /*element*/) { return true; }

bool belongs_in_location_info(const Element& element) {
  if (element.ns == Ns::geopriv) return false;
  // `home_of` searches every name of PIDF-LO, which is slow, and only these can qualify.
  if (element.ns != Ns::confidence && !is_location_part(element)) return false;
  const Home* home = home_of(element);
  return home != nullptr && home->parent == "location-info";
}

bool is_confidence(const Element& element) {
  return element.ns == Ns::confidence && element.name == "confidence";
}

bool holds_confidence(const Element& element) {
  return !children_if(element, is_confidence).empty() &&
         (is_shape(element) || (element.ns != Ns::foreign && element.name == "civicAddress"));
}

}  // namespace

const Element& Regrouping::gather_location_parts(const Element& geopriv) {
  const Elements strays = children_if(geopriv, belongs_in_location_info);
  if (strays.empty()) return geopriv;
  const Elements infos = children_if(geopriv, [](const Element& child) {
    return child.ns != Ns::foreign && child.name == "location-info";
  });
  if (infos.size() > 1) return geopriv;

  const Element missing{.ns = Ns::geopriv, .line = geopriv.line, .name = "location-info"};
  const Element& info = infos.empty() ? missing : *infos.front();
  Elements parts = children_if(info, is_any);
  for (const Element* stray : strays) {
    report(*stray, geopriv);
    parts.push_back(stray);
  }
  Elements rest = children_if(geopriv, std::not_fn(belongs_in_location_info));
  if (infos.empty()) rest.insert(rest.begin(), &info);
  std::ranges::replace(rest, &info, &with_children(info, parts));
  return with_children(geopriv, rest);
}

const Element& Regrouping::lift_confidence(const Element& place) {
  if (children_if(place, holds_confidence).empty()) return place;
  Elements parts;
  for (const Element* child : children_if(place, is_any)) {
    if (!holds_confidence(*child)) {
      parts.push_back(child);
      continue;
    }
    parts.push_back(&with_children(*child, children_if(*child, std::not_fn(is_confidence))));
    for (const Element* confidence : children_if(*child, is_confidence)) {
      report(*confidence, *child);
      parts.push_back(confidence);
    }
  }
  return with_children(place, parts);
}

const Element& Regrouping::with_children(const Element& parent, const Elements& children) {
  Element& copy = copies_.emplace_back(parent);
  const Element** link = &copy.first_child;
  for (const Element* child : children) {
    *link = &copies_.emplace_back(*child);
    link = &copies_.back().next_sibling;
  }
  *link = nullptr;
  return copy;
}

void Regrouping::report(const Element& stray, const Element& parent) {
  const Home& home = *home_of(stray);
  findings_.add(xml_rules["xml-element-known"], stray.where(),
                "{} stands in {}, and is read as if it stood in {}", stray.name, parent.name,
                home.parent);
  findings_.cite(home.clause);
  findings_.advise(fmt::format("move {} into {}", stray.name, home.parent));
}

}  // namespace pidflo::xml
