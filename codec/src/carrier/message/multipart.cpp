#include "carrier/message/multipart.hpp"

#include "carrier/lines.hpp"

namespace pidflo::carrier {
namespace {

struct Delimiter {
  std::size_t start;
  std::size_t end;  ///< Where the next part starts.
  bool closing;
  bool starts_line;
};

std::optional<Delimiter> find_delimiter(std::string_view body, std::string_view dashed,
                                        std::size_t from) {
  for (std::size_t at = body.find(dashed, from); at != npos; at = body.find(dashed, at + 1)) {
    const char before = at == 0 ? '\n' : body[at - 1];
    if (!is_blank(before) && before != '>') continue;
    std::size_t end = at + dashed.size();
    const bool closing = body.substr(end).starts_with("--");
    if (closing) end += 2;
    const std::size_t line_end = body.find_first_not_of(std::string_view(" \t\r\0", 4), end);
    if (line_end != npos && body[line_end] != '\n') continue;
    if (!closing) end = line_end == npos ? body.size() : line_end + 1;
    return Delimiter{at, end, closing, before == '\n'};
  }
  return std::nullopt;
}

std::optional<Multipart> split_at(std::string_view body, std::string_view boundary) {
  if (boundary.empty()) return std::nullopt;
  const std::string dashed = "--" + std::string(boundary);
  auto delimiter = find_delimiter(body, dashed, 0);
  if (!delimiter || delimiter->closing) return std::nullopt;
  Multipart multipart{.boundary = std::string(boundary)};
  while (delimiter && !delimiter->closing) {
    const std::size_t start = delimiter->end;
    delimiter = find_delimiter(body, dashed, start);
    std::string_view part = body.substr(start, delimiter ? delimiter->start - start : npos);
    if (delimiter) {
      // The line end before a delimiter belongs to the delimiter.
      if (part.ends_with('\n')) part.remove_suffix(part.ends_with("\r\n") ? 2 : 1);
      if (!delimiter->starts_line && multipart.misplaced.empty()) {
        multipart.misplaced = body.substr(delimiter->start, dashed.size());
      }
    }
    multipart.parts.push_back(part);
  }
  if (delimiter) multipart.end = delimiter->end;
  return multipart;
}

}  // namespace

std::optional<std::size_t> find_first_delimiter(std::string_view body) {
  const std::string_view start = trim_front(body);
  for (std::string_view rest = start; !rest.empty();) {
    const std::string_view line = trim(take_line(rest));
    if (!line.starts_with("--") || line.find_first_not_of('-') == npos) continue;
    // A first part may have no headers, but then the delimiter comes again.
    const bool opens_body = line.data() == start.data() && trim(first_line(rest)).empty() &&
                            contains(rest, std::string(line) + "--");
    if (opens_body || equal_ignoring_case(rest.substr(0, 8), "Content-")) {
      return line.data() - body.data();
    }
  }
  return std::nullopt;
}

std::optional<Multipart> split_multipart(const Head& head, std::string_view body) {
  if (head.token("Content-Type").starts_with("multipart/")) {
    auto multipart = split_at(body, parameter(head.value("Content-Type"), "boundary"));
    if (multipart) return multipart;
  } else if (!trim_front(body).starts_with("--")) {
    return std::nullopt;
  }
  const auto first = find_first_delimiter(body);
  if (!first) return std::nullopt;
  return split_at(body, trim(first_line(body.substr(*first))).substr(2));
}

}  // namespace pidflo::carrier
