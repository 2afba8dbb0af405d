#include "carrier/message/start_line.hpp"

#include <array>

#include "carrier/lines.hpp"
#include "carrier/message/head.hpp"

namespace pidflo::carrier {
namespace {

struct ProtocolVersion {
  std::string_view text;
  Protocol protocol;
};

// curl saves HTTP/2 and HTTP/3 responses as text.
constexpr std::array<ProtocolVersion, 5> versions = {{{"SIP/2.0", Protocol::sip},
                                                      {"HTTP/1.1", Protocol::http},
                                                      {"HTTP/1.0", Protocol::http},
                                                      {"HTTP/2", Protocol::http},
                                                      {"HTTP/3", Protocol::http}}};

constexpr auto usual_methods = std::to_array<std::string_view>(
    {"INVITE", "ACK", "BYE", "CANCEL", "OPTIONS", "REGISTER", "PRACK", "SUBSCRIBE", "NOTIFY",
     "PUBLISH", "INFO", "REFER", "MESSAGE", "UPDATE", "GET", "POST", "PUT", "HEAD", "DELETE"});

/// The code in " 200 OK", or nothing.
std::string_view status_code(std::string_view after) {
  if (after.size() < 5 || after[0] != ' ' || !is_blank(after[4])) return {};
  const std::string_view code = after.substr(1, 3);
  return std::ranges::all_of(code, is_digit) ? code : std::string_view();
}

/// The method at the end of "... INVITE sip:a@example.com ", or nothing.
std::string_view request_method(std::string_view before) {
  if (!before.ends_with(' ')) return {};
  before.remove_suffix(1);
  const std::size_t space = before.find_last_of(" \n");
  if (space == npos || before[space] != ' ') return {};
  std::size_t start = space;
  while (start > 0 && is_upper(before[start - 1])) --start;
  const std::string_view capitals = before.substr(start, space - start);
  // A method is any token, but a usual one may directly follow a body or a log's own words.
  while (start > 0 && is_token_character(before[start - 1])) --start;
  const bool starts_line = start == 0 || before[start - 1] == '\n';
  const bool is_usual = std::ranges::count(usual_methods, capitals) > 0;
  return starts_line && !is_usual && is_letter(before[start]) ? before.substr(start, space - start)
                                                              : capitals;
}

/// Tells a start line from a mention of one in a log.
bool headers_may_follow(std::string_view after_version) {
  if (first_line(after_version.substr(0, max_start_line)).size() == max_start_line) return false;
  take_line(after_version);
  const std::string_view next = first_line(after_version.substr(0, max_start_line));
  return !next.ends_with('\n') || trim(next).empty() || !field_name(trim(next)).empty();
}

std::optional<StartLine> start_line_around(std::string_view text, std::size_t at,
                                           const ProtocolVersion& version) {
  const std::string_view after = text.substr(at + version.text.size());
  StartLine line{.protocol = version.protocol, .status = status_code(after), .offset = at};
  if (line.status.empty()) {
    const std::size_t end = after.find_first_not_of(" \r");
    if (end == npos || after[end] != '\n') return std::nullopt;
    const std::size_t reach = std::min(at, max_start_line);
    line.method = request_method(text.substr(at - reach, reach));
    if (line.method.empty()) return std::nullopt;
    line.offset = line.method.data() - text.data();
  }
  if (!headers_may_follow(after)) return std::nullopt;
  return line;
}

}  // namespace

std::string StartLine::label() const {
  if (protocol == Protocol::none) return "MIME body";
  return (protocol == Protocol::sip ? "SIP " : "HTTP ") +
         std::string(method.empty() ? status : method.substr(0, 32));
}

std::optional<StartLine> find_start_line(std::string_view text) {
  // Both names end in P, so one pass finds either.
  for (std::size_t at = text.find("P/"); at != npos; at = text.find("P/", at + 2)) {
    for (const ProtocolVersion& version : versions) {
      const std::size_t lead = version.text.find("P/");
      if (at < lead || !text.substr(at - lead).starts_with(version.text)) continue;
      if (auto line = start_line_around(text, at - lead, version)) return line;
    }
  }
  return std::nullopt;
}

}  // namespace pidflo::carrier
