#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace pidflo::carrier {

inline constexpr std::string_view quoted_printable_header =
    "Content-Transfer-Encoding: quoted-printable";

/// Where, on one line, something starts that may lead to a location.
struct Landmark {
  enum class Kind { message, xml, hex_dump };

  std::size_t offset;
  Kind kind;
};

/// Looks only near the start of the line, where a prefix would end.
std::optional<Landmark> find_landmark(std::string_view whole_line);

/// Whether the text starts with the first row of a hex dump.
bool starts_hex_dump(std::string_view text);

}  // namespace pidflo::carrier
