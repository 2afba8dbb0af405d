#include "tlv/language.hpp"

#include <algorithm>
#include <optional>

#include "text/strings.hpp"

namespace pidflo::tlv {
namespace {

/// The subtag after the hyphen at `hyphen`; empty at the end of the tag.
std::string_view subtag_after(std::string_view tag, std::size_t hyphen) {
  if (hyphen >= tag.size()) return {};
  tag.remove_prefix(hyphen + 1);
  return tag.substr(0, tag.find('-'));
}

/// Where a script belongs: after the language and its three-letter extensions (RFC 5646 §2.1).
/// Tags that start with "i-" or "x-" have no place for one.
std::optional<std::size_t> script_slot(std::string_view tag) {
  std::size_t slot = std::min(tag.find('-'), tag.size());
  if (slot < 2) return std::nullopt;
  while (true) {
    const std::string_view next = subtag_after(tag, slot);
    if (next.size() != 3 || !std::ranges::all_of(next, is_letter)) return slot;
    slot += 1 + next.size();
  }
}

}  // namespace

bool is_script(std::string_view text) {
  return text.size() == 4 && std::ranges::all_of(text, is_letter);
}

std::string script_case(std::string_view script) {
  std::string cased = lower_case(script);
  cased.front() = to_upper(cased.front());
  return cased;
}

Language Language::split(std::string_view lang) {
  if (equal_ignoring_case(lang, default_language)) return {};
  Language language{std::string(lang), {}};
  const auto slot = script_slot(lang);
  if (!slot || !is_script(subtag_after(lang, *slot))) return language;
  language.script = script_case(subtag_after(lang, *slot));
  language.tag.erase(*slot, 1 + language.script.size());
  // In an odd tag, what follows the script may look like a script or an extension of the language.
  return equal_ignoring_case(language.merged(), lang) ? language : Language{std::string(lang), {}};
}

std::string Language::merged() const {
  if (script.empty()) return tag;
  if (tag.empty()) return script == default_script ? "" : "und-" + script;
  const auto slot = script_slot(tag);
  if (!slot || is_script(subtag_after(tag, *slot))) return tag;
  return std::string(tag).insert(*slot, "-" + script);
}

std::string Language::key() const {
  return lower_case(tag) + ' ' + (script == default_script ? "" : script);
}

}  // namespace pidflo::tlv
