#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "check_report.hpp"
#include "describe.hpp"
#include "io.hpp"
#include "model/rules/carrier.hpp"
#include "model/rules/xml.hpp"
#include "program/junit.hpp"
#include "text/strings.hpp"

// The reports that people read: on a terminal, and in the test results of a CI service.

namespace pidflo::cli {
namespace {

/// Such a note stands in place of a location, so it is listed as one would be.
bool tells_of_unread_location(const Rule* rule) {
  return rule == &carrier_rules["sip-geolocation-uri"] ||
         rule == &carrier_rules["capture-unread"] || rule == &xml_rules["held-location-uri"];
}

bool is_listed(const Finding& finding, const Concern& concern) {
  return !concern.ignores(finding) && (finding.rule->level != Level::note || concern.lists_notes ||
                                       tells_of_unread_location(finding.rule));
}

std::string title_of(const Checked& checked) {
  if (!checked.format) return checked.source.title();
  return fmt::format("{}: {}{}", checked.source.title(),
                     checked.index > 0 ? fmt::format("index {}, ", checked.index) : "",
                     name(*checked.format));
}

std::string format_checked(const Checked& checked, const Concern& concern, Style style = {}) {
  std::string text;
  for (const Finding& finding : checked.findings) {
    if (is_listed(finding, concern)) text += format_finding(checked.source, finding, style);
  }
  if (!checked.format) return text;
  const std::string title = title_of(checked);
  if (!checked.document) return text + title + ": no usable location\n";
  for (const Location& location : checked.document->locations) {
    text += fmt::format("{}: {}\n", title, summarize(location));
  }
  return text;
}

class TextReport : public CheckReport {
 public:
  explicit TextReport(const Concern& concern) : concern_(concern) {}

  void add(const Checked& checked) override {
    write_output("", format_checked(checked, concern_, style_));
    objects_ += checked.format ? 1 : 0;
    has_many_files_ |= !file_.empty() && file_ != checked.source.file;
    file_ = checked.source.file;
    for (const Finding& finding : checked.findings) {
      ++(concern_.ignores(finding) ? ignored_ : counts_[finding.rule]);
      has_unlisted_notes_ |= !concern_.ignores(finding) && !is_listed(finding, concern_);
    }
  }

  void finish() override {
    if ((objects_ > 1 || has_many_files_) && !counts_.empty()) write_output("", counts_by_rule());
    if (!concern_.policies.empty())
      write_output("", fmt::format("Policies: {}\n", fmt::join(concern_.policies, ", ")));
    std::map<Level, std::size_t> levels;
    for (const auto& [rule, count] : counts_) levels[rule->level] += count;
    write_output("", fmt::format("{}: {}, {}, {}{}{}\n", counted(objects_, "location object"),
                                 counted(levels[Level::error], "error"),
                                 counted(levels[Level::warning], "warning"),
                                 counted(levels[Level::note], "note"),
                                 has_unlisted_notes_ ? " (--verbose lists notes)" : "",
                                 ignored_ > 0 ? fmt::format(", {} ignored", ignored_) : ""));
  }

 private:
  /// The gravest first, and of those the commonest.
  std::string counts_by_rule() const {
    std::vector<std::pair<const Rule*, std::size_t>> rows(counts_.begin(), counts_.end());
    std::ranges::sort(rows, [](const auto& a, const auto& b) {
      return std::tie(b.first->level, b.second, a.first->id) <
             std::tie(a.first->level, a.second, b.first->id);
    });
    std::string table = "\n";
    for (const auto& [rule, count] : rows)
      table += fmt::format("{:>7}  {:<8} {}\n", count, name(rule->level), rule->id);
    return table;
  }

  const Concern& concern_;
  Style style_ = Style::of(stdout);
  std::size_t objects_ = 0;
  std::size_t ignored_ = 0;
  std::map<const Rule*, std::size_t> counts_;
  std::string file_;
  bool has_many_files_ = false;
  bool has_unlisted_notes_ = false;
};

class JunitReport : public CheckReport {
 public:
  explicit JunitReport(const Concern& concern) : concern_(concern) {}

  void add(const Checked& checked) override {
    junit::Case test;
    const auto failure = std::ranges::find_if(
        checked.findings, [&](const Finding& each) { return concern_.fails(each); });
    if (failure == checked.findings.end()) {
      test.output = format_checked(checked, concern_);
    } else {
      test.result = junit::Case::Result::failure;
      test.type = failure->rule->id;
      test.message = failure->message;
      test.details = format_checked(checked, concern_);
    }
    append(std::move(test), checked.source.title());
  }

  void add_unreadable(const std::string& path, std::string_view cause) override {
    append(
        {.result = junit::Case::Result::error, .type = "unreadable", .message = std::string(cause)},
        printable(path));
  }

  void finish() override {
    write_output("", junit::document_start("pidflo") + suite_.start_tag("pidflo check"));
    if (!concern_.policies.empty()) {
      write_output(
          "",
          fmt::format("    <properties><property name=\"policies\" value=\"{}\"/></properties>\n",
                      fmt::join(concern_.policies, ",")));
    }
    spool_.copy_to_output();
    write_output("", junit::Suite::end_tag);
    write_output("", junit::document_end);
  }

 private:
  /// GitLab keeps only one test of each name.
  void append(junit::Case test, std::string name) {
    const std::size_t uses = ++uses_[std::hash<std::string>()(name)];
    if (uses > 1) name += fmt::format(" #{}", uses);
    test.class_name = "pidflo.check";
    test.name = name;
    spool_.append(suite_.add(test));
  }

  const Concern& concern_;
  junit::Suite suite_;
  Spool spool_;
  std::map<std::size_t, std::size_t> uses_;  ///< By the hash of a name, to spare memory.
};

}  // namespace

std::unique_ptr<CheckReport> make_text_report(const Concern& concern) {
  return std::make_unique<TextReport>(concern);
}

std::unique_ptr<CheckReport> make_junit_report(const Concern& concern) {
  return std::make_unique<JunitReport>(concern);
}

}  // namespace pidflo::cli
