#include "source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "io.hpp"
#include "text/strings.hpp"

namespace pidflo::cli {
namespace {

constexpr std::string_view bold = "1";

std::string_view colour_of(Level level) {
  constexpr std::array<std::string_view, 4> colours = {"1;36", "1;33", "1;35", "1;31"};
  return colours.at(static_cast<std::size_t>(level));
}

std::string painted(const std::string& text, std::string_view colour, Style style) {
  return style.colour ? fmt::format("\x1b[{}m{}\x1b[0m", colour, text) : text;
}

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

Style Style::of(std::FILE* stream) {
  const std::string_view force = environment("CLICOLOR_FORCE");
  const bool is_forced = !force.empty() && force != "0";
  const bool is_watched = is_forced || is_terminal(stream);
  return {is_watched, is_watched && environment("NO_COLOR").empty() &&
                          (is_forced || environment("TERM") != "dumb")};
}

std::string Source::part() const {
  if (!frame) return label;
  return fmt::format("frame {}{}{}", *frame, label.empty() ? "" : ", ", label);
}

std::string Source::title() const {
  const std::string inside = part();
  return printable(file) + (inside.empty() ? "" : ": " + inside);
}

std::uint32_t Source::line_in_file(std::uint32_t line) const {
  if (lines.empty() || line == 0) return line;
  return lines[std::min<std::size_t>(line, lines.size()) - 1];
}

void Source::renumber(std::vector<Finding>& findings) const {
  for (Finding& finding : findings) {
    Origin& origin = finding.origin;
    if (origin.unit == Origin::Unit::line) origin.position = line_in_file(origin.position);
  }
}

std::optional<std::uint32_t> Source::file_line(const Finding& finding) const {
  if (!has_file_lines || finding.origin.unit != Origin::Unit::line) return std::nullopt;
  return finding.origin.position;
}

std::string Source::where(const Finding& finding) const {
  const std::string inside = part();
  if (inside.empty()) return finding.where();
  const bool placed = finding.origin.unit != Origin::Unit::unknown || !finding.element.empty();
  return placed ? inside + ", " + finding.where() : inside;
}

std::string format_finding(const Source& source, const Finding& finding, Style style) {
  std::string place = printable(source.file);
  if (const auto line = source.file_line(finding)) {
    place += fmt::format(":{}", *line);
    // JSON is often one long line, so there the pointer is what finds the place.
    if (finding.element.starts_with('/')) place += ": " + finding.element;
  } else if (const std::string inside = source.where(finding); inside != Finding{}.where()) {
    place += ": " + inside;
  }
  const Rule& rule = *finding.rule;
  const std::string_view colour = colour_of(rule.level);
  std::string text =
      fmt::format("{} {} {}\n", painted(place + ':', bold, style),
                  painted(fmt::format("{}:", name(rule.level)), colour, style), finding.message);
  if (const auto snippet =
          style.snippets && source.listing ? source.listing->snippet(finding) : std::nullopt) {
    const std::string caret = '^' + std::string(snippet->width - 1, '~');
    text += fmt::format("{:>6} | {}\n{:6} | {:{}}{}\n", snippet->margin, snippet->text, "", "",
                        snippet->column, painted(caret, colour, style));
  }
  return text + fmt::format("  {}  [{}, {}]\n", finding.mend(), rule.id, finding.spec());
}

void print_findings(const Source& source, const std::vector<Finding>& findings) {
  const Style style = Style::of(stderr);
  for (const Finding& finding : findings)
    fmt::print(stderr, "{}", format_finding(source, finding, style));
}

}  // namespace pidflo::cli
