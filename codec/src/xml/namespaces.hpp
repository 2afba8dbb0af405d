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
};

/// Indexed by `Ns`.
inline constexpr auto known_namespaces = std::to_array<NamespaceInfo>({
    {"", "urn:ietf:params:xml:ns:pidf"},
    {"dm", "urn:ietf:params:xml:ns:pidf:data-model"},
    {"gp", "urn:ietf:params:xml:ns:pidf:geopriv10"},
    {"gbp", "urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy"},
    {"ca", "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"},
    {"gml", "http://www.opengis.net/gml"},
    {"gs", "http://www.opengis.net/pidflo/1.0"},
    {"dyn", "urn:ietf:params:xml:ns:pidf:geopriv10:dynamic"},
    {"con", "urn:ietf:params:xml:ns:geopriv:conf"},
    {"rel", "urn:ietf:params:xml:ns:pidf:geopriv10:relative"},
    {"held", "urn:ietf:params:xml:ns:geopriv:held"},
    {"cl", "urn:ietf:params:xml:ns:pidf:geopriv10:civicLoc"},
    {"", "urn:opengis:specification:gml:schema-xsd:feature:v3.0"},
    {"", "http://www.opengis.net/gml/3.2"},
});

/// Each kept foreign element repeats its namespace name, so a long one would multiply the input.
inline constexpr std::size_t max_namespace_bytes = 1024;

inline constexpr std::string_view xml_namespace = "http://www.w3.org/XML/1998/namespace";
inline constexpr std::string_view xsi_namespace = "http://www.w3.org/2001/XMLSchema-instance";

constexpr const NamespaceInfo& info(Ns ns) {
  return known_namespaces.at(static_cast<std::size_t>(ns));
}

/// The namespace that a name stands for, forgiving blanks, case and near misses.
Ns classify_namespace(std::string_view uri);

/// The namespace that the RFCs' examples bind to this prefix.
std::optional<Ns> namespace_by_custom(std::string_view prefix);

}  // namespace pidflo::xml
