#include "suite/edition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>

#include "io/wording.hpp"

namespace pidflo::conformance {
namespace {

struct EditionRecord {
  std::unordered_map<std::string_view, CaseLevel> levels;
  std::set<std::string_view> writer_rules;
};

std::vector<std::string_view> edition_lines(int edition, std::string_view file) {
  const std::string path = fmt::format("{}/{}", edition, file);
  return lines_of(std::ranges::find(edition_files(), path, &EmbeddedFile::name)->content);
}

EditionRecord read_record(int edition) {
  EditionRecord record;
  for (const std::string_view line : edition_lines(edition, "cases.tsv")) {
    const std::size_t tab = line.find('\t');
    const auto level = std::ranges::find(level_names, line.substr(tab + 1)) - level_names.begin();
    record.levels.emplace(line.substr(0, tab), static_cast<CaseLevel>(level));
  }
  for (const std::string_view id : edition_lines(edition, "writer-rules.txt")) {
    record.writer_rules.insert(id);
  }
  return record;
}

const EditionRecord& record_of(int edition) {
  static const auto records = [] {
    std::array<EditionRecord, latest_edition - first_edition> all;
    for (int number = first_edition; EditionRecord & record : all) record = read_record(number++);
    return all;
  }();
  return records.at(edition - first_edition);
}

}  // namespace

std::optional<CaseLevel> level_in_edition(int edition, std::string_view case_id) {
  const auto& levels = record_of(edition).levels;
  const auto found = levels.find(case_id);
  return found == levels.end() ? std::nullopt : std::optional(found->second);
}

int binds_writers_since(const Rule& rule) {
  int edition = first_edition;
  while (edition < latest_edition && !record_of(edition).writer_rules.contains(rule.id)) ++edition;
  return edition;
}

}  // namespace pidflo::conformance
