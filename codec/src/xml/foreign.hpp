#pragma once

#include <cstddef>
#include <string>

#include "xml/tree.hpp"

namespace pidflo::xml {

/// An element as text that means the same wherever it is put: it declares each namespace it uses.
std::string serialize(const Element& element);

/// The number of levels in an element, itself included.
std::size_t height(const Element& element);

/// Whether each `xml:lang` and `xml:space` in the element is valid (XML 1.0 §2.10, §2.12).
bool has_valid_xml_attributes(const Element& element);

/// RFC 6848 §3.2: only text, with at most a language, can travel as CAtype 40.
bool is_simple_extension(const Element& element);

}  // namespace pidflo::xml
