#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "carrier/message/head.hpp"

// RFC 2046 §5.1.1. GMime 3.2 does not cope with what devices send: it returns an empty part when no
// empty line follows the headers, no parts when the boundary parameter includes the dashes, and
// the delimiter as content when it follows the XML on the same line.

namespace pidflo::carrier {

struct Multipart {
  std::string boundary;  ///< As the body has it, whatever Content-Type says.
  std::vector<std::string_view> parts;
  std::string_view misplaced;      ///< The first delimiter that does not start its line.
  std::optional<std::size_t> end;  ///< The offset after the closing delimiter, if there is one.
};

/// The offset of the first line that is evidently a delimiter, for a body that names none.
std::optional<std::size_t> find_first_delimiter(std::string_view body);

/// Nothing if the body has no parts.
std::optional<Multipart> split_multipart(const Head& head, std::string_view body);

}  // namespace pidflo::carrier
