#include "carrier/message/head.hpp"

#include <charconv>
#include <cstdint>

#include "carrier/lines.hpp"
#include "carrier/message/start_line.hpp"

namespace pidflo::carrier {
namespace {

std::string_view long_name(std::string_view name) {
  switch (name.size() == 1 ? to_lower(name.front()) : '\0') {
    case 'c':
      return "Content-Type";
    case 'e':
      return "Content-Encoding";
    case 'f':
      return "From";
    case 'i':
      return "Call-ID";
    case 'k':
      return "Supported";
    case 'l':
      return "Content-Length";
    case 't':
      return "To";
    case 'v':
      return "Via";
    default:
      return name;
  }
}

/// A folded header may start with "<cid:", so only a declaration shows an indented line to be XML.
bool starts_content(std::string_view line) {
  return line.starts_with('<') || line.starts_with("--") || trim(line).starts_with("<?xml") ||
         find_start_line(line);
}

std::string unquoted(std::string_view text) {
  if (text.size() < 2 || text.front() != '"' || text.back() != '"') return std::string(text);
  std::string value;
  for (std::size_t i = 1; i + 1 < text.size(); ++i) value += text[text[i] == '\\' ? ++i : i];
  return value;
}

/// RFC 2045 §5.1 allows the comments of RFC 822 §3.4.3 in its headers.
std::string without_comments(std::string_view value) {
  std::string kept;
  int depth = 0;
  char closer = '\0';
  for (std::size_t i = 0; i < value.size(); ++i) {
    const char c = value[i];
    const std::size_t size = c == '\\' && (depth > 0 || closer == '"') ? 2 : 1;
    if (closer == '\0' && c == '(') ++depth;
    if (depth == 0) {
      kept += value.substr(i, size);
      closer = closer == c      ? '\0'
               : closer != '\0' ? closer
               : c == '"'       ? '"'
               : c == '<'       ? '>'
                                : '\0';
    }
    if (depth > 0 && c == ')') --depth;
    i += size - 1;
  }
  return depth == 0 ? std::string(trim(kept)) : std::string(value);
}

bool is_structured_mime_field(std::string_view name) {
  return equal_ignoring_case(name, "Content-Type") || equal_ignoring_case(name, "Content-ID") ||
         equal_ignoring_case(name, "Content-Transfer-Encoding");
}

}  // namespace

std::string_view field_name(std::string_view line) {
  const std::string_view name =
      line.substr(0, std::ranges::find_if_not(line, is_token_character) - line.begin());
  // SIP allows blanks before the colon (RFC 3261 §7.3.1).
  const std::size_t colon = line.find_first_not_of(" \t", name.size());
  if (name.empty() || name.starts_with("--") || colon == npos || line[colon] != ':') return {};
  const std::string_view value = line.substr(colon + 1, 3);
  const bool is_time_of_day =
      is_digit(name.back()) && value.size() == 3 && is_digit(value[0]) && value[2] == ':';
  return is_time_of_day ? std::string_view() : name;
}

Head read_head(std::string_view text) {
  Head head;
  while (!text.empty() && head.end == Head::End::input) {
    const std::string_view line = take_line(text);
    const std::string_view name = field_name(line);
    if (!name.empty()) {
      head.fields.push_back(
          {long_name(name), std::string(trim(line.substr(line.find(':') + 1))), line});
    } else if (trim(line).empty()) {
      if (line.ends_with('\n')) head.end = Head::End::empty_line;
    } else if (starts_content(line)) {
      head.end = Head::End::content;
      break;
    } else if (is_blank(line.front()) && !head.fields.empty()) {
      std::string& value = head.fields.back().value;
      value.append(value.empty() ? "" : " ").append(trim(line));
    } else if (head.stray_line.empty() && !contains(line.substr(0, line.find(' ')), ":")) {
      head.stray_line = line;
    }
    if (head.bare_lf_line.empty() && line.ends_with('\n') && !line.ends_with("\r\n")) {
      head.bare_lf_line = line;
    }
    head.size += line.size();
  }
  for (Field& field : head.fields) {
    if (contains(field.value, "(") && is_structured_mime_field(field.name))
      field.value = without_comments(field.value);
  }
  return head;
}

std::vector<const Field*> Head::all(std::string_view name) const {
  std::vector<const Field*> found;
  for (const Field& field : fields) {
    if (equal_ignoring_case(field.name, name)) found.push_back(&field);
  }
  return found;
}

std::string_view Head::value(std::string_view name) const {
  for (const Field& field : fields) {
    if (equal_ignoring_case(field.name, name)) return field.value;
  }
  return {};
}

std::string Head::token(std::string_view name) const {
  const std::string_view text = value(name);
  std::string word = lower_case(trim(text.substr(0, text.find(';'))));
  // Blanks may surround the slash of a media type (RFC 3261 §25.1).
  const std::string_view whole = word;
  const std::size_t slash = whole.find('/');
  if (slash == npos) return word;
  return std::string(trim(whole.substr(0, slash)))
      .append("/")
      .append(trim(whole.substr(slash + 1)));
}

std::vector<std::string_view> split_list(std::string_view value, char separator) {
  std::vector<std::string_view> items;
  std::size_t start = 0;
  char closer = '\0';
  for (std::size_t i = 0; i < value.size(); ++i) {
    const char c = value[i];
    if (closer == '"' && c == '\\') {
      ++i;
    } else if (closer != '\0') {
      if (c == closer) closer = '\0';
    } else if (c == '"' || c == '<') {
      closer = c == '<' ? '>' : '"';
    } else if (c == separator) {
      items.push_back(trim(value.substr(start, i - start)));
      start = i + 1;
    }
  }
  items.push_back(trim(value.substr(start)));
  return items;
}

std::vector<std::string> parameters(std::string_view value, std::string_view name) {
  std::vector<std::string> found;
  for (const std::string_view item : split_list(value, ';')) {
    const std::size_t equals = item.find('=');
    if (equals != npos && equal_ignoring_case(trim(item.substr(0, equals)), name)) {
      found.push_back(unquoted(trim(item.substr(equals + 1))));
    }
  }
  return found;
}

std::string parameter(std::string_view value, std::string_view name) {
  auto found = parameters(value, name);
  return found.empty() ? std::string() : std::move(found.front());
}

std::string_view uri_in(std::string_view value) {
  const std::string_view address = split_list(value, ';').front();
  const std::size_t open = address.rfind('<');
  if (open == npos || !address.ends_with('>')) return address;
  return address.substr(open + 1, address.size() - open - 2);
}

std::optional<std::size_t> parse_size(std::string_view text, int radix) {
  // 48 bits leave room to add offsets.
  constexpr std::uint64_t largest = std::min<std::uint64_t>(std::uint64_t{1} << 48, SIZE_MAX / 2);
  std::size_t size = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), size, radix);
  if (error != std::errc() || end != text.data() + text.size() || size > largest)
    return std::nullopt;
  return size;
}

}  // namespace pidflo::carrier
