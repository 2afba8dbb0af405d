#include "source.hpp"

#include <fmt/format.h>

#include "text/strings.hpp"

namespace pidflo::cli {

std::string Source::part() const {
  if (!frame) return label;
  return fmt::format("frame {}{}{}", *frame, label.empty() ? "" : ", ", label);
}

std::string Source::title() const {
  const std::string inside = part();
  return printable(file) + (inside.empty() ? "" : ": " + inside);
}

void Source::renumber(std::vector<Finding>& findings) const {
  for (Finding& finding : findings) {
    if (first_line > 0 && finding.origin.unit == Origin::Unit::line) {
      finding.origin.position += first_line - 1;
    }
  }
}

std::optional<std::uint32_t> Source::file_line(const Finding& finding) const {
  if (first_line == 0 || finding.origin.unit != Origin::Unit::line) return std::nullopt;
  return finding.origin.position;
}

std::string Source::where(const Finding& finding) const {
  const std::string inside = part();
  if (inside.empty()) return finding.where();
  const bool placed = finding.origin.unit != Origin::Unit::unknown || !finding.element.empty();
  return placed ? inside + ", " + finding.where() : inside;
}

std::string format_finding(const Source& source, const Finding& finding) {
  std::string place = printable(source.file);
  if (const auto line = source.file_line(finding)) {
    place += fmt::format(":{}", *line);
    // JSON is often one long line, so there the pointer is what finds the place.
    if (finding.element.starts_with('/')) place += ": " + finding.element;
  } else if (const std::string inside = source.where(finding); inside != Finding{}.where()) {
    place += ": " + inside;
  }
  const Rule& rule = *finding.rule;
  return fmt::format("{}: {}: {}\n  {}  [{}, {}]\n", place, name(rule.level), finding.message,
                     rule.mend, rule.id, rule.spec);
}

void print_findings(const Source& source, const std::vector<Finding>& findings) {
  for (const Finding& finding : findings) fmt::print(stderr, "{}", format_finding(source, finding));
}

}  // namespace pidflo::cli
