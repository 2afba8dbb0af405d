#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "text/strings.hpp"

namespace pidflo::carrier {

enum class Protocol { none, sip, http };

/// The characters of a method or a header's name (RFC 3261 §25.1, RFC 9110 §5.6.2).
constexpr bool is_token_character(char c) {
  return is_letter(c) || is_digit(c) ||
         std::string_view("-.!%*_+`'~#$&^|").find(c) != std::string_view::npos;
}

/// The longest request or status line that is recognised.
inline constexpr std::size_t max_start_line = 4096;

/// The first line of a message. A bare MIME body has none.
struct StartLine {
  Protocol protocol = Protocol::none;
  std::string_view method;  ///< Of a request.
  std::string_view status;  ///< Of a response.
  std::size_t offset = 0;

  /// Such as "SIP INVITE" or "HTTP 200".
  std::string label() const;
};

/// The first request or status line that headers follow, or may yet follow. It can start inside a
/// line, since a body need not end with a line end.
std::optional<StartLine> find_start_line(std::string_view text);

}  // namespace pidflo::carrier
