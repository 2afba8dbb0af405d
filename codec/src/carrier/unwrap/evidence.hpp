#pragma once

#include <span>

#include "carrier/lines.hpp"

// What may count as evidence of a wrapping. A value never does, since it can look like any.

namespace pidflo::carrier {

inline constexpr std::string_view quoted_printable_header =
    "Content-Transfer-Encoding: quoted-printable";

/// The start of content that may lead to a location. What precedes it on its line is not content.
enum class Landmark : std::uint8_t { none, message, mail, xml, hex_dump };

struct Line {
  std::string_view text;  ///< With its line end.
  std::uint32_t number;
  bool starts_in_value = false;
  Landmark landmark = Landmark::none;
  std::uint16_t lead_size = 0;

  /// What stands before the landmark.
  std::string_view lead() const { return text.substr(0, lead_size); }
  /// Whether it can confirm what the line of a landmark shows.
  bool is_witness() const { return !starts_in_value && !trim(text).empty(); }
};
using Lines = std::span<const Line>;

std::vector<Line> lines_of(const Excerpt& excerpt);

/// The text with the prose of its locations blanked, but for backslashes and line ends.
std::string without_prose(std::string_view text);

/// Whether the text starts with the first row of a hex dump.
bool starts_hex_dump(std::string_view text);

bool continues_hex_dump(std::string_view row);

}  // namespace pidflo::carrier
