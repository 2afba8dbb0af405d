#include <fmt/format.h>

#include <map>
#include <utility>

#include "check_report.hpp"
#include "io.hpp"
#include "json/mapping.hpp"
#include "text/strings.hpp"

// The reports that programs read. They keep every finding, and mark those that are ignored.

namespace pidflo::cli {
namespace {

/// The items of a JSON array, one on each line.
class JsonLines {
 public:
  std::string next(const json::Value& item) {
    return std::exchange(separator_, ",\n") + serialize(item, json::Layout::one_line);
  }

 private:
  std::string separator_ = "\n";
};

std::string listed_policies(const Concern& concern) {
  return serialize(json::Array(concern.policies.begin(), concern.policies.end()),
                   json::Layout::one_line);
}

class JsonReport : public CheckReport {
 public:
  explicit JsonReport(const Concern& concern) : concern_(concern) {
    write_output("", fmt::format(R"({{"version": 1, "policies": {}, "findings": [)",
                                 listed_policies(concern)));
  }

  void add(const Checked& checked) override {
    const Source& source = checked.source;
    for (const Finding& finding : checked.findings) {
      const Rule& rule = *finding.rule;
      json::Value entry = json::Object{{"file", source.file},
                                       {"rule", rule.id},
                                       {"level", name(rule.level)},
                                       {"spec", finding.spec()},
                                       {"where", source.where(finding)},
                                       {"message", finding.message},
                                       {"mend", finding.mend()}};
      if (concern_.ignores(finding)) entry.set("ignored", true);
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
  const Concern& concern_;
  JsonLines findings_;
  JsonLines objects_;
  Spool spool_;
};

/// SARIF 2.1.0.
class SarifReport : public CheckReport {
 public:
  explicit SarifReport(const Concern& concern) : concern_(concern) {
    write_output("", R"({"$schema": "https://json.schemastore.org/sarif-2.1.0.json", )"
                     R"("version": "2.1.0", "runs": [{"results": [)");
  }

  void add(const Checked& checked) override {
    for (const Finding& finding : checked.findings) {
      const Rule& rule = *finding.rule;
      rules_.emplace(rule.id, &rule);
      const std::string text = fmt::format("{}: {}; {} ({})", checked.source.where(finding),
                                           finding.message, finding.mend(), finding.spec());
      const json::Object location{{"physicalLocation", place(checked.source, finding)}};
      json::Value result = json::Object{{"ruleId", rule.id},
                                        {"level", name(rule.level)},
                                        {"message", message(text)},
                                        {"locations", json::Array(1, location)}};
      if (concern_.ignores(finding))
        result.set("suppressions", json::Array(1, json::Object{{"kind", "external"}}));
      write_output("", results_.next(result));
    }
  }

  void finish() override {
    json::Array rules;
    for (const auto& [id, rule] : rules_) {
      rules.emplace_back(json::Object{
          {"id", id},
          {"shortDescription", message(rule->requirement)},
          {"fullDescription", message(fmt::format("{} ({})", rule->requirement, rule->spec))},
          {"defaultConfiguration", json::Object{{"level", name(rule->level)}}},
          {"help", message(fmt::format("{} ({})", rule->mend, rule->spec))},
      });
    }
    const json::Object driver{{"name", "pidflo"}, {"version", version()}, {"rules", rules}};
    write_output(
        "", fmt::format(
                "\n], \"properties\": {{\"policies\": {}}}, \"tool\": {{\"driver\": {}}}}}]}}\n",
                listed_policies(concern_), serialize(driver, json::Layout::one_line)));
  }

 private:
  /// §3.11.5: a single brace starts a placeholder.
  static json::Value message(std::string_view text) {
    std::string doubled;
    for (const char c : text) doubled.append(c == '{' || c == '}' ? 2 : 1, c);
    return json::Object{{"text", doubled}};
  }

  static json::Value place(const Source& source, const Finding& finding) {
    std::string uri = source.file.starts_with('/') ? "file://" : "";
    for (const char& c : source.file) {
      const bool plain =
          is_letter(c) || is_digit(c) || c == '/' || c == '.' || c == '-' || c == '_';
      uri += plain ? std::string(1, c) : '%' + to_hex({&c, 1});
    }
    // Code scanning shows no result without a line. The message names the frame or the byte.
    return json::Object{
        {"artifactLocation", json::Object{{"uri", uri}}},
        {"region", json::Object{{"startLine", source.file_line(finding).value_or(1)}}}};
  }

  const Concern& concern_;
  JsonLines results_;
  std::map<std::string_view, const Rule*> rules_;
};

}  // namespace

std::unique_ptr<CheckReport> make_json_report(const Concern& concern) {
  return std::make_unique<JsonReport>(concern);
}

std::unique_ptr<CheckReport> make_sarif_report(const Concern& concern) {
  return std::make_unique<SarifReport>(concern);
}

}  // namespace pidflo::cli
