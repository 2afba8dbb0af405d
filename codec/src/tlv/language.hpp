#pragma once

#include <string>
#include <string_view>

namespace pidflo::tlv {

inline constexpr std::string_view default_language = "i-default";
inline constexpr std::string_view default_script = "Latn";

/// What CAtypes 0 and 128 have put in force (RFC 4776 §3.4). Each is empty until it is stated. The
/// model, like XML, has one tag for both (RFC 5139 §3.5).
struct Language {
  std::string tag;
  std::string script;

  /// Takes the script out of a tag: "zh-Hant-TW" is "zh-TW" in "Hant".
  static Language split(std::string_view lang);

  /// The reverse. A script within `tag` wins.
  std::string merged() const;

  /// Equal for two spellings of one language and script, such as "de" and "DE-Latn".
  std::string key() const;
};

/// Four letters (ISO 15924), in any case.
bool is_script(std::string_view text);

/// With only the first letter a capital. `script` has to pass `is_script`.
std::string script_case(std::string_view script);

}  // namespace pidflo::tlv
