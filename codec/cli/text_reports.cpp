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

bool is_given_by_reference(const Finding& finding) {
  return finding.rule == &carrier_rules["sip-geolocation-uri"] ||
         finding.rule == &xml_rules["held-location-uri"];
}

bool tells_of_something_unread(const Finding& finding) {
  return is_given_by_reference(finding) || finding.rule->id.starts_with("capture-") ||
         finding.rule == &carrier_rules["location-unread"];
}

std::string describe_call(const std::string& path, const carrier::Call& call) {
  return fmt::format("{}: call {} from {} to {}: {}{}\n", printable(path), quote(call.id),
                     quote(call.from), quote(call.to), call.is_judged ? "judged" : "passed over",
                     call.answer.empty() ? "" : ", answered " + call.answer);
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
    if (concern.lists(finding)) text += format_finding(checked.source, finding, style);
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
      has_unlisted_notes_ |= !concern_.ignores(finding) && !concern_.lists(finding);
    }
  }

  void add_call(const std::string& path, const carrier::Call& call) override {
    calls_.add(call);
    if (concern_.names(call)) write_output("", describe_call(path, call));
  }

  void finish() override {
    if ((objects_ > 1 || has_many_files_) && !counts_.empty()) write_output("", counts_by_rule());
    if (!concern_.policies.empty())
      write_output("", fmt::format("Policies: {}\n", fmt::join(concern_.policies, ", ")));
    if (const std::size_t count = calls_.judged + calls_.passed_over; count > 0) {
      write_output("", fmt::format("{}: {} judged, {} passed over{}\n", counted(count, "call"),
                                   calls_.judged, calls_.passed_over,
                                   calls_.passed_over > 0 && !concern_.lists_notes
                                       ? " (--verbose lists them)"
                                       : ""));
    }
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
  CallCount calls_;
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
      const auto unread = std::ranges::find_if(checked.findings, tells_of_something_unread);
      if (!checked.format && unread != checked.findings.end()) {
        test.result = junit::Case::Result::skipped;
        test.message = unread->message;
      }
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

  void add_call(const std::string& path, const carrier::Call& call) override {
    calls_.add(call);
    if (concern_.names(call)) call_lines_.append(xml_escaped(describe_call(path, call)));
  }

  void finish() override {
    write_output("", junit::document_start("pidflo") + suite_.start_tag("pidflo check"));
    std::string properties;
    const auto add_property = [&](std::string_view key, const auto& value) {
      properties += fmt::format(R"(<property name="{}" value="{}"/>)", key, value);
    };
    if (!concern_.policies.empty())
      add_property("policies", fmt::to_string(fmt::join(concern_.policies, ",")));
    const bool has_calls = calls_.judged + calls_.passed_over > 0;
    if (has_calls) {
      add_property("callsJudged", calls_.judged);
      add_property("callsPassedOver", calls_.passed_over);
    }
    if (!properties.empty())
      write_output("", fmt::format("    <properties>{}</properties>\n", properties));
    spool_.copy_to_output();
    if (has_calls) {
      write_output("", "    <system-out>");
      call_lines_.copy_to_output();
      write_output("", "</system-out>\n");
    }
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
  CallCount calls_;
  Spool call_lines_;
  std::map<std::size_t, std::size_t> uses_;  ///< By the hash of a name, to spare memory.
};

}  // namespace

bool Concern::lists(const Finding& finding) const {
  return !ignores(finding) &&
         (finding.rule->level != Level::note || lists_notes || is_given_by_reference(finding));
}

std::unique_ptr<CheckReport> make_text_report(const Concern& concern) {
  return std::make_unique<TextReport>(concern);
}

std::unique_ptr<CheckReport> make_junit_report(const Concern& concern) {
  return std::make_unique<JunitReport>(concern);
}

}  // namespace pidflo::cli
