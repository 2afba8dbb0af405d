#include "report/stored_report.hpp"

#include <climits>

#include "report/phrases.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

class ReportReader {
 public:
  explicit ReportReader(const JsonFile& file) : file_(file) {}

  StoredReport read() const {
    const json::Value& root = file_.root();
    const json::Value& suite = file_.member(root, "suite");
    const json::Value& product = file_.member(root, "implementation");
    StoredReport report{
        .product = implementation_name({text(product, "name"), text(product, "version")}),
        .build = root.find("build") != nullptr ? text(root, "build") : "",
        .edition = number_or(suite, "edition", first_edition),
        .digest = text(suite, "sha256"),
        .is_complete = file_.get<bool>(root, "complete"),
        .has_marks = number_or(root, "marks", 0) == marks_version,
        .has_cause_ids = root.find("causeIds") != nullptr};
    for (const json::Value& entry : file_.get<json::Array>(root, "profiles"))
      report.profiles[text(entry, "name")] = profile(entry);
    for (const json::Value& entry : file_.get<json::Array>(root, "cases"))
      report.results[text(entry, "id")] = result(entry);
    if (root.find("causes") == nullptr) return report;
    for (const json::Value& entry : file_.get<json::Array>(root, "causes"))
      report.causes.emplace_back(text(entry, "id"), text(entry, "title"));
    return report;
  }

 private:
  std::string text(const json::Value& object, std::string_view key) const {
    return printable(file_.get<std::string>(object, key));
  }

  int number_or(const json::Value& object, std::string_view key, int otherwise) const {
    return object.find(key) != nullptr ? static_cast<int>(file_.count(object, key, INT_MAX))
                                       : otherwise;
  }

  template <class Enum>
  Enum choice(const json::Value& object, std::string_view key,
              std::span<const std::string_view> names) const {
    return file_.choice<Enum>(file_.member(object, key), key, names);
  }

  Tally must_tally(const json::Value& object) const {
    Tally tally;
    for (std::size_t i = 0; i < outcome_names.size(); ++i)
      tally.counts.at(i) = file_.count(file_.member(object, "must"), outcome_names.at(i), INT_MAX);
    return tally;
  }

  ProfileResult profile(const json::Value& entry) const {
    ProfileResult profile{text(entry, "name"), choice<Verdict>(entry, "verdict", verdict_names)};
    profile.tallies.levels[static_cast<int>(CaseLevel::must)] = must_tally(entry);
    // The first edition had no tiers.
    if (entry.find("tiers") == nullptr) return profile;
    for (std::size_t i = 0; i < tier_names.size(); ++i) {
      const json::Value& tier = file_.member(*entry.find("tiers"), tier_names.at(i));
      profile.tiers.at(i) = {choice<Verdict>(tier, "verdict", verdict_names), must_tally(tier)};
    }
    return profile;
  }

  StoredReport::Result result(const json::Value& entry) const {
    StoredReport::Result result{
        text(entry, "profile"), choice<CaseLevel>(entry, "level", level_names),
        choice<Outcome>(entry, "outcome", outcome_names), number_or(entry, "since", first_edition)};
    if (entry.find("marks") == nullptr) return result;
    for (const json::Value& mark : file_.get<json::Array>(entry, "marks")) {
      result.marks.push_back(
          {text(mark, "subject"), text(mark, "digest"), number_or(mark, "since", first_edition)});
    }
    return result;
  }

  const JsonFile& file_;
};

}  // namespace

StoredReport StoredReport::read(const JsonFile& file) { return ReportReader(file).read(); }

}  // namespace pidflo::conformance
