#include "text/syntax.hpp"

#include <libxml/tree.h>

#include <algorithm>
#include <chrono>
#include <string>

#include "text/hex_digits.hpp"
#include "text/strings.hpp"

namespace pidflo {
namespace {

/// Consumes the front of a text, piece by piece.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  bool done() const { return rest_.empty(); }

  bool take(char expected) {
    if (!rest_.starts_with(expected)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  template <class Predicate>
  std::string_view take_while(Predicate belongs, std::size_t most = std::string_view::npos) {
    std::size_t length = 0;
    while (length < std::min(most, rest_.size()) && belongs(rest_[length])) ++length;
    const std::string_view run = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return run;
  }

  /// A field of exactly `width` digits that is at most `largest`.
  bool take_field(std::size_t width, int largest, int& value) {
    const std::string_view digits = take_while(is_digit, width);
    value = 0;
    for (const char digit : digits) value = value * 10 + (digit - '0');
    return digits.size() == width && value <= largest;
  }

 private:
  std::string_view rest_;
};

std::optional<double> take_fraction(Scanner& scanner) {
  if (!scanner.take('.')) return 0;
  const std::string_view digits = scanner.take_while(is_digit);
  if (digits.empty()) return std::nullopt;
  double fraction = 0;
  for (std::size_t i = digits.size(); i-- > 0;) fraction = (fraction + (digits[i] - '0')) / 10;
  return fraction;
}

std::optional<int> take_zone_minutes(Scanner& scanner) {
  if (scanner.done() || scanner.take('Z')) return 0;
  const bool east = scanner.take('+');
  int hours = 0;
  int minutes = 0;
  if (!(east || scanner.take('-')) || !scanner.take_field(2, 14, hours) || !scanner.take(':') ||
      !scanner.take_field(2, hours == 14 ? 0 : 59, minutes)) {
    return std::nullopt;
  }
  return (east ? 1 : -1) * (hours * 60 + minutes);
}

constexpr bool is_alphanumeric(char c) { return is_letter(c) || is_digit(c); }

constexpr bool is_mime_token_char(char c) {
  return is_alphanumeric(c) ||
         std::string_view("!#$%&'*+-.^_`|~").find(c) != std::string_view::npos;
}

bool has_valid_escapes(std::string_view text) {
  for (std::size_t at = text.find('%'); at < text.size(); at = text.find('%', at + 1)) {
    if (text.size() - at < 3 || !hex_byte(text.substr(at + 1, 2))) return false;
  }
  return true;
}

bool has_bracket(std::string_view text) { return text.find_first_of("[]") < text.size(); }

/// Brackets only enclose the address of a host (RFC 2732 §3). Without them, anything is the name of
/// a registry (RFC 2396 §3.2.1).
bool is_authority(std::string_view text) {
  const std::size_t host = text.rfind('@') + 1;
  if (has_bracket(text.substr(0, host))) return false;
  Scanner in(text.substr(host));
  if (!in.take('[')) return !has_bracket(text);
  const auto in_address = [](char c) { return c != '[' && c != ']'; };
  if (in.take_while(in_address).empty() || !in.take(']')) return false;
  if (in.take(':')) in.take_while(is_digit);
  return in.done();
}

bool take_mime_token(Scanner& scanner) {
  return !scanner.take_while([](char c) { return is_mime_token_char(c); }).empty();
}

bool take_quoted_string(Scanner& scanner) {
  const auto visible = [](char c) { return c == '\t' || (c >= ' ' && c <= '~'); };
  if (!scanner.take('"')) return false;
  while (!scanner.take('"')) {
    scanner.take('\\');
    if (scanner.take_while(visible, 1).empty()) return false;
  }
  return true;
}

}  // namespace

// Years have four digits, as RFC 3339 has it and RFC 3863 §4.1.7 demands.
std::optional<double> parse_date_time(std::string_view text) {
  Scanner in(text);
  int year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0;
  if (!in.take_field(4, 9999, year) || !in.take('-') || !in.take_field(2, 12, month) ||
      !in.take('-') || !in.take_field(2, 31, day) || !in.take('T') || !in.take_field(2, 24, hour) ||
      !in.take(':') || !in.take_field(2, 59, minute) || !in.take(':') ||
      !in.take_field(2, 59, second)) {
    return std::nullopt;
  }
  const auto fraction = take_fraction(in);
  const auto zone = take_zone_minutes(in);
  const auto date = std::chrono::year(year) / month / day;
  if (!fraction || !zone || !in.done() || year == 0 || !date.ok()) return std::nullopt;
  const double time_of_day = hour * 3600 + minute * 60 + second + *fraction;
  if (time_of_day > 86400) return std::nullopt;
  const auto days = std::chrono::sys_days(date).time_since_epoch().count();
  return static_cast<double>(days) * 86400 + time_of_day - *zone * 60;
}

bool has_time_zone(std::string_view time) {
  return time.find_first_of("Z+-", time.find('T')) != std::string_view::npos;
}

bool is_language_tag(std::string_view text) {
  constexpr std::size_t longest = 255;  // The most that CAtype 0 holds.
  Scanner in(text);
  if (text.size() > longest || in.take_while(is_letter, 8).empty()) return false;
  while (in.take('-')) {
    if (in.take_while(is_alphanumeric, 8).empty()) return false;
  }
  return in.done();
}

bool is_country_code(std::string_view text) {
  return text.size() == 2 && is_upper(text[0]) && is_upper(text[1]);
}

bool is_xml_name(std::string_view text) {
  if (text.empty()) return false;
  const auto plain = [](char c) { return is_alphanumeric(c) || c == '-' || c == '.' || c == '_'; };
  if (std::ranges::all_of(text, plain)) return is_letter(text[0]) || text[0] == '_';
  // libxml2 prints a complaint about what is not a character.
  if (std::string unused; !append_xml_escaped(unused, text)) return false;
  return xmlValidateNCName(reinterpret_cast<const xmlChar*>(std::string(text).c_str()), 0) == 0;
}

// XML Schema Part 2 §3.2.17: RFC 2396 with RFC 2732, and the characters that XLink would escape.
// libxml2 follows RFC 3986, which refuses sip:alice@[2001:db8::1].
bool is_uri_reference(std::string_view text) {
  if (std::ranges::count(text, '#') > 1 || !has_valid_escapes(text)) return false;
  const std::string_view scheme = uri_scheme(text);
  std::string_view path = text.substr(0, text.find_first_of("?#"));
  if (scheme.empty()) {
    if (path.find(':') < path.find('/')) return false;
  } else {
    path.remove_prefix(scheme.size() + 1);
    if (!path.starts_with('/')) return true;  // It is opaque.
  }
  if (path.starts_with("//")) {
    const std::size_t end = std::min(path.find('/', 2), path.size());
    if (!is_authority(path.substr(2, end - 2))) return false;
    path.remove_prefix(end);
  }
  return !has_bracket(path);
}

std::string_view uri_scheme(std::string_view uri) {
  Scanner in(uri);
  const std::string_view scheme =
      in.take_while([](char c) { return is_alphanumeric(c) || c == '+' || c == '-' || c == '.'; });
  return !scheme.empty() && is_letter(scheme[0]) && in.take(':') ? scheme : std::string_view();
}

bool fits_catype_40(std::string_view uri, std::string_view name) {
  return !uri.empty() && std::ranges::none_of(uri, is_blank) && is_uri_reference(uri) &&
         is_xml_name(name);
}

bool is_media_type(std::string_view text) {
  Scanner in(text);
  if (!take_mime_token(in) || !in.take('/') || !take_mime_token(in)) return false;
  while (!in.done()) {
    in.take_while(is_blank);
    if (!in.take(';')) return false;
    in.take_while(is_blank);
    if (!take_mime_token(in) || !in.take('=')) return false;
    if (!take_mime_token(in) && !take_quoted_string(in)) return false;
  }
  return true;
}

}  // namespace pidflo
