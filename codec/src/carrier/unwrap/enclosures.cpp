#include "carrier/unwrap/enclosures.hpp"

#include <array>
#include <functional>

#include "carrier/message/encodings.hpp"
#include "carrier/message/head.hpp"
#include "carrier/message/start_line.hpp"
#include "carrier/unwrap/escapes.hpp"
#include "carrier/unwrap/landmarks.hpp"
#include "carrier/unwrap/xml_islands.hpp"
#include "text/base64.hpp"
#include "text/hex_digits.hpp"

namespace pidflo::carrier {
namespace {

/// The first offset that has one of `firsts`, and from which the text satisfies `starts`.
std::size_t find_where(std::string_view text, std::string_view firsts, auto starts) {
  std::size_t at = text.find_first_of(firsts);
  while (at != npos && !starts(text.substr(at), at)) at = text.find_first_of(firsts, at + 1);
  return at;
}

std::size_t start_of_line(std::string_view text, std::size_t at) {
  return text.rfind('\n', at) + 1;
}

std::string as_it_is(std::string_view text) { return std::string(text); }

std::size_t copy_lines(std::string_view text, std::string (&decode)(std::string_view),
                       const LineIndex& lines, Excerpt& out) {
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    out.append(decode(line), lines.number(line));
  }
  return text.size();
}

/// Copies from `start` up to the closing `mark` at `end`, which may be `npos`.
std::size_t copy_between(std::string_view text, std::size_t start, std::size_t end,
                         std::string_view mark, const LineIndex& lines, Excerpt& out) {
  end = std::min(end, text.size());
  copy_lines(text.substr(start, end - start), as_it_is, lines, out);
  return std::min(end + mark.size(), text.size());
}

// A Markdown fence.

std::size_t find_fence(std::string_view text) {
  return find_where(text, "`~", [&](std::string_view rest, std::size_t at) {
    return (rest.starts_with("```") || rest.starts_with("~~~")) && begins_line(text, at);
  });
}

std::size_t open_fence(std::string_view text, const LineIndex& lines, Excerpt& out) {
  // The rest of the first line names a language, unless a chat program keeps content there.
  const std::size_t word_end =
      std::min(text.find_first_not_of("`~abcdefghijklmnopqrstuvwxyz"), text.size());
  const bool names_language = trim(first_line(text.substr(word_end))).empty();
  const std::string_view mark = text.substr(0, 3);
  if (!names_language)
    return copy_between(text, mark.size(), text.find(mark, mark.size()), mark, lines, out);
  // In the middle of a line, the mark is content.
  const std::size_t start = first_line(text).size();
  std::size_t end = text.find(mark, start);
  while (end != npos && !begins_line(text, end) &&
         text.substr(end + mark.size(), 1).find_first_not_of("\r\n") != npos) {
    end = text.find(mark, end + 1);
  }
  return copy_between(text, start, end, mark, lines, out);
}

// A CDATA section, as in a SIPp scenario.

constexpr std::string_view cdata_start = "<![CDATA[";
constexpr std::string_view cdata_end = "]]>";

std::size_t find_cdata(std::string_view text) { return text.find(cdata_start); }

std::size_t open_cdata(std::string_view text, const LineIndex& lines, Excerpt& out) {
  return copy_between(text, cdata_start.size(), text.find(cdata_end), cdata_end, lines, out);
}

// A comment, whose content is not meant to be read.

/// One that a log has cut short must not reach to some later arrow.
std::size_t find_comment(std::string_view text) {
  return find_where(text, "<", [](std::string_view rest, std::size_t /*at*/) {
    const std::size_t end = rest.starts_with("<!--") ? rest.find("--", 4) : npos;
    return end != npos && rest.substr(end).starts_with("-->") &&
           trim_front(rest.substr(end + 3)).starts_with('<') &&
           !find_start_line(rest.substr(0, end));
  });
}

std::size_t open_comment(std::string_view text, const LineIndex& /*lines*/, Excerpt& /*out*/) {
  return text.find("-->", 4) + 3;
}

// The quoted-printable text of a mail, from its header, or the delimiter before that.

std::size_t find_mail_text(std::string_view text) {
  constexpr std::string_view header = quoted_printable_header;
  const std::size_t at = find_where(text, "Cc", [&](std::string_view rest, std::size_t offset) {
    return equal_ignoring_case(rest.substr(0, header.size()), header) && begins_line(text, offset);
  });
  std::size_t start = at;
  for (std::size_t line = at; line != npos && line > 1 && !text.substr(line).starts_with("--");) {
    line = start_of_line(text, line - 2);
    if (trim(first_line(text.substr(line))).empty()) break;
    if (text.substr(line).starts_with("--")) start = line;
  }
  return start;
}

std::size_t open_mail_text(std::string_view text, const LineIndex& lines, Excerpt& out) {
  const std::string_view delimiter = text.starts_with("--") ? trim(first_line(text)) : "";
  std::string_view rest = text.substr(first_line(text).size());
  rest.remove_prefix(read_head(rest).size);
  if (!delimiter.empty()) rest = rest.substr(0, rest.find(delimiter));
  copy_lines(rest, decode_quoted_printable, lines, out);
  return rest.data() + rest.size() - text.data();
}

// A hex dump.

std::size_t find_dump_rows(std::string_view text) {
  const std::size_t at = find_where(text, "0", [&](std::string_view rest, std::size_t offset) {
    return starts_hex_dump(rest) && begins_line(text, offset);
  });
  return at == npos ? npos : start_of_line(text, at);
}

std::size_t open_dump_rows(std::string_view text, const LineIndex& lines, Excerpt& out) {
  const auto continues = [](std::string_view row) {
    const std::string_view offset = row.substr(row.starts_with("0x") ? 2 : 0, 4);
    return row == "*" || (offset.size() == 4 && std::ranges::all_of(offset, is_hex_digit) &&
                          !starts_hex_dump(row));
  };
  std::string_view rest = text;
  take_line(rest);
  while (continues(trim(first_line(rest)))) take_line(rest);
  return copy_lines(text.substr(0, text.size() - rest.size()), as_it_is, lines, out);
}

// A string that is a value in JSON, and has escapes.

/// Zero unless it is followed as such a value is, or the end of its line cuts it short.
std::size_t json_string_size(std::string_view text) {
  std::size_t end = 1;
  while (end < text.size() && !contains("\"\n", text.substr(end, 1)))
    end += text[end] == '\\' ? 2 : 1;
  if (end >= text.size() || text[end] == '\n') return std::min(end, text.size());
  return contains(",}]", trim_front(text.substr(end + 1)).substr(0, 1)) ? end : 0;
}

std::size_t find_json_string(std::string_view text) {
  for (std::size_t at = text.find('\\'); at != npos; at = text.find('\\', text.find('"', at))) {
    const std::size_t quote = text.rfind('"', at);
    const std::string_view before = trim_back(text.substr(0, quote));
    const bool is_value = before.ends_with("\":") || before.ends_with("\" :") ||
                          before.ends_with('[') || before.ends_with("\",");
    if (quote != npos && is_value && quote + json_string_size(text.substr(quote)) > at)
      return quote;
  }
  return npos;
}

std::size_t open_json_string(std::string_view text, const LineIndex& lines, Excerpt& out) {
  const std::size_t size = std::max<std::size_t>(json_string_size(text), 1);
  return 1 + copy_lines(text.substr(1, size - 1), decode_backslashes, lines, out);
}

// Character references, from one tag of the surrounding markup to the next.

bool starts_escaped_tag(std::string_view text, std::size_t /*at*/) {
  if (text.starts_with("&amp;")) text = text.substr(4, 5);
  text.remove_prefix(1);
  return text.starts_with("lt;") || text.starts_with("#60;") ||
         equal_ignoring_case(text.substr(0, 5), "#x3c;");
}

std::size_t find_entities(std::string_view text) {
  const std::size_t at = find_where(text, "&", starts_escaped_tag);
  if (at == npos) return npos;
  const std::string_view before = text.substr(0, at).substr(start_of_line(text, at));
  // Of two wrappings that hide tags, the one that shows first is the outer.
  if (contains(before, "\\u003") || contains(before, "\\x3") || contains(before, "\":")) return at;
  const std::size_t tag = text.rfind('<', at);
  const std::size_t start =
      tag == npos ? 0 : std::min(text.substr(0, at).find('>', tag), at - 1) + 1;
  // In a header or at the start of a body, it shows that the whole message is escaped.
  const std::size_t line = std::max(start, start_of_line(text, at));
  const std::string_view lead = trim(text.substr(line, at - line));
  return lead.empty() || !field_name(lead).empty() ? start : line;
}

std::size_t open_entities(std::string_view text, const LineIndex& lines, Excerpt& out) {
  const std::size_t end = find_where(text, "<", [](std::string_view rest, std::size_t /*at*/) {
    return inline_tag_size(rest) == 0;
  });
  out.history.follows_text = true;
  return copy_lines(text.substr(0, end), decode_entities, lines, out);
}

// The escapes with which a logger or a literal puts a whole message on one line.

bool starts_telling_escape(std::string_view text, std::size_t /*at*/) {
  if (text.starts_with('#')) return text.starts_with("#012");
  if (text.starts_with("\\n") || text.starts_with("\\r")) {
    return text.size() == 2 || !is_lower(text[2]);  // Not a path such as C:\new.
  }
  return text.starts_with("\\\"") || text.starts_with("\\'") || text.starts_with("\\/") ||
         text.starts_with("\\u00") || equal_ignoring_case(text.substr(0, 4), "\\x3c");
}

std::size_t find_escaped_line(std::string_view text) {
  const std::size_t at = find_where(text, "\\#", starts_telling_escape);
  if (at == npos) return npos;
  const std::size_t line = start_of_line(text, at);
  // A JSON string goes first, and so do references, among which no value can be told.
  const std::string_view before = text.substr(line, at - line + 1);
  const std::size_t string = find_json_string(before);
  const bool waits = (string != npos && json_string_size(text.substr(line + string)) > 0) ||
                     find_where(before, "&", starts_escaped_tag) != npos;
  return waits ? at : line;
}

std::size_t open_escaped_line(std::string_view text, const LineIndex& lines, Excerpt& out) {
  const std::string_view line = first_line(text);
  const std::string evidence = without_prose(line);
  const std::size_t at =
      std::min(find_where(evidence, "\\#", starts_telling_escape), line.size() - 1);
  // A literal has quotes around all of its markup, or escapes more than line ends.
  const std::size_t quote = line.substr(0, std::min(at, line.find('<'))).find_last_of("\"'");
  const bool is_quoted =
      quote != npos &&
      (contains(evidence, "\\\"") || line.find('<', line.find(line[quote], quote + 1)) == npos);
  const bool is_literal =
      is_quoted || contains(evidence, "=\\\"") || !contains("nr", line.substr(at + 1, 1));
  if (line[at] == '\\' && is_literal) return copy_lines(line, decode_backslashes, lines, out);

  // Such a logger does not escape its own escapes: "#012" may be the number of a room.
  out.history.was_flattened = true;
  std::string_view rest = line;
  for (const auto& [value, is_prose] : values_in(line)) {
    if (!is_prose) continue;
    const std::string_view before = rest.substr(0, value.data() - rest.data());
    out.append(decode_line_ends(before, line[at]).append(value), lines.number(line));
    rest.remove_prefix(before.size() + value.size());
  }
  out.append(decode_line_ends(rest, line[at]), lines.number(line));
  return line.size();
}

// Percent-encoding, as in a form or a query.

constexpr std::string_view query_separators = " \t\r\n\"&<>";

/// The start of a tag, or a character of another wrapping that hides the tags.
bool starts_telling_percent(std::string_view text, std::size_t /*at*/) {
  constexpr std::string_view telling = "<\\%&+/ ";
  const std::string decoded = decode_percent(text.substr(0, 3));
  return decoded.size() == 1 && text.size() > 1 && contains(telling, decoded);
}

std::size_t find_percent(std::string_view text) {
  const std::size_t at = find_where(text, "%", starts_telling_percent);
  return at == npos ? npos : text.find_last_of(query_separators, at) + 1;
}

std::size_t open_percent(std::string_view text, const LineIndex& lines, Excerpt& out) {
  std::string value(text.substr(0, text.find_first_of(query_separators)));
  if (!contains(value, "%20")) std::ranges::replace(value, '+', ' ');
  out.append(decode_percent(value), lines.number(text));
  return value.size();
}

// Base64 of text, on one line or several.

std::size_t base64_run(std::string_view text) {
  const auto in_alphabet = [](char c) {
    return is_letter(c) || is_digit(c) || c == '+' || c == '/';
  };
  return std::ranges::find_if_not(text, in_alphabet) - text.begin();
}

std::size_t find_base64(std::string_view text) {
  constexpr std::size_t sample_size = 40;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t size = base64_run(text.substr(at, sample_size));
    if (size < sample_size) {
      at += size + 1;
      continue;
    }
    const std::string sample = *from_base64(text.substr(at, size));
    const std::string_view after_mark = std::string_view(sample).substr(3);
    if (is_text(sample) && std::ranges::none_of(after_mark, [](char c) { return (c & 0x80) != 0; }))
      return at;
    at += base64_run(text.substr(at));
  }
  return npos;
}

std::size_t open_base64(std::string_view text, const LineIndex& lines, Excerpt& out) {
  std::size_t end = base64_run(text);
  for (std::size_t next = 0; (next = text.find_first_not_of(" \t\r\n", end)) != npos;) {
    const std::size_t size = base64_run(text.substr(next));
    const bool is_next_row = std::ranges::count(text.substr(end, next - end), '\n') == 1 &&
                             size > 0 &&
                             text.substr(next + size, 1).find_first_not_of("=\r\n\"<") == npos;
    if (!is_next_row) break;
    end = next + size;
  }
  out.append(from_mime_base64(text.substr(0, end)).value_or(""), lines.number(text));
  return end;
}

constexpr std::array known_enclosures{
    Enclosure{find_fence, open_fence},         Enclosure{find_cdata, open_cdata},
    Enclosure{find_comment, open_comment},     Enclosure{find_mail_text, open_mail_text},
    Enclosure{find_dump_rows, open_dump_rows}, Enclosure{find_json_string, open_json_string},
    Enclosure{find_entities, open_entities},   Enclosure{find_escaped_line, open_escaped_line},
    Enclosure{find_percent, open_percent},     Enclosure{find_base64, open_base64},
};

}  // namespace

std::string without_prose(std::string_view text) {
  std::string evidence(text);
  for (const auto& [value, is_prose] : values_in(text)) {
    const auto stretch = std::span(evidence).subspan(value.data() - text.data(), value.size());
    const auto is_kept = [](char c) { return c == '\\' || c == '\n'; };
    if (is_prose) std::ranges::replace_if(stretch, std::not_fn(is_kept), '_');
  }
  return evidence;
}

std::span<const Enclosure> all_enclosures() { return known_enclosures; }

}  // namespace pidflo::carrier
