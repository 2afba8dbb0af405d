#pragma once

#include <libxml/xmlstring.h>

#include <string_view>

namespace pidflo::xml {

/// A string of libxml2, where null means empty.
inline std::string_view view(const xmlChar* text) {
  return text == nullptr ? std::string_view() : reinterpret_cast<const char*>(text);
}

inline std::string_view view(const xmlChar* begin, const xmlChar* end) {
  return {reinterpret_cast<const char*>(begin), static_cast<std::size_t>(end - begin)};
}

}  // namespace pidflo::xml
