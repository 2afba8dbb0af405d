#include "xml/prolog.hpp"

#include <algorithm>

#include "model/rules/xml.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"
#include "xml/encoding.hpp"

namespace pidflo::xml {
namespace {

/// The declaration at the very start of `text`, or nothing.
std::string_view declaration_of(std::string_view text) {
  if (!text.starts_with("<?xml") || text.size() < 6 || !is_blank(text[5])) return {};
  const std::size_t end = text.find("?>");
  return end == std::string_view::npos ? std::string_view() : text.substr(0, end + 2);
}

/// The label in the XML declaration, or nothing.
std::string_view declared_encoding(std::string_view text) {
  const std::string_view declaration = declaration_of(text);
  const std::size_t name = declaration.find("encoding");
  const std::size_t open = std::min(declaration.find('"', name), declaration.find('\'', name));
  if (open == std::string_view::npos) return {};
  const std::size_t close = declaration.find(declaration[open], open + 1);
  if (close == std::string_view::npos) return {};
  return declaration.substr(open + 1, close - open - 1);
}

bool means_utf8(std::string_view label) {
  return label.empty() || equal_ignoring_case(label, "UTF-8");
}

bool names_wide_encoding(std::string_view label) {
  const std::string lower = lower_case(label);
  return lower.starts_with("utf-16") || lower.starts_with("utf16") || lower.starts_with("utf-32") ||
         lower.starts_with("ucs") || lower == "unicode";
}

/// XML has to follow a one-byte label, though text that is also valid UTF-8 hardly ever is by
/// chance.
void doubt_label(std::string_view text, std::string_view label, Findings& findings) {
  const auto first = [&](unsigned low, unsigned high) {
    return std::ranges::find_if(text, [=](unsigned char c) { return c >= low && c <= high; });
  };
  const auto doubt = [&](std::string_view::iterator at, std::string_view likely) {
    if (at == text.end()) return;
    findings.add(xml_rules["xml-encoding-label"], line_at(text, at - text.begin()),
                 "the text is read as {}, as declared, but looks like {}", quote(label), likely);
  };
  if (!find_invalid_utf8(text)) {
    doubt(first(0x80, 0xff), "UTF-8");
  } else if (lower_case(label).starts_with("iso-8859")) {
    doubt(first(0x80, 0x9f), "a Windows code page");
  }
}

void move_declaration_first(std::string& text, Findings& findings) {
  const auto start = std::ranges::find_if_not(text, is_blank);
  const std::string_view declaration = declaration_of({start, text.end()});
  if (start == text.begin() || declaration.empty()) return;
  findings.add(xml_rules["xml-declaration-first"], Origin::line(1),
               "white space comes before the XML declaration");
  std::rotate(text.begin(), start, start + std::ssize(declaration));
}

/// A label that misreads its own declaration is not the document's.
std::optional<std::string> decode_as_declared(std::string_view bytes, std::string_view label,
                                              Findings& findings) {
  std::optional<std::string> text = to_utf8(bytes, label, findings);
  if (!text || declared_encoding(*text) == label) return text;
  return findings.refuse(xml_rules["xml-encoding"], Origin::line(1),
                         "the declaration says {}, but is not written in it", quote(label));
}

/// Decodes wide characters, and drops a byte-order mark.
std::optional<std::string> decode_by_first_bytes(std::string_view bytes, Findings& findings) {
  constexpr std::string_view mark = "\xef\xbb\xbf";
  // `decode_saved_text` leaves wide text alone if it is damaged, or has little ASCII and no mark.
  std::optional<std::string> text = decode_saved_text(bytes);
  if (const std::string_view shown = encoding_shown_by(bytes); !shown.empty() && *text == bytes) {
    text = to_utf8(bytes, shown, findings);
    if (text && text->starts_with(mark)) text->erase(0, mark.size());
  }
  // Newer versions of libxml2 would decode it again, or skip a second mark.
  if (!text || (encoding_shown_by(*text).empty() && !text->starts_with(mark))) return text;
  return findings.refuse(xml_rules["xml-encoding"], Origin::line(1),
                         "the text has two byte-order marks, or two encodings");
}

std::optional<std::string> decode_with_mends(std::string_view input, Findings& findings) {
  std::optional<std::string> text = decode_by_first_bytes(input, findings);
  if (!text) return std::nullopt;
  const bool was_marked = *text != input;
  const bool was_wide = input.substr(0, 4).find('\0') != std::string_view::npos;
  move_declaration_first(*text, findings);

  const std::string_view label = declared_encoding(*text);
  if (!was_marked && !means_utf8(label) && !names_wide_encoding(label)) {
    doubt_label(*text, label, findings);
    return decode_as_declared(*text, label, findings);
  }
  // The bytes themselves show the encoding, so they overrule the label (XML 1.0 §F.1).
  if (!label.empty() && (was_wide ? !names_wide_encoding(label) : !means_utf8(label))) {
    findings.add(xml_rules["xml-encoding-label"], Origin::line(1),
                 "the declaration says {}, but the text is in {}", quote(label),
                 was_wide ? "UTF-16 or UTF-32" : "UTF-8");
  }
  return text;
}

}  // namespace

std::optional<std::string_view> decode_document(std::string_view input, std::string& storage,
                                                Findings& findings) {
  const bool starts_plainly = input.size() > 1 && input[0] == '<' && input[1] != '\0';
  if (starts_plainly && means_utf8(declared_encoding(input))) return input;
  std::optional<std::string> text = decode_with_mends(input, findings);
  if (!text) return std::nullopt;
  storage = std::move(*text);
  if (const std::string_view label = declared_encoding(storage); !label.empty()) {
    storage.replace(label.data() - storage.data(), label.size(), "UTF-8");
  }
  return storage;
}

}  // namespace pidflo::xml
