#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "pidflo/finding.hpp"

// A country's rules for its addresses, as data. check/address_policy.cpp applies them.

namespace pidflo::policy {

enum class Demand : std::uint8_t {
  needs,    ///< The operand, such as "BLD|RD HNO": a building, or else both a road and a number.
  one_of,   ///< The value is one of the operand's words, in any case.
  none_of,  ///< It is none of them, with or without dots.
  form,     ///< `fits` accepts it. The operand says what that is, as in "is not five digits".
  subdivision,  ///< It is the country's in ISO 3166-2, and none of the operand's words.
  place_type,   ///< It is one of IANA's Location Types.
  once,
  absent,  ///< The operand is advice on where the value belongs.
};

struct AddressRow {
  const Rule& rule;
  std::string_view clause;
  /// The row applies to each of these that is present. "*" stands for every element, and nothing
  /// for the address itself.
  std::string_view elements;
  Demand demand;
  std::string_view operand = {};
  bool (*fits)(std::string_view value) = nullptr;
  std::string_view only_if = {};  ///< Such as "A1=DC".
};

struct ExtensionNamespace {
  std::string_view uri;
  std::string_view elements;
};

/// In degrees.
struct Box {
  double south;
  double north;
  double west;
  double east;
};

/// Lists of names and words are separated by blanks, or by | where a word may hold one.
struct AddressPolicy {
  std::span<const Rule> rules;
  std::string_view country;
  std::span<const ExtensionNamespace> extensions;
  const Rule& wrong_namespace;
  /// In order. Once a missing element is reported, later rows take it as present.
  std::span<const AddressRow> rows;
  std::span<const Box> land;  ///< Coarse, and generous.
  const Rule& shape_elsewhere;
};

}  // namespace pidflo::policy
