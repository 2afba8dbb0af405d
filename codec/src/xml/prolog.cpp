#include "xml/prolog.hpp"

#include <algorithm>

#include "model/rules/xml.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"

namespace pidflo::xml {
namespace {

/// The declaration at the very start of `text`, or nothing.
std::string_view declaration_of(std::string_view text) {
  if (!text.starts_with("<?xml") || text.size() < 6 || !is_blank(text[5])) return {};
  const std::size_t end = text.find("?>");
  return end == std::string_view::npos ? std::string_view() : text.substr(0, end + 2);
}

bool names_wide_encoding(std::string_view label) {
  if (label.empty() || equal_ignoring_case(label, "UTF-8")) return false;
  const std::string lower = lower_case(label);
  return lower.starts_with("utf-16") || lower.starts_with("utf16") || lower.starts_with("utf-32") ||
         lower.starts_with("ucs") || lower == "unicode";
}

/// XML has to follow a one-byte label, though text that is also valid UTF-8 hardly ever is by
/// chance.
void doubt_label(std::string_view text, std::string_view label, Findings& findings) {
  if (label.empty() || equal_ignoring_case(label, "UTF-8")) return;
  const auto first = [&](unsigned low, unsigned high) {
    return std::ranges::find_if(text, [=](unsigned char c) { return c >= low && c <= high; });
  };
  const auto doubt = [&](std::string_view::iterator at, std::string_view likely) {
    if (at == text.end()) return;
    findings.add(xml_rules["xml-encoding-label"],
                 Origin::line(1 + std::count(text.begin(), at, '\n')),
                 "the text is read as {}, as declared, but looks like {}", quote(label), likely);
  };
  if (!find_invalid_utf8(text)) {
    doubt(first(0x80, 0xff), "UTF-8");
  } else if (lower_case(label).starts_with("iso-8859")) {
    doubt(first(0x80, 0x9f), "a Windows code page");
  }
}

}  // namespace

std::string_view declared_encoding(std::string_view text) {
  const std::string_view declaration = declaration_of(text);
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return {};
  const std::size_t close = declaration.find(declaration[open], open + 1);
  if (close == std::string_view::npos) return {};
  return declaration.substr(open + 1, close - open - 1);
}

std::string_view mend_prolog(std::string_view input, std::string& storage, Findings& findings) {
  const bool starts_plainly = input.size() > 1 && input[0] == '<' && input[1] != '\0';
  if (const auto label = declared_encoding(input); starts_plainly && !names_wide_encoding(label)) {
    doubt_label(input, label, findings);
    return input;
  }

  storage = decode_saved_text(input);
  const bool was_marked = storage != input;
  const bool was_wide = input.substr(0, 4).find('\0') != std::string_view::npos;

  const auto text_start = std::ranges::find_if_not(storage, is_blank);
  const std::string_view declaration = declaration_of({text_start, storage.end()});
  if (text_start != storage.begin() && !declaration.empty()) {
    findings.add(xml_rules["xml-declaration-first"], Origin::line(1),
                 "white space comes before the XML declaration");
    std::rotate(storage.begin(), text_start, text_start + std::ssize(declaration));
  }

  // The bytes themselves show the encoding, so they overrule the label (XML 1.0 §F.1).
  const std::string_view label = declared_encoding(storage);
  if (!label.empty() && (was_marked || names_wide_encoding(label))) {
    if (was_wide ? !names_wide_encoding(label) : !equal_ignoring_case(label, "UTF-8")) {
      findings.add(xml_rules["xml-encoding-label"], Origin::line(1),
                   "the declaration says {}, but the text is in {}", quote(label),
                   was_wide ? "UTF-16 or UTF-32" : "UTF-8");
    }
    storage.replace(label.data() - storage.data(), label.size(), "UTF-8");
  }
  return storage;
}

}  // namespace pidflo::xml
