#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "pidflo/finding.hpp"

namespace pidflo {

/// UTF-8 text. An empty `lang` means that of the enclosing address, or none.
struct LocalText {
  std::string value;
  std::string lang;
  bool operator==(const LocalText&) const = default;
};

/// The elements of RFC 5139, numbered as in RFC 4776 §3.4.
// clang-format off
enum class CaType : std::uint8_t {
  a1 = 1, a2, a3, a4, a5, a6,
  prd = 16, pod, sts, hno, hns, lmk, loc, nam, pc, bld, unit, flr, room, plc, pcn, pobox, addcode,
  seat, rd, rdsec, rdbr, rdsubbr, prm, pom,
};
// clang-format on

struct CivicField {
  CaType type;
  LocalText text;
  bool operator==(const CivicField&) const = default;
};

/// An element from another namespace that holds only text (RFC 6848 §3.2).
struct CivicExtension {
  std::string namespace_uri;
  std::string name;
  LocalText text;
  bool operator==(const CivicExtension&) const = default;
};

/// One rendering of an address. Values are xs:token: trimmed, with single blanks inside.
struct CivicAddress {
  std::string lang;  ///< A language tag; the script is a subtag (RFC 5139 §3.5).
  std::string country;
  std::vector<CivicField> fields;  ///< Ascending by type, each type at most once.
  std::vector<CivicExtension> extensions;
  std::vector<std::string> foreign_xml;
  Origin origin;

  /// The field of this type, or null.
  const LocalText* find(CaType type) const;

  /// Adds or replaces a field, keeping the order.
  void set(CaType type, LocalText text);

  bool operator==(const CivicAddress&) const = default;
};

}  // namespace pidflo
