#include <fmt/format.h>

#include <map>
#include <utility>

#include "check_report.hpp"
#include "io.hpp"
#include "json/mapping.hpp"
#include "model/rules/carrier.hpp"
#include "text/strings.hpp"

// The reports that programs read.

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

Checked as_unreadable(const std::string& path, std::string_view cause) {
  return {.source = {.file = path},
          .findings = {{.rule = &carrier_rules["input-readable"], .message = std::string(cause)}}};
}

/// Keeps every finding, and marks those that are ignored.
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

  void add_unreadable(const std::string& path, std::string_view cause) override {
    add(as_unreadable(path, cause));
  }

  void add_call(const std::string& path, const carrier::Call& call) override {
    json::Value entry = json::Object{{"file", path},
                                     {"id", printable(call.id)},
                                     {"from", printable(call.from)},
                                     {"to", printable(call.to)},
                                     {"judged", call.is_judged}};
    if (!call.answer.empty()) entry.set("answer", call.answer);
    call_spool_.append(calls_.next(entry));
  }

  void finish() override {
    write_output("", "\n], \"objects\": [");
    spool_.copy_to_output();
    write_output("", "\n], \"calls\": [");
    call_spool_.copy_to_output();
    write_output("", "\n]}\n");
  }

 private:
  const Concern& concern_;
  JsonLines findings_;
  JsonLines objects_;
  JsonLines calls_;
  Spool spool_;
  Spool call_spool_;
};

/// SARIF 2.1.0, as GitHub takes it: it heeds no suppression, and refuses more than 25,000 results.
class SarifReport : public CheckReport {
 public:
  explicit SarifReport(const Concern& concern) : concern_(concern) {
    write_output("", R"({"$schema": "https://json.schemastore.org/sarif-2.1.0.json", )"
                     R"("version": "2.1.0", "runs": [{"results": [)");
  }

  void add(const Checked& checked) override {
    for (const Finding& finding : checked.findings) {
      const Rule& rule = *finding.rule;
      if (!concern_.lists(finding)) continue;
      ++listed_;
      std::vector<std::string>& results = results_[rule.level];
      if (results.size() == most_results) continue;
      rules_.emplace(rule.id, &rule);
      const std::string text = fmt::format("{}: {}; {} ({})", checked.source.where(finding),
                                           finding.message, finding.mend(), finding.spec());
      const json::Object location{{"physicalLocation", place(checked.source, finding)}};
      const json::Value result = json::Object{{"ruleId", rule.id},
                                              {"level", name(rule.level)},
                                              {"message", message(text)},
                                              {"locations", json::Array(1, location)}};
      results.push_back(serialize(result, json::Layout::one_line));
    }
  }

  void add_unreadable(const std::string& path, std::string_view cause) override {
    add(as_unreadable(path, cause));
    has_read_all_ = false;
  }

  void add_call(const std::string& /*path*/, const carrier::Call& call) override {
    calls_.add(call);
  }

  void finish() override {
    std::size_t written = 0;
    for (const auto& [level, results] : results_) {
      for (const std::string& result : results) {
        if (written < most_results) write_output("", (written++ == 0 ? "\n" : ",\n") + result);
      }
    }
    json::Value invocation = json::Object{{"executionSuccessful", has_read_all_}};
    if (listed_ > written) {
      const std::string text =
          fmt::format("{} are left out of the SARIF file, the least grave first",
                      counted(listed_ - written, "result"));
      fmt::print(stderr, "pidflo: {}\n", text);
      invocation.set("toolExecutionNotifications",
                     json::Array(1, json::Object{{"message", message(text)}}));
    }
    const json::Object properties{
        {"policies", json::Array(concern_.policies.begin(), concern_.policies.end())},
        {"callsJudged", calls_.judged},
        {"callsPassedOver", calls_.passed_over}};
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
    const json::Object rest{{"invocations", json::Array(1, invocation)},
                            {"properties", properties},
                            {"tool", json::Object{{"driver", driver}}}};
    write_output("",
                 fmt::format("\n], {}]}}\n", serialize(rest, json::Layout::one_line).substr(1)));
  }

 private:
  static constexpr std::size_t most_results = 25'000;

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
  std::map<Level, std::vector<std::string>, std::greater<>> results_;
  std::size_t listed_ = 0;
  bool has_read_all_ = true;
  CallCount calls_;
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
