#include "carrier/configuration.hpp"

#include <array>
#include <map>

#include "bytes/byte_writer.hpp"
#include "carrier/lines.hpp"
#include "model/findings.hpp"
#include "model/rules/general.hpp"
#include "text/hex_digits.hpp"
#include "text/saved_text.hpp"

namespace pidflo::carrier {
namespace {

struct LocationOption {
  std::uint8_t code;
  Format format;
  std::string_view names;  ///< Its code and its usual names, each between blanks.
};

constexpr auto location_options = std::to_array<LocationOption>({
    {99, Format::dhcp4, " 99 option-99 unknown-99 geoconf-civic "},
    {123, Format::dhcp4, " 123 option-123 unknown-123 geoconf geoconf-lci "},
    {144, Format::dhcp4, " 144 option-144 unknown-144 geoloc geo-loc "},
    {36, Format::dhcp6, " 36 "},
    {63, Format::dhcp6, " 63 geolocation "},
});

/// Removes the next run of characters that `belongs` accepts, and all before it.
std::string_view take_run(std::string_view& text, auto belongs) {
  const auto* start = std::ranges::find_if(text, belongs);
  const std::string_view run(start, std::find_if_not(start, text.end(), belongs));
  text = {run.end(), text.end()};
  return run;
}

bool is_in_word(char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_'; }

/// The first word that is hex, and too long for a number.
std::string_view find_hex(std::string_view line) {
  constexpr std::ptrdiff_t fewest_digits = 10;
  const auto is_in_token = [](char c) { return is_in_word(c) || c == ':' || c == '.'; };
  for (std::string_view rest = line; !rest.empty();) {
    std::string_view token = take_run(rest, is_in_token);
    // Kea takes blanks between the bytes of a string.
    if (token.data() != line.data() && token.data()[-1] == '"')
      token = {token.data(), token.size() + std::min(rest.find('"'), rest.size())};
    const std::string_view digits = token.substr(token.starts_with("0x") ? 2 : 0);
    const auto is_hex = [](char c) { return is_hex_digit(c) || contains(":. ", {&c, 1}); };
    const bool is_ip_address = std::ranges::count(digits, '.') == 3 && digits.size() <= 15;
    if (std::ranges::all_of(digits, is_hex) && !is_ip_address && !contains(digits, "::") &&
        std::ranges::count_if(digits, is_hex_digit) >= fewest_digits) {
      return token;
    }
  }
  return {};
}

/// The line, or in Kea's JSON the object that has `value` as its data.
std::string_view statement_around(std::string_view value, std::string_view line,
                                  std::string_view text) {
  if (!contains(line, "\"data\"")) return line;
  constexpr std::size_t reach = 1024;
  const std::size_t at = value.data() - text.data();
  const std::string_view before = text.substr(at - std::min(at, reach), std::min(at, reach));
  const std::string_view after = text.substr(at, value.size() + reach);
  return {before.data() + before.rfind('{') + 1,
          after.data() + std::min(after.find('}'), after.size())};
}

std::string with_header(const LocationOption& option, std::string_view value) {
  ByteWriter out;
  const std::size_t longest = option.format == Format::dhcp6 ? 0xffff : 0xff;  // RFC 3396.
  for (; !value.empty(); value.remove_prefix(std::min(value.size(), longest))) {
    const std::string_view piece = value.substr(0, longest);
    for (const std::size_t field : {std::size_t{option.code}, piece.size()}) {
      if (option.format == Format::dhcp6) out.put_u8(static_cast<std::uint8_t>(field >> 8));
      out.put_u8(static_cast<std::uint8_t>(field));
    }
    out.put(piece);
  }
  return std::move(out).bytes();
}

/// ISC's statements run to their semicolon. Lines of hex are joined to the one that they continue,
/// and leave empty lines behind.
std::string with_joined_hex(std::string_view text) {
  std::string joined;
  while (!text.empty()) {
    std::string statement(trim_back(take_line(text)));
    std::size_t lines = 1;
    const auto continues = [](std::string_view line) {
      return contains(line, ":") &&
             line.find_first_not_of("0123456789abcdefABCDEF:; \t\r\n") == npos;
    };
    for (; !statement.ends_with(';') && continues(first_line(text)); ++lines)
      statement.append(statement.ends_with(':') ? "" : " ").append(trim(take_line(text)));
    joined.append(statement).append(lines, '\n');
  }
  return joined;
}

class Configuration {
 public:
  explicit Configuration(std::string_view text) : text_(text) {}

  bool scan_line(std::string_view line, std::uint32_t number, const Sink& sink) {
    const std::string_view start = trim_front(line);
    if (start.starts_with('#') || start.starts_with("//") || start.starts_with('!')) return true;
    // A log may name an option beside a time or a hardware address.
    const bool is_setting = start.starts_with("option ") || start.starts_with("dhcp-option") ||
                            (contains(line, " option ") && contains(line, ";")) ||
                            contains(line, "value=") || contains(line, "\"data\"");
    if (!is_setting) return true;
    learn_name(line);
    for (std::string_view rest = line, hex; !(hex = find_hex(rest)).empty();) {
      rest = {hex.end(), rest.end()};
      const LocationOption* option = option_of(statement_around(hex, line, text_), hex);
      if (option == nullptr) continue;
      Payload payload{.label = fmt::format("option {} on line {}", option->code, number)};
      if (const auto value = decode_hex_text(hex)) {
        payload.format = option->format;
        payload.bytes = with_header(*option, *value);
      } else {
        Findings findings;
        findings.add(general_rules["hex-text"], Origin::line(number),
                     "the digits of {} do not pair up", quote(hex));
        payload.findings = std::move(findings.list());
      }
      if (!sink(std::move(payload))) return false;
    }
    return true;
  }

 private:
  /// ISC's server lets its user name an option: "option site code 99 = string;".
  void learn_name(std::string_view line) {
    if (take_run(line, is_in_word) != "option" || !contains(line, " code ")) return;
    const std::string_view name = take_run(line, is_in_word);
    if (const LocationOption* option = option_of(line, line.substr(line.size())))
      own_names_[lower_case(name)] = option;
  }

  const LocationOption* option_of(std::string_view statement, std::string_view hex) const {
    const std::size_t at = hex.data() - statement.data();
    const std::string words =
        lower_case(statement.substr(0, at)) + ' ' + lower_case(statement.substr(at + hex.size()));
    if (!contains(words, "option") && !contains(words, "code") && !contains(words, "geo"))
      return nullptr;
    for (std::string_view rest = words; !rest.empty();) {
      const std::string word(take_run(rest, is_in_word));
      if (const auto own = own_names_.find(word); own != own_names_.end()) return own->second;
      for (const LocationOption& option : location_options) {
        if (!word.empty() && contains(option.names, ' ' + word + ' ') &&
            (option.format == Format::dhcp4 || is_for_ipv6_))
          return &option;
      }
    }
    return nullptr;
  }

  std::string_view text_;
  bool is_for_ipv6_ =
      contains(text_, "hcp6") || contains(text_, "option6") || contains(text_, "ipv6");
  std::map<std::string, const LocationOption*> own_names_;
};

}  // namespace

void scan_configuration(std::string_view file, const Sink& sink) {
  const std::string joined = with_joined_hex(file);
  std::string_view text = joined;
  Configuration configuration(text);
  for (std::uint32_t number = 1; !text.empty(); ++number) {
    if (!configuration.scan_line(take_line(text), number, sink)) return;
  }
}

}  // namespace pidflo::carrier
