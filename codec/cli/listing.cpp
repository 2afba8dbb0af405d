#include "listing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/saved_text.hpp"
#include "text/strings.hpp"

namespace pidflo::cli {
namespace {

bool starts_character(char byte) { return (byte & 0xc0) != 0x80; }

std::string shown(std::string_view text) {
  std::string line(text);
  std::ranges::replace(line, '\t', ' ');
  return printable(line);
}

std::size_t characters(std::string_view text) {
  return std::ranges::count_if(text, starts_character);
}

/// The name of an element, a header or a JSON key where the line has it, or else the whole line.
std::string_view find_subject(std::string_view line, std::string_view element) {
  element.remove_prefix(element.rfind('/') + 1);
  for (std::size_t at = line.find(element); at < line.size() && !element.empty();
       at = line.find(element, at + 1)) {
    const std::size_t end = at + element.size();
    const bool is_word =
        (at == 0 || !is_letter(line[at - 1])) && (end == line.size() || !is_letter(line[end]));
    if (is_word) return line.substr(at, element.size());
  }
  return trim(line);
}

}  // namespace

Listing::Listing(std::string_view bytes, bool is_binary)
    : content_(is_binary ? std::string(bytes) : decode_saved_text(bytes)) {
  for (std::size_t at = 0; !is_binary && at < content_.size();) {
    line_starts_.push_back(at);
    at = std::min(content_.find('\n', at), content_.size()) + 1;
  }
}

std::optional<Snippet> Listing::snippet(const Finding& finding) const {
  const auto [unit, position] = finding.origin;
  if (unit == Origin::Unit::line && position >= 1 && position <= line_starts_.size()) {
    return line_snippet(position, finding.element);
  }
  if (unit == Origin::Unit::byte && line_starts_.empty() && position < content_.size()) {
    return byte_snippet(position);
  }
  return std::nullopt;
}

Snippet Listing::line_snippet(std::size_t line, std::string_view element) const {
  constexpr std::size_t searched = std::size_t{64} << 10;
  constexpr std::size_t most_before = 40;
  constexpr std::size_t most_shown = 100;
  std::string_view text = std::string_view(content_).substr(line_starts_[line - 1], searched);
  text = text.substr(0, text.find_first_of("\r\n"));
  const std::string_view subject = find_subject(text, element);
  const std::size_t at = subject.data() - text.data();

  std::size_t start = at + subject.size() <= most_shown ? 0 : at - std::min(at, most_before);
  std::size_t end = std::min(start + most_shown, text.size());
  while (start < at && !starts_character(text[start])) ++start;
  while (end < text.size() && !starts_character(text[end])) ++end;
  const std::string before = (start > 0 ? "..." : "") + shown(text.substr(start, at - start));
  return {std::to_string(line),
          before + shown(text.substr(at, end - at)) + (end < text.size() ? "..." : ""),
          characters(before),
          std::max<std::size_t>(characters(shown(subject.substr(0, end - at))), 1)};
}

Snippet Listing::byte_snippet(std::size_t offset) const {
  constexpr std::size_t row_size = 16;
  const std::size_t row = offset - offset % row_size;
  return {std::to_string(row), to_hex(std::string_view(content_).substr(row, row_size), " "),
          3 * (offset - row), 2};
}

}  // namespace pidflo::cli
