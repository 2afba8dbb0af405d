#include "tlv/types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "model/civic_table.hpp"
#include "tlv/shapes.hpp"

namespace pidflo::tlv {
namespace {

constexpr auto single_types = std::to_array<Type>({
    {Role::language, "language", 0, 0},
    {Role::civic_extension, "extension", 40, 40},
    {Role::reference, "reference", 111, 111},
    {Role::orientation, "orientation", 123, 123, 1, 2, "°"},
    {Role::speed, "speed", 124, 124, 1, 1, " m/s"},
    {Role::heading, "heading", 125, 125, 1, 2, "°"},
    {Role::map_media_type, "map media type", 126, 126},
    {Role::map_url, "map URL", 127, 127},
    {Role::map_offset, "map offset", 129, 128, 1, 3},
    {Role::map_orientation, "map orientation", 130, 129, 1, 1, "°"},
    {Role::map_scale, "map scale", 131, 130, 1, 3},
    {Role::script, "script", 128, 128},  // Last, so that it holds 128 in `roles_by_code`.
});

constexpr std::array<Role, 256> roles_by_code(Dialect dialect) {
  std::array<Role, 256> roles{};
  for (const CivicElement& element : civic_elements) {
    roles.at(static_cast<std::size_t>(element.type)) = Role::civic_element;
  }
  for (const ShapeType& shape : shape_types) roles.at(shape.code) = Role::shape;
  for (const Type& type : single_types) roles.at(type.code(dialect)) = type.role;
  return roles;
}

}  // namespace

const Type& type_of(Role role) { return *std::ranges::find(single_types, role, &Type::role); }

Role role_of(std::uint8_t code, Dialect dialect, bool after_map_url) {
  static constexpr auto rfc7035 = roles_by_code(Dialect::rfc7035);
  static constexpr auto draft05 = roles_by_code(Dialect::draft05);
  if (dialect == Dialect::rfc7035) return rfc7035[code];
  return draft05[code] == Role::script && after_map_url ? Role::map_offset : draft05[code];
}

std::string label(std::uint8_t code, Role role) {
  const std::string_view name = role == Role::unknown         ? "unassigned"
                                : role == Role::civic_element ? civic_name(CaType{code})
                                : role == Role::shape         ? shape_type_by_code(code).name
                                                              : type_of(role).name;
  return fmt::format("{} {}", code, name);
}

}  // namespace pidflo::tlv
