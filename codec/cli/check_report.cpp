#include "check_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "describe.hpp"
#include "io.hpp"
#include "json/mapping.hpp"
#include "model/findings.hpp"
#include "program/junit.hpp"
#include "text/strings.hpp"

namespace pidflo::cli {
namespace {

std::string format_checked(const Checked& checked) {
  std::string text;
  for (const Finding& finding : checked.findings) text += format_finding(checked.source, finding);
  if (!checked.format) return text;
  const std::string title = fmt::format(
      "{}: {}{}", checked.source.title(),
      checked.index > 0 ? fmt::format("index {}, ", checked.index) : "", name(*checked.format));
  if (!checked.document) return text + title + ": no usable location\n";
  for (const Location& location : checked.document->locations) {
    text += fmt::format("{}: {}\n", title, summarize(location));
  }
  return text;
}

/// The items of a JSON array, one on each line.
class JsonLines {
 public:
  std::string next(const json::Value& item) {
    return std::exchange(separator_, ",\n") + serialize(item, json::Layout::one_line);
  }

 private:
  std::string separator_ = "\n";
};

class TextReport : public CheckReport {
 public:
  void add(const Checked& checked) override {
    write_output("", format_checked(checked));
    objects_ += checked.format ? 1 : 0;
    for (const Finding& finding : checked.findings) ++levels_[finding.rule->level];
  }

  void finish() override {
    write_output("", fmt::format("{}: {}, {}, {}\n", counted(objects_, "location object"),
                                 counted(levels_[Level::error], "error"),
                                 counted(levels_[Level::warning], "warning"),
                                 counted(levels_[Level::note], "note")));
  }

 private:
  std::size_t objects_ = 0;
  std::map<Level, std::size_t> levels_;
};

class JsonReport : public CheckReport {
 public:
  JsonReport() { write_output("", R"({"version": 1, "findings": [)"); }

  void add(const Checked& checked) override {
    const Source& source = checked.source;
    for (const Finding& finding : checked.findings) {
      const Rule& rule = *finding.rule;
      json::Value entry = json::Object{{"file", source.file},
                                       {"rule", rule.id},
                                       {"level", name(rule.level)},
                                       {"spec", rule.spec},
                                       {"where", source.where(finding)},
                                       {"message", finding.message},
                                       {"mend", rule.mend}};
      if (source.frame) entry.set("frame", *source.frame);
      write_output("", findings_.next(entry));
    }
    if (!checked.format) return;
    json::Value entry = json::Object{{"file", source.file}, {"format", name(*checked.format)}};
    if (source.frame) entry.set("frame", *source.frame);
    if (checked.index > 0) entry.set("index", checked.index);
    entry.set("document", checked.document ? json::to_json(*checked.document) : json::Value());
    spool_.append(objects_.next(entry));
  }

  void finish() override {
    write_output("", "\n], \"objects\": [");
    spool_.copy_to_output();
    write_output("", "\n]}\n");
  }

 private:
  JsonLines findings_;
  JsonLines objects_;
  Spool spool_;
};

class JunitReport : public CheckReport {
 public:
  void add(const Checked& checked) override {
    const std::string title = checked.source.title();
    junit::Case test{.class_name = "pidflo.check", .name = title};
    const auto error = std::ranges::find(checked.findings, Level::error,
                                         [](const Finding& found) { return found.rule->level; });
    if (error == checked.findings.end()) {
      test.output = format_checked(checked);
    } else {
      test.result = junit::Case::Result::failure;
      test.type = error->rule->id;
      test.message = error->message;
      test.details = format_checked(checked);
    }
    spool_.append(suite_.add(test));
  }

  void finish() override {
    write_output("", junit::document_start("pidflo") + suite_.start_tag("pidflo check"));
    spool_.copy_to_output();
    write_output("", junit::Suite::end_tag);
    write_output("", junit::document_end);
  }

 private:
  junit::Suite suite_;
  Spool spool_;
};

/// SARIF 2.1.0.
class SarifReport : public CheckReport {
 public:
  SarifReport() { write_output("", R"({"version": "2.1.0", "runs": [{"results": [)"); }

  void add(const Checked& checked) override {
    for (const Finding& finding : checked.findings) {
      const Rule& rule = *finding.rule;
      rules_.emplace(rule.id, &rule);
      const std::string text =
          fmt::format("{}: {}; {}", checked.source.where(finding), finding.message, rule.mend);
      const json::Object location{{"physicalLocation", place(checked.source, finding)}};
      write_output("", results_.next(json::Object{{"ruleId", rule.id},
                                                  {"level", name(rule.level)},
                                                  {"message", message(text)},
                                                  {"locations", json::Array(1, location)}}));
    }
  }

  void finish() override {
    json::Array rules;
    for (const auto& [id, rule] : rules_) {
      rules.emplace_back(json::Object{
          {"id", id},
          {"shortDescription", message(rule->requirement)},
          {"help", message(fmt::format("{} ({})", rule->mend, rule->spec))},
      });
    }
    const json::Object driver{{"name", "pidflo"}, {"version", version()}, {"rules", rules}};
    write_output("", fmt::format("\n], \"tool\": {{\"driver\": {}}}}}]}}\n",
                                 serialize(driver, json::Layout::one_line)));
  }

 private:
  static json::Value message(std::string_view text) { return json::Object{{"text", text}}; }

  static json::Value place(const Source& source, const Finding& finding) {
    std::string uri = source.file.starts_with('/') ? "file://" : "";
    for (const char& c : source.file) {
      const bool plain =
          is_letter(c) || is_digit(c) || c == '/' || c == '.' || c == '-' || c == '_';
      uri += plain ? std::string(1, c) : '%' + to_hex({&c, 1});
    }
    json::Value physical = json::Object{{"artifactLocation", json::Object{{"uri", uri}}}};
    if (const auto line = source.file_line(finding)) {
      physical.set("region", json::Object{{"startLine", *line}});
    }
    return physical;
  }

  JsonLines results_;
  std::map<std::string_view, const Rule*> rules_;
};

}  // namespace

std::unique_ptr<CheckReport> make_check_report(std::string_view kind) {
  if (kind == "json") return std::make_unique<JsonReport>();
  if (kind == "junit") return std::make_unique<JunitReport>();
  if (kind == "sarif") return std::make_unique<SarifReport>();
  return std::make_unique<TextReport>();
}

}  // namespace pidflo::cli
