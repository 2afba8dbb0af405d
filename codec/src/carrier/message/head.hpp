#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The header block that SIP, HTTP and MIME share.

namespace pidflo::carrier {

struct Field {
  std::string_view name;  ///< The long form of a compact name (RFC 3261 §7.3.3).
  std::string value;      ///< Unfolded and trimmed.
  std::string_view line;  ///< Where it starts in the input.
};

struct Head {
  enum class End {
    empty_line,
    content,  ///< A body or the next message starts with no empty line before it.
    input,    ///< The text ran out.
  };

  std::vector<Field> fields;
  std::string_view stray_line;    ///< The first line that is no header.
  std::string_view bare_lf_line;  ///< The first line that ends without CR.
  std::size_t size = 0;
  End end = End::input;

  /// The fields with this name, in any case.
  std::vector<const Field*> all(std::string_view name) const;

  /// The value of the first such field, or an empty one.
  std::string_view value(std::string_view name) const;

  /// A value in lower case and without its parameters, such as "multipart/mixed".
  std::string token(std::string_view name) const;
};

Head read_head(std::string_view text);

/// The name in "Name: value", or nothing.
std::string_view field_name(std::string_view line);

/// Trimmed items. A separator in quotes or angle brackets does not count.
std::vector<std::string_view> split_list(std::string_view value, char separator);

/// The unquoted values of each `;name=value` with this name.
std::vector<std::string> parameters(std::string_view value, std::string_view name);

/// The first of them, or an empty one.
std::string parameter(std::string_view value, std::string_view name);

/// The URI in a value such as `"Ann" <sip:a@example.com>;tag=1`.
std::string_view uri_in(std::string_view value);

/// Nothing unless `text` is all digits and fits.
std::optional<std::size_t> parse_size(std::string_view text, int radix = 10);

}  // namespace pidflo::carrier
