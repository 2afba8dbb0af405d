#include "xml/read_shape.hpp"

#include <algorithm>
#include <cmath>

#include "model/rules/general.hpp"
#include "model/rules/values.hpp"
#include "model/rules/xml.hpp"
#include "pidflo/format.hpp"
#include "text/strings.hpp"
#include "xml/read_coordinates.hpp"
#include "xml/urns.hpp"

namespace pidflo::xml {
namespace {

constexpr std::array center_slots{
    Slot{Ns::gml, "pos", 0, Repeat::must_agree},
    Slot{Ns::gml, "pointProperty", 0, Repeat::must_agree},
    Slot{Ns::gml, "coordinates", 0, Repeat::must_agree},
};

constexpr std::array ring_slots{
    Slot{Ns::gml, "pos", 0, Repeat::allowed},
    Slot{Ns::gml, "pointProperty", 0, Repeat::allowed},
    Slot{Ns::gml, "posList", 0, Repeat::must_agree},
    Slot{Ns::gml, "coordinates", 0, Repeat::must_agree},
};

/// The slots for a shape's geometry, then one for each of its measures.
template <class ShapeType, std::size_t Count>
constexpr auto with_measure_slots(const std::array<Slot, Count>& geometry) {
  constexpr auto& measures = ShapeTraits<ShapeType>::measures;
  std::array<Slot, Count + measures.size()> slots{};
  std::ranges::copy(geometry, slots.begin());
  for (int i = 0; const auto& measure : measures) {
    slots[Count + i] = {Ns::shapes, measure.name, i + 1, Repeat::must_agree};
    ++i;
  }
  return slots;
}

template <class ShapeType>
constexpr auto slots_of = [] {
  if constexpr (HasRing<ShapeType>) {
    constexpr Slot base{Ns::shapes, "base", 0, Repeat::must_agree};
    constexpr Slot exterior{Ns::gml, "exterior", 0, Repeat::must_agree};
    return with_measure_slots<ShapeType>(
        std::array{std::is_same_v<ShapeType, Prism> ? base : exterior});
  } else {
    return with_measure_slots<ShapeType>(center_slots);
  }
}();

Position position_from(std::span<const Number> numbers) {
  return {numbers[0], numbers[1], numbers.size() > 2 ? std::optional(numbers[2]) : std::nullopt};
}

bool closes(std::span<const Number> numbers, std::size_t dimensions) {
  return numbers.size() % dimensions == 0 && numbers.size() > dimensions &&
         std::ranges::equal(numbers.first(dimensions), numbers.last(dimensions));
}

/// How far apart the positions lie if each has this many numbers.
double spread(std::span<const Number> numbers, std::size_t dimensions) {
  double farthest = 0;
  for (std::size_t i = dimensions; i < numbers.size(); i += dimensions) {
    farthest = std::max(farthest, std::hypot(numbers[i].binary64() - numbers[0].binary64(),
                                             numbers[i + 1].binary64() - numbers[1].binary64()));
  }
  return farthest;
}

/// A list has no marks between positions, so triples under a 2D name would read as other pairs.
/// Unless the ring closes, the grouping is in doubt where the other one closes it or is more
/// compact.
bool groups_as(std::span<const Number> numbers, std::size_t dimensions) {
  if (numbers.size() % dimensions != 0) return false;
  const std::size_t other = dimensions == 2 ? 3 : 2;
  if (closes(numbers, dimensions) || numbers.size() % other != 0 || numbers.size() < 3 * other) {
    return true;
  }
  return !closes(numbers, other) && spread(numbers, dimensions) <= spread(numbers, other);
}

/// The first `srsName` on the way down from a shape to its coordinates.
const Element* find_crs_bearer(const Element* element) {
  while (element != nullptr && !element->attribute("srsName")) element = element->first_child;
  return element;
}

/// Reads one shape, in a reference system that is already known.
class ShapeReader {
 public:
  ShapeReader(const Crs& crs, const Element& crs_bearer, Findings& findings)
      : crs_(crs), crs_bearer_(crs_bearer), findings_(findings) {}

  template <class ShapeType>
  bool read(const Element& element, ShapeType& shape) {
    constexpr auto& measures = ShapeTraits<ShapeType>::measures;
    inspect_crs_attributes(element);
    const auto children = match(element, slots_of<ShapeType>, findings_);

    bool complete = false;
    if constexpr (std::is_same_v<ShapeType, Prism>) {
      const Element* polygon = descend(require(children[0], element, "base"), "Polygon");
      complete = read_exterior(descend(polygon, "exterior"), shape.vertices);
    } else if constexpr (std::is_same_v<ShapeType, Polygon>) {
      complete = read_exterior(require(children[0], element, "exterior"), shape.vertices);
    } else if constexpr (std::is_same_v<ShapeType, Point>) {
      complete = read_center(element, children, shape.position);
    } else {
      complete = read_center(element, std::span(children).first(center_slots.size()), shape.center);
    }

    for (std::size_t i = children.size() - measures.size(); const auto& measure : measures) {
      const Element* child = require(children[i++], element, measure.name);
      const auto value = child ? read_measure(*child, measure.quantity, findings_) : std::nullopt;
      shape.*measure.member = value.value_or(0);
      complete = complete && value;
    }
    return complete;
  }

 private:
  const Element* require(Match child, const Element& parent, std::string_view name) {
    if (child) return &*child;
    findings_.refuse(xml_rules["xml-element-required"], parent.where(), "{} has no {}", parent.name,
                     name);
    return nullptr;
  }

  /// The one GML child that a wrapper element must have.
  const Element* descend(const Element* parent, std::string_view name) {
    if (parent == nullptr) return nullptr;
    const auto [child] =
        match(*parent, std::array{Slot{Ns::gml, name, 0, Repeat::must_agree}}, findings_);
    if (child) inspect_crs_attributes(*child);
    return require(child, *parent, name);
  }

  void inspect_crs_attributes(const Element& element) {
    if (element.attributes.empty()) return;
    if (const auto name = element.attribute("srsName"); name && &element != &crs_bearer_) {
      if (name == crs_bearer_.attribute("srsName")) {
        findings_.add(xml_rules["crs-outermost"], element.where(), "srsName is stated again");
      } else {
        findings_.refuse(xml_rules["crs-outermost"], element.where(),
                         "the reference system changes to {}", quote(*name));
      }
    }
    if (const auto stated = element.attribute("srsDimension")) {
      if (Number::parse(*stated) == Number(static_cast<double>(crs_.dimensions))) {
        findings_.add(xml_rules["crs-dimension-omitted"], element.where(), "srsDimension is given");
      } else {
        findings_.refuse(value_rules["shape-dimensions"], element.where(),
                         "srsDimension is {}, but {} has {} axes", quote(*stated), crs_.urn,
                         crs_.dimensions);
      }
    }
  }

  bool refuse_mixture(const Element& parent) {
    findings_.refuse(xml_rules["xml-element-once"], parent.where(),
                     "{} gives its coordinates in more than one way", parent.name);
    return false;
  }

  bool read_center(const Element& parent, std::span<const Match> candidates, Position& center) {
    Match given;
    for (const Match candidate : candidates) {
      if (candidate && given) return refuse_mixture(parent);
      if (candidate) given = candidate;
    }
    return require(given, parent, "pos") && read_position(*given, center);
  }

  bool read_position(const Element& element, Position& position) {
    if (element.name == "pointProperty") {
      const Element* point = descend(&element, "Point");
      return point && read_center(*point, match(*point, center_slots, findings_), position);
    }
    inspect_crs_attributes(element);
    numbers_.reserve(3);
    if (!read_coordinates(element, numbers_, findings_)) return false;
    if (numbers_.size() < 2 || numbers_.size() > 3) {
      findings_.refuse(value_rules["shape-dimensions"], element.where(),
                       "a position in {} has {} numbers, not {}", crs_.urn, crs_.dimensions,
                       numbers_.size());
      return false;
    }
    position = position_from(numbers_);
    return true;
  }

  bool read_exterior(const Element* exterior, std::vector<Position>& vertices) {
    const Element* ring = descend(exterior, "LinearRing");
    if (ring == nullptr || !read_ring(*ring, vertices)) return false;
    if (vertices.size() > 1 && vertices.front() == vertices.back()) {
      vertices.pop_back();
    } else if (vertices.size() >= 3) {
      findings_.add(xml_rules["polygon-closed"], ring->where(),
                    "the ring is not closed: it starts at {} and ends at {}",
                    describe(vertices.front()), describe(vertices.back()));
    }
    return true;
  }

  bool read_ring(const Element& ring, std::vector<Position>& vertices) {
    std::array<Match, ring_slots.size()> children;
    if (!match_children(ring, ring_slots, children, findings_)) {
      findings_.withhold_result();  // What was not understood may be a vertex.
      return false;
    }
    const auto [pos, point_property, pos_list, coordinates] = children;
    if (pos_list || coordinates) {
      if (pos || point_property || (pos_list && coordinates)) return refuse_mixture(ring);
      return read_position_list(pos_list ? *pos_list : *coordinates, vertices);
    }
    std::size_t count = 0;
    for (const Element* child = ring.first_child; child; child = child->next_sibling) ++count;
    if (!fits_limit(ring, count)) return false;
    vertices.reserve(count);
    for (const Element* child = ring.first_child; child; child = child->next_sibling) {
      if (!read_position(*child, vertices.emplace_back())) return false;
    }
    return true;
  }

  bool read_position_list(const Element& list, std::vector<Position>& vertices) {
    inspect_crs_attributes(list);
    if (list.first_child != nullptr && list.first_child->name == "pos" && trim(list.text).empty()) {
      findings_.add(xml_rules["xml-content"], list.where(), "{} holds pos elements", list.name);
      return read_ring(list, vertices);
    }
    if (!read_coordinates(list, numbers_, findings_)) return false;

    const std::size_t width = crs_.dimensions;
    const std::size_t count = numbers_.size() / width;
    if (!groups_as(numbers_, width)) {
      findings_.refuse(value_rules["shape-dimensions"], list.where(),
                       "these {} numbers are not a ring with the {} axes of {}", numbers_.size(),
                       width, crs_.urn);
      return false;
    }
    if (const auto stated = list.attribute("count");
        stated && Number::parse(*stated) != Number(static_cast<double>(count))) {
      findings_.refuse(value_rules["shape-dimensions"], list.where(),
                       "count is {}, but there are {} positions", quote(*stated), count);
      return false;
    }
    if (!fits_limit(list, count)) return false;
    vertices.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
      vertices.push_back(position_from(std::span(numbers_).subspan(i * width, width)));
    }
    return true;
  }

  bool fits_limit(const Element& ring, std::size_t position_count) {
    if (position_count <= max_vertices + 1) return true;
    findings_.refuse(general_rules["limit-vertices"], ring.where(), "the ring has {} positions",
                     position_count);
    return false;
  }

  const Crs& crs_;
  const Element& crs_bearer_;
  Findings& findings_;
  std::vector<Number> numbers_;
};

/// Devices often put an altitude under a 2D name, or the reverse. The numbers decide, as far as the
/// shape allows; `validate` refuses what is left over.
void reconcile_dimensions(Shape& shape, const Crs& crs, const Element& element,
                          Findings& findings) {
  if (positions(shape).empty()) return;
  Position& first = positions(shape).front();
  const int required = required_dimensions(shape);
  if (required == 2 && first.third) {
    findings.add(value_rules["shape-dimensions"], element.where(),
                 "a {} has two dimensions; the altitude {} is left out", element.name,
                 first.third->text());
    first.third.reset();
  } else if (const std::size_t given = first.third ? 3 : 2;
             given != crs.dimensions && (required != 3 || first.third)) {
    findings.add(value_rules["shape-dimensions"], element.where(),
                 "{} has {} axes, but {} has {} numbers and is read as it stands", crs.urn,
                 crs.dimensions, describe(first), given);
  }
}

}  // namespace

bool is_shape(const Element& element) {
  return element.ns != Ns::foreign && shape_by_name(element.name).has_value();
}

std::optional<ShapeOnDatum> read_shape(const Element& element, Frame frame, Findings& findings) {
  const Element* bearer = find_crs_bearer(&element);
  if (bearer == nullptr) {
    return findings.refuse(xml_rules["crs-present"], element.where(),
                           "{} has no srsName, so its axes are unknown", element.name);
  }
  if (bearer != &element) {
    findings.add(xml_rules["crs-outermost"], bearer->where(), "srsName belongs on {}",
                 element.name);
  }
  const Crs* crs = read_crs(*bearer, *bearer->attribute("srsName"), frame, findings);
  if (crs == nullptr) return std::nullopt;

  Shape shape = *shape_by_name(element.name);
  set_origin(shape, element.origin());
  ShapeReader reader(*crs, *bearer, findings);
  if (!std::visit([&](auto& figure) { return reader.read(element, figure); }, shape)) {
    return std::nullopt;
  }
  reconcile_dimensions(shape, *crs, element, findings);
  return ShapeOnDatum{std::move(shape), crs->datum};
}

}  // namespace pidflo::xml
