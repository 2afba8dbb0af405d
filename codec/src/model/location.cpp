#include "model/location.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

namespace pidflo {

bool has_content(const CivicAddress& address) {
  return !address.country.empty() || !address.fields.empty() || !address.extensions.empty() ||
         !address.foreign_xml.empty();
}

bool names_a_place(const Place& place) {
  return !place.shapes.empty() || std::ranges::any_of(place.civic, has_content);
}

bool names_a_place(const Location& location) {
  return names_a_place(location.baseline) || !location.relative.empty() || !location.elin.empty();
}

std::string_view name(Holder::Kind kind) {
  constexpr std::array<std::string_view, 4> names = {"", "tuple", "device", "person"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view name(Confidence::Pdf pdf) {
  constexpr std::array<std::string_view, 3> names = {"unknown", "normal", "rectangular"};
  return names.at(static_cast<std::size_t>(pdf));
}

bool says_something(const Location& location) {
  const auto& dynamic = location.baseline.dynamic;
  return names_a_place(location) ||
         (dynamic && (dynamic->orientation || dynamic->speed || dynamic->heading));
}

const Location* Document::preferred_location() const {
  const auto rank = [](const Location& location) {
    const Holder::Kind kind = location.holder.kind;
    return std::tuple(!names_a_place(location), !says_something(location),
                      kind == Holder::Kind::device   ? 0
                      : kind == Holder::Kind::person ? 2
                                                     : 1);
  };
  const auto best = std::ranges::min_element(locations, {}, rank);
  return best == locations.end() ? nullptr : &*best;
}

}  // namespace pidflo
