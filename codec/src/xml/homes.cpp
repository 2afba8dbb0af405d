#include "xml/homes.hpp"

#include <algorithm>
#include <array>

#include "model/civic_table.hpp"
#include "model/shape.hpp"

namespace pidflo::xml {
namespace {

struct Household {
  std::string_view names;  ///< Each between blanks.
  Home home;
};

constexpr auto households = std::to_array<Household>({
    {" tuple ", {"presence", "RFC 3863 §4.1.1", false}},
    {" device person ", {"presence", "RFC 4479 §5", false}},
    {" status contact ", {"a tuple", "RFC 3863 §4.1.2", false}},
    {" basic ", {"status", "RFC 3863 §4.1.3", false}},
    {" timestamp ", {"the tuple, device or person", "RFC 3863 §4.1.7", false}},
    {" deviceID ", {"the device", "RFC 4479 §5.1.2", false}},
    {" geopriv ", {"the status of a tuple, a device or a person", "RFC 5491 §3", true}},
    {" location-info ", {"geopriv", "RFC 4119 §2.2.1", true}},
    {" usage-rules method provided-by ", {"geopriv", "RFC 4119 §2.2", false}},
    {" retransmission-allowed retention-expiry external-ruleset note-well ",
     {"usage-rules", "RFC 4119 §2.2.2", false}},
    {" civicAddress ", {"location-info", "RFC 4119 §2.2.1", true}},
    {" confidence ", {"location-info", "RFC 7459 §4.1", true}},
    {" Dynamic ", {"location-info", "RFC 5962 §3", true}},
    {" speed heading ", {"Dynamic", "RFC 5962 §3", false}},
    {" relative-location ", {"location-info", "RFC 7035 §4", true}},
    {" reference offset ", {"relative-location", "RFC 7035 §4", true}},
    {" map ", {"relative-location", "RFC 7035 §4.11.1", false}},
    {" pos posList coordinates exterior LinearRing base radius semiMajorAxis semiMinorAxis "
     "verticalAxis orientation innerRadius outerRadius startAngle openingAngle height ",
     {"a shape that has one", "RFC 5491 §5.2", true}},
});

constexpr Home home_of_shapes{"location-info", "RFC 5491 §5", true};
constexpr Home home_of_civic_elements{"civicAddress", "RFC 5139 §4", true};

}  // namespace

const Home* home_of(const Element& element) {
  if (element.ns == Ns::foreign) return nullptr;
  // That namespace has one element, however it is spelt here.
  return home_of(element.ns == Ns::confidence ? "confidence" : element.name);
}

const Home* home_of(std::string_view name) {
  if (shape_by_name(name)) return &home_of_shapes;
  if (name == "country" || std::ranges::count(civic_elements, name, &CivicElement::name) > 0) {
    return &home_of_civic_elements;
  }
  const auto* found =
      std::ranges::find_if(households, [word = fmt::format(" {} ", name)](const Household& each) {
        return each.names.find(word) != std::string_view::npos;
      });
  return found == households.end() ? nullptr : &found->home;
}

const Element* find_place_part(const Element& element) {
  // A recipient ignores a foreign element with all that it holds (RFC 3863 §4.2.3).
  if (element.ns == Ns::foreign) return nullptr;
  if (const Home* home = home_of(element); home && home->bears_on_place) return &element;
  for (const Element* child = element.first_child; child; child = child->next_sibling) {
    if (const Element* part = find_place_part(*child)) return part;
  }
  return nullptr;
}

}  // namespace pidflo::xml
