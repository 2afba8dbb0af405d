#include "pidflo/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "check_report.hpp"
#include "commands.hpp"
#include "expectation.hpp"
#include "model/findings.hpp"
#include "model/rules/carrier.hpp"
#include "model/rules/general.hpp"
#include "model/rules/xml.hpp"
#include "policy/emergency.hpp"
#include "text/strings.hpp"

namespace pidflo::cli {
namespace {

/// The files below a folder in name order, without hidden ones.
std::vector<std::string> files_below(const std::string& folder) {
  std::vector<std::string> files;
  try {
    for (std::filesystem::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
      if (entry->path().filename().string().starts_with('.')) {
        entry.disable_recursion_pending();
      } else if (entry->is_regular_file()) {
        files.push_back(entry->path().string());
      }
    }
  } catch (const std::filesystem::filesystem_error& error) {
    throw UsageError(fmt::format("cannot list {}: {}", printable(folder), error.code().message()));
  }
  std::ranges::sort(files);
  return files;
}

/// A folder of locations often has its description and its maps beside them.
bool is_companion_file(const std::filesystem::path& path) {
  constexpr auto extensions = std::to_array<std::string_view>(
      {".md", ".rst", ".tsv", ".csv", ".xsd", ".html", ".pdf", ".png", ".jpg", ".jpeg", ".svg"});
  const std::string stem = lower_case(path.stem().string());
  return stem == "readme" || stem == "license" ||
         std::ranges::count(extensions, lower_case(path.extension().string())) > 0;
}

check::Checker make_checker(const std::string& schema) {
  if (schema.empty()) return {};
  Result<check::Checker> loaded = check::Checker::with_schema(schema);
  if (loaded.value) return std::move(*loaded.value);
  throw UsageError(fmt::format("cannot use the schema {}: {}", printable(schema),
                               loaded.findings.front().message));
}

Concern concern_of(const CheckOptions& options) {
  Concern concern{.policies = {options.policies.begin(), options.policies.end()},
                  .failing_level = options.fail_on == "warning" ? Level::warning : Level::error,
                  .lists_notes = options.verbose};
  for (const std::string& id : options.ignored) {
    const Rule* rule = rule_by_id(id);
    if (rule == nullptr)
      throw UsageError(fmt::format("--ignore {} is no rule; pidflo rules lists them", quote(id)));
    concern.ignored.insert(rule);
  }
  return concern;
}

std::unique_ptr<CheckReport> make_report(std::string_view kind, const Concern& concern) {
  if (kind == "json") return make_json_report(concern);
  if (kind == "junit") return make_junit_report(concern);
  if (kind == "sarif") return make_sarif_report(concern);
  return make_text_report(concern);
}

/// A HELD response with only location URIs cannot be converted, but is valid (RFC 5985 §6.5).
/// Takes out the refusal, and returns whether there was one.
bool excuse_reference(std::vector<Finding>& findings) {
  return std::ranges::count(findings, &xml_rules["held-location-uri"], &Finding::rule) > 0 &&
         std::erase_if(findings, [](const Finding& finding) {
           return finding.rule == &general_rules["location-present"] &&
                  finding.element == "locationResponse";
         }) > 0;
}

carrier::CallPolicy call_policy(const CheckOptions& options) {
  const bool is_emergency = std::ranges::count(options.policies, "emergency") > 0;
  if (!is_emergency && !options.emergency_numbers.empty())
    throw UsageError("--emergency-number has an effect only with --policy emergency");
  return {is_emergency, options.emergency_numbers};
}

class CheckRun {
 public:
  explicit CheckRun(const CheckOptions& options)
      : wanted_{options.from, call_policy(options)},
        checker_(make_checker(options.schema)),
        concern_(concern_of(options)),
        report_(make_report(options.report, concern_)) {
    for (const std::string& policy : options.policies) checker_.add_policy(policy);
    if (!options.expected.empty()) expectation_.emplace(options.expected);
  }

  void check_path(const std::string& path) {
    going_on_after_errors(path, [&] {
      std::error_code ignored;
      std::filesystem::is_directory(path, ignored) ? check_folder(path) : check_file(path);
    });
  }

  ExitCode finish() {
    report_->finish();
    return exit_code_;
  }

 private:
  /// One unreadable file does not hide the findings in the others.
  void going_on_after_errors(const std::string& path, const std::function<void()>& work) {
    try {
      work();
    } catch (const UsageError& error) {
      fmt::print(stderr, "pidflo: {}\n", error.what());
      report_->add_unreadable(path, error.what());
      exit_code_ = ExitCode::usage;
    }
  }

  void check_folder(const std::string& folder) {
    bool checked_any = false;
    for (const std::string& file : files_below(folder)) {
      if (is_companion_file(file)) {
        fmt::print(stderr, "pidflo: skipping {}, by its name\n", printable(file));
        continue;
      }
      going_on_after_errors(file, [&] { check_file(file); });
      checked_any = true;
    }
    if (!checked_any) throw UsageError(printable(folder) + " holds no file to check");
  }

  void check_file(const std::string& path) {
    std::size_t index = 0;
    bool has_location = false;
    wanted_.calls.report = [&](const carrier::Call& call) {
      report_->add_call(shown_name(path), call);
    };
    for_each_item(path, wanted_, [&](Item item) {
      Checked checked{std::move(item.source), item.format, 0, std::move(item.findings)};
      if (item.format) {
        if (item.in_container) checked.index = ++index;
        Result<Document> result = checker_.check(*item.format, item.bytes);
        if (excuse_reference(result.findings)) checked.format.reset();
        std::erase_if(result.findings, [&](const Finding& each) {
          return item.has_matched_providers &&
                 each.rule == &emergency_rules["call-data-provider-block"];
        });
        if (expectation_ && result.value) expectation_->compare(*result.value, result.findings);
        has_location |= result.value.has_value();
        checked.source.renumber(result.findings);
        std::ranges::move(result.findings, std::back_inserter(checked.findings));
        checked.document = std::move(result.value);
      }
      report(checked);
      return true;
    });
    if (!expectation_ || has_location) return;
    Findings findings;
    findings.add(carrier_rules["location-expected"], {}, "no location can be read to compare");
    findings.advise("give the document itself, or a capture that has it by value");
    report({{shown_name(path)}, std::nullopt, 0, std::move(findings.list())});
  }

  void report(const Checked& checked) {
    if (std::ranges::any_of(checked.findings,
                            [&](const Finding& each) { return concern_.fails(each); }))
      exit_code_ = std::max(exit_code_, ExitCode::failed);
    report_->add(checked);
  }

  carrier::Wanted wanted_;
  check::Checker checker_;
  std::optional<Expectation> expectation_;
  Concern concern_;
  std::unique_ptr<CheckReport> report_;
  ExitCode exit_code_ = ExitCode::success;
};

}  // namespace

ExitCode run_check(const CheckOptions& options) {
  CheckRun run(options);
  for (const std::string& path : options.paths) run.check_path(path);
  return run.finish();
}

}  // namespace pidflo::cli
