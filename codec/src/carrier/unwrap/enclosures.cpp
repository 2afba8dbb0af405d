#include "carrier/unwrap/enclosures.hpp"

#include "carrier/message/encodings.hpp"
#include "carrier/message/head.hpp"
#include "carrier/unwrap/cursor.hpp"
#include "carrier/unwrap/escapes.hpp"
#include "carrier/unwrap/evidence.hpp"
#include "carrier/unwrap/xml_islands.hpp"
#include "text/base64.hpp"

namespace pidflo::carrier {
namespace {

std::size_t start_of_line(std::string_view text, std::size_t at) {
  return at == npos ? npos : text.rfind('\n', at) + 1;
}

/// As `find_where`, but only after the indentation of a line.
std::size_t find_line(std::string_view text, std::string_view firsts, auto starts) {
  return find_where(text, firsts, [&](std::string_view rest) {
    return begins_line(text, before(text, rest).size()) && starts(rest);
  });
}

// A Markdown fence.

std::size_t find_fence(std::string_view text) {
  return find_line(text, "`~", [](auto rest) { return skip(rest, "```") || skip(rest, "~~~"); });
}

Enclosed take_fence(std::string_view& text) {
  const std::string_view mark = take_first(text, 3);
  // The rest of the first line names a language, unless a chat program keeps content there.
  const bool is_block =
      trim_back(first_line(text)).find_first_not_of("`~abcdefghijklmnopqrstuvwxyz") == npos;
  if (is_block) take_line(text);
  // In the middle of a block's line, the mark is content.
  const auto closes = [&](std::string_view rest) {
    return skip(rest, mark) && (!is_block || rest.substr(0, 1).find_first_not_of("\r\n") == npos ||
                                begins_line(text, before(text, rest).size() - mark.size()));
  };
  const std::string_view content = take_first(text, find_where(text, mark, closes));
  skip(text, mark);
  return {content};
}

// A CDATA section, as in a SIPp scenario.

std::size_t find_cdata(std::string_view text) { return text.find("<![CDATA["); }

Enclosed take_cdata(std::string_view& text) {
  skip(text, "<![CDATA[");
  return {take_through(text, "]]>")};
}

// The quoted-printable text of a mail, from its header, or the delimiter before that.

std::size_t find_mail_text(std::string_view text) {
  const std::size_t at = find_line(text, "Cc", [](std::string_view rest) {
    return equal_ignoring_case(rest.substr(0, quoted_printable_header.size()),
                               quoted_printable_header);
  });
  if (at == npos) return npos;
  const std::size_t delimiter = text.rfind("\n--", at) + 1;
  std::string_view part = text.substr(delimiter, at - delimiter);
  return take_line(part).starts_with("--") && read_head(part).end == Head::End::input ? delimiter
                                                                                      : at;
}

Enclosed take_mail_text(std::string_view& text) {
  const std::string_view opening = trim(take_line(text));
  take_first(text, read_head(text).size);
  return {take_first(text, opening.starts_with("--") ? text.find(opening) : npos),
          decode_quoted_printable};
}

// A hex dump.

std::size_t find_dump_rows(std::string_view text) {
  return start_of_line(text, find_line(text, "0", starts_hex_dump));
}

Enclosed take_dump_rows(std::string_view& text) {
  const std::string_view start = text;
  take_line(text);
  while (continues_hex_dump(first_line(text))) take_line(text);
  return {before(start, text)};
}

// A string that is a value in JSON, and has escapes.

Enclosed take_json_string(std::string_view& text) {
  skip(text, "\"");
  const std::string_view content = take_string_content(text);
  skip(text, "\"");
  return {content, decode_backslashes};
}

/// It is followed as such a value is, unless the end of its line cuts it short.
bool starts_json_string(std::string_view text, std::string_view rest) {
  const std::string_view left = trim_back(before(text, rest));
  const bool is_value = left.ends_with("\":") || left.ends_with("\" :") || left.ends_with('[') ||
                        left.ends_with("\",");
  return is_value && contains(take_json_string(rest).text, "\\") &&
         (rest.starts_with('\n') || contains(",}]", trim_front(rest).substr(0, 1)));
}

std::size_t find_json_string(std::string_view text) {
  return find_where(text, "\"", [&](auto rest) { return starts_json_string(text, rest); });
}

// Character references, from one tag of the surrounding markup to the next.

bool starts_escaped_tag(std::string_view text) {
  if (!skip(text, "&amp;")) skip(text, "&");
  return skip(text, "lt;") || skip(text, "#60;") || equal_ignoring_case(text.substr(0, 5), "#x3c;");
}

std::size_t find_entities(std::string_view text) {
  const std::size_t at = find_where(text, "&", starts_escaped_tag);
  if (at == npos) return npos;
  const std::string_view left = text.substr(0, at);
  const std::size_t line = start_of_line(text, at);
  // Of two wrappings that hide tags, the one that shows first is the outer.
  if (contains_any(left.substr(line), {"\\u003", "\\x3", "\":"})) return at;
  const std::size_t tag = left.rfind('<');
  const std::size_t start = tag == npos ? 0 : std::min(left.find('>', tag), at - 1) + 1;
  // In a header or at the start of a body, it shows that the whole message is escaped.
  const std::string_view lead = trim(left.substr(std::max(start, line)));
  return lead.empty() || !field_name(lead).empty() ? start : std::max(start, line);
}

Enclosed take_entities(std::string_view& text) {
  const std::size_t end = find_where(text, "<", std::not_fn(starts_inline_tag));
  return {take_first(text, end), decode_entities, {.follows_text = true}};
}

// The escapes with which a logger or a literal puts a whole message on one line.

bool starts_telling_escape(std::string_view text) {
  // Not a path such as C:\new.
  if (skip(text, "\\n") || skip(text, "\\r")) return text.empty() || !is_lower(text.front());
  return skip(text, "#012") || skip(text, "\\\"") || skip(text, "\\'") || skip(text, "\\/") ||
         skip(text, "\\u00") || equal_ignoring_case(text.substr(0, 4), "\\x3c");
}

std::size_t find_escaped_line(std::string_view text) {
  const std::size_t at = find_where(text, "\\#", starts_telling_escape);
  if (at == npos) return npos;
  const std::size_t line = start_of_line(text, at);
  // A JSON string goes first, and so do references, among which no value can be told.
  const std::string_view left = text.substr(line, at - line);
  const std::size_t quote = left.rfind('"');
  const bool waits = (quote != npos && starts_json_string(text, text.substr(line + quote))) ||
                     find_where(left, "&", starts_escaped_tag) != npos;
  return waits ? at : line;
}

/// Such a logger does not escape its own escapes: "#012" may be the number of a room.
template <char Lead>
std::string decode_flattened(std::string_view line) {
  std::string decoded;
  for (const Value& value : values_in(line)) {
    if (!value.is_prose) continue;
    decoded += decode_line_ends(take_first(line, before(line, value.text).size()), Lead);
    decoded += take_first(line, value.text.size());
  }
  return decoded + decode_line_ends(line, Lead);
}

Enclosed take_escaped_line(std::string_view& text) {
  const std::string_view line = take_line(text);
  const std::string evidence = without_prose(line);
  const std::size_t at =
      std::min(find_where(evidence, "\\#", starts_telling_escape), line.size() - 1);
  if (line[at] == '#') return {line, decode_flattened<'#'>, {.was_flattened = true}};
  // A literal has quotes around all of its markup, or escapes more than line ends.
  const std::size_t quote = line.substr(0, std::min(at, line.find('<'))).find_last_of("\"'");
  const bool is_quoted =
      quote != npos &&
      (contains(evidence, "\\\"") || line.find('<', line.find(line[quote], quote + 1)) == npos);
  if (is_quoted || contains(evidence, "=\\\"") || !contains("nr", line.substr(at + 1, 1)))
    return {line, decode_backslashes};
  return {line, decode_flattened<'\\'>, {.was_flattened = true}};
}

// Percent-encoding, as in a form or a query.

constexpr std::string_view query_separators = " \t\r\n\"&<>";

/// It shows in the start of a tag, or a character of another wrapping that hides the tags.
std::size_t find_percent(std::string_view text) {
  const std::size_t at = find_where(text, "%", [](std::string_view rest) {
    const std::string decoded = decode_percent(rest.substr(0, 3));
    return decoded.size() == 1 && rest.size() > 1 && contains("<\\%&+/ ", decoded);
  });
  return at == npos ? npos : text.find_last_of(query_separators, at) + 1;
}

std::string decode_form(std::string_view text) {
  std::string value(text);
  if (!contains(value, "%20")) std::ranges::replace(value, '+', ' ');
  return decode_percent(value);
}

Enclosed take_percent(std::string_view& text) {
  return {take_first(text, text.find_first_of(query_separators)), decode_form};
}

// Base64 of text, on one line or several.

bool is_base64(char c) { return is_letter(c) || is_digit(c) || c == '+' || c == '/'; }

std::string decode_base64(std::string_view text) { return from_mime_base64(text).value_or(""); }

std::size_t find_base64(std::string_view text) {
  constexpr std::size_t sample_size = 40;
  for (std::string_view rest = text; !rest.empty(); take_first(rest, 1)) {
    const std::string_view run = take_while(rest, is_base64);
    if (run.size() < sample_size) continue;
    // It may start with a byte-order mark.
    const std::string sample = decode_base64(run.substr(0, sample_size));
    if (is_text(sample) &&
        std::ranges::none_of(sample.substr(3), [](char c) { return (c & 0x80) != 0; }))
      return before(text, run).size();
  }
  return npos;
}

Enclosed take_base64(std::string_view& text) {
  const std::string_view start = text;
  take_while(text, is_base64);
  for (std::string_view rest = text; std::ranges::count(take_while(rest, is_blank), '\n') == 1;
       text = rest) {
    if (take_while(rest, is_base64).empty() || !contains("=\r\n\"<", rest.substr(0, 1))) break;
  }
  return {.text = before(start, text), .decode = decode_base64, .is_by_line = false};
}

}  // namespace

const std::array<Enclosure, 9> all_enclosures{
    Enclosure{{find_fence}, take_fence},
    Enclosure{{find_cdata}, take_cdata},
    Enclosure{{find_mail_text}, take_mail_text},
    Enclosure{{find_dump_rows}, take_dump_rows},
    Enclosure{{find_json_string}, take_json_string},
    Enclosure{{find_entities}, take_entities},
    Enclosure{{find_escaped_line}, take_escaped_line},
    Enclosure{{find_percent}, take_percent},
    Enclosure{{find_base64}, take_base64},
};

}  // namespace pidflo::carrier
