#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace pidflo::xml {

/// The namespaces that PIDF-LO is made of, then their forerunners and neighbours.
enum class Ns : std::uint8_t {
  pidf,
  data_model,
  geopriv,
  basic_policy,
  civic,
  gml,
  shapes,
  dynamic,
  confidence,
  relative,
  held,
  civic_loc,
  gml_3_0,
  gml_3_2,
  none,
  foreign,
};

struct NamespaceInfo {
  std::string_view prefix;  ///< The customary one.
  std::string_view uri;
  std::string_view schema = {};  ///< The clause that says which elements it has, and where.
};

/// Indexed by `Ns`.
inline constexpr auto known_namespaces = std::to_array<NamespaceInfo>({
    {"", "urn:ietf:params:xml:ns:pidf", "RFC 3863 §4.4"},
    {"dm", "urn:ietf:params:xml:ns:pidf:data-model", "RFC 4479 §5.1"},
    {"gp", "urn:ietf:params:xml:ns:pidf:geopriv10", "RFC 4119 §2.2.5"},
    {"gbp", "urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy", "RFC 4119 §2.2.5"},
    {"ca", "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr", "RFC 5139 §4"},
    {"gml", "http://www.opengis.net/gml", "RFC 5491 §5"},
    {"gs", "http://www.opengis.net/pidflo/1.0", "RFC 5491 §5"},
    {"dyn", "urn:ietf:params:xml:ns:pidf:geopriv10:dynamic", "RFC 5962 §4"},
    {"con", "urn:ietf:params:xml:ns:geopriv:conf", "RFC 7459 §7"},
    {"rel", "urn:ietf:params:xml:ns:pidf:geopriv10:relative", "RFC 7035 §6"},
    {"held", "urn:ietf:params:xml:ns:geopriv:held", "RFC 5985 §7"},
    {"cl", "urn:ietf:params:xml:ns:pidf:geopriv10:civicLoc", "RFC 4119 §2.2.5"},
    {"", "urn:opengis:specification:gml:schema-xsd:feature:v3.0", "RFC 5491 §5"},
    {"", "http://www.opengis.net/gml/3.2", "RFC 5491 §5"},
});

/// Each kept foreign element repeats its namespace name, so a long one would multiply the input.
inline constexpr std::size_t max_namespace_bytes = 1024;

inline constexpr std::string_view xml_namespace = "http://www.w3.org/XML/1998/namespace";
inline constexpr std::string_view xsi_namespace = "http://www.w3.org/2001/XMLSchema-instance";

constexpr const NamespaceInfo& info(Ns ns) {
  return known_namespaces.at(static_cast<std::size_t>(ns));
}

/// Empty for `Ns::none` and `Ns::foreign`.
constexpr std::string_view schema_clause(Ns ns) { return ns < Ns::none ? info(ns).schema : ""; }

/// The namespace that a name stands for, forgiving blanks, case and near misses.
Ns classify_namespace(std::string_view uri);

/// The namespace that the RFCs' examples bind to this prefix.
std::optional<Ns> namespace_by_custom(std::string_view prefix);

}  // namespace pidflo::xml
