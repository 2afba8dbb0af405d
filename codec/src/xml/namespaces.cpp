#include "xml/namespaces.hpp"

#include <string>

#include "text/strings.hpp"

namespace pidflo::xml {

Ns classify_namespace(std::string_view uri) {
  if (uri.empty()) return Ns::none;
  std::string name(uri);
  std::erase_if(name, is_blank);
  for (std::size_t i = 0; i < known_namespaces.size(); ++i) {
    if (equal_ignoring_case(name, known_namespaces[i].uri)) return static_cast<Ns>(i);
  }
  return Ns::foreign;
}

std::optional<Ns> namespace_by_custom(std::string_view prefix) {
  for (std::size_t i = 0; i < known_namespaces.size() && !prefix.empty(); ++i) {
    if (known_namespaces[i].prefix == prefix) return static_cast<Ns>(i);
  }
  return std::nullopt;
}

}  // namespace pidflo::xml
