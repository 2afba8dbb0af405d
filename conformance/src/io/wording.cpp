#include "io/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string shell_word(std::string_view word) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) ||
           std::string_view("_-+./:,@%").find(c) != std::string::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return std::string(word);

  // Only the $'...' form can spell a control character without holding one.
  const bool needs_escapes = printable(word) != word;
  std::string escaped;
  for (const char c : word) {
    if (c == '\'') {
      escaped += needs_escapes ? "\\'" : "'\\''";
    } else {
      escaped.append(c == '\\' && needs_escapes ? 2 : 1, c);
    }
  }
  return fmt::format("{}'{}'", needs_escapes ? "$" : "", printable(escaped));
}

}  // namespace

std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find(' '));
  text.remove_prefix(std::min(text.size(), word.size() + 1));
  return word;
}

std::size_t whole_number(std::string_view text) {
  std::size_t number = 0;
  const auto parsed = std::from_chars(text.data(), text.data() + text.size(), number);
  return parsed.ptr == text.data() + text.size() ? number : 0;
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    if (line.ends_with('\r')) line.remove_suffix(1);
    lines.push_back(line);
  }
  return lines;
}

std::string listed(std::vector<std::string> phrases, std::size_t most,
                   std::string_view conjunction) {
  if (phrases.size() > most) {
    phrases[most] =
        fmt::format("{} other{}", phrases.size() - most, phrases.size() - most > 1 ? "s" : "");
    phrases.resize(most + 1);
  }
  if (phrases.size() < 2) return joined(phrases, "");
  return fmt::format("{} {} {}", joined(std::span(phrases).first(phrases.size() - 1), ", "),
                     conjunction, phrases.back());
}

std::string first_lines(std::span<const std::string> lines, std::size_t most) {
  if (lines.size() <= most) return joined(lines, "\n");
  return joined(lines.first(most), "\n") + "\nand " + std::to_string(lines.size() - most) + " more";
}

std::string last_lines(std::string_view text, std::size_t most) {
  const std::vector<std::string_view> lines = lines_of(text);
  return joined(std::span(lines).last(std::min(most, lines.size())), "\n");
}

std::string visible(std::string_view text) {
  constexpr std::string_view layout = "\t\n\r";
  std::string shown;
  for (std::size_t at = 0; (at = text.find_first_of(layout)) < text.size();) {
    shown += printable(text.substr(0, at)) + '\\' + "tnr"[layout.find(text[at])];
    text.remove_prefix(at + 1);
  }
  return shown + printable(text);
}

std::string indented(std::string_view text, std::string_view prefix) {
  std::string result;
  for (const std::string_view line : lines_of(text)) {
    result += fmt::format("{}{}\n", prefix, visible(line));
  }
  return result;
}

std::string displayed(Format format, std::string_view bytes) {
  constexpr std::size_t bytes_a_line = 24;
  if (bytes.empty()) return "(no bytes)\n";
  if (!is_binary(format) && bytes.find('\0') == std::string::npos) return indented(bytes, "");
  std::string hex;
  for (std::size_t at = 0; at < bytes.size(); at += bytes_a_line) {
    hex += to_hex(bytes.substr(at, bytes_a_line), " ") + '\n';
  }
  return hex;
}

std::string shell_line(std::span<const std::string> words) {
  std::vector<std::string> quoted(words.size());
  std::ranges::transform(words, quoted.begin(), shell_word);
  return joined(quoted, " ");
}

}  // namespace pidflo::conformance
