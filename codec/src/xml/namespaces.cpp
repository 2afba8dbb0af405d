#include "xml/namespaces.hpp"

#include <string>

#include "text/strings.hpp"

namespace pidflo::xml {

namespace {

bool take_prefix(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  if (found) text.remove_prefix(prefix.size());
  return found;
}

/// With another scheme, another version or a final slash.
Ns classify_opengis(std::string_view path) {
  const Ns ns = take_prefix(path, "gml")      ? Ns::gml
                : take_prefix(path, "pidflo") ? Ns::shapes
                                              : Ns::foreign;
  return path.find_first_not_of("/.0123456789") == std::string_view::npos ? ns : Ns::foreign;
}

/// By its last segment, if the others are PIDF-LO's: "geopriv:relative" for
/// "pidf:geopriv10:relative".
Ns classify_ietf(std::string_view path) {
  bool is_ours = false;
  while (take_prefix(path, "pidf:") || take_prefix(path, "geopriv10:") ||
         take_prefix(path, "geopriv:")) {
    is_ours = true;
  }
  if (!is_ours) return Ns::foreign;
  if (path == "civicaddress") return Ns::civic;
  if (path == "confidence") return Ns::confidence;
  for (const Ns ns :
       {Ns::data_model, Ns::basic_policy, Ns::civic, Ns::dynamic, Ns::confidence, Ns::relative}) {
    const std::string_view uri = info(ns).uri;
    if (equal_ignoring_case(path, uri.substr(uri.rfind(':') + 1))) return ns;
  }
  return Ns::foreign;
}

}  // namespace

Ns classify_namespace(std::string_view uri) {
  if (uri.empty()) return Ns::none;
  std::string name = lower_case(uri);
  std::erase_if(name, is_blank);
  for (std::size_t i = 0; i < known_namespaces.size(); ++i) {
    if (equal_ignoring_case(name, known_namespaces[i].uri)) return static_cast<Ns>(i);
  }
  std::string_view rest = name;
  if (take_prefix(rest, "urn:ietf:params:xml:ns:")) return classify_ietf(rest);
  if (take_prefix(rest, "http://") || take_prefix(rest, "https://")) take_prefix(rest, "www.");
  return take_prefix(rest, "opengis.net/") ? classify_opengis(rest) : Ns::foreign;
}

std::optional<Ns> namespace_by_custom(std::string_view prefix) {
  for (std::size_t i = 0; i < known_namespaces.size() && !prefix.empty(); ++i) {
    if (known_namespaces[i].prefix == prefix) return static_cast<Ns>(i);
  }
  return std::nullopt;
}

}  // namespace pidflo::xml
