#include "model/civic_table.hpp"

#include <algorithm>
#include <utility>

namespace pidflo {

std::string_view civic_name(CaType type) {
  const auto* found = std::ranges::find(civic_elements, type, &CivicElement::type);
  return found == civic_elements.end() ? std::string_view() : found->name;
}

std::optional<CaType> civic_type_by_name(std::string_view name) {
  const auto* found = std::ranges::find(civic_elements, name, &CivicElement::name);
  return found == civic_elements.end() ? std::nullopt : std::optional(found->type);
}

std::optional<CaType> civic_type_by_code(unsigned code) {
  const auto within = [code](CaType first, CaType last) {
    return code >= static_cast<unsigned>(first) && code <= static_cast<unsigned>(last);
  };
  if (!within(CaType::a1, CaType::a6) && !within(CaType::prd, CaType::pom)) return std::nullopt;
  return static_cast<CaType>(code);
}

const LocalText* CivicAddress::find(CaType type) const {
  const auto found = std::ranges::find(fields, type, &CivicField::type);
  return found == fields.end() ? nullptr : &found->text;
}

void CivicAddress::set(CaType type, LocalText text) {
  const auto place = std::ranges::lower_bound(fields, type, {}, &CivicField::type);
  if (place != fields.end() && place->type == type) {
    place->text = std::move(text);
  } else {
    fields.insert(place, {type, std::move(text)});
  }
}

}  // namespace pidflo
