#include "suite/edition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/wording.hpp"

namespace pidflo::conformance {
namespace {

std::vector<std::string_view> edition_lines(int edition, std::string_view file) {
  const std::string path = fmt::format("{}/{}", edition, file);
  return lines_of(std::ranges::find(edition_files(), path, &EmbeddedFile::name)->content);
}

}  // namespace

std::vector<std::pair<std::string_view, CaseLevel>> cases_in_edition(int edition) {
  std::vector<std::pair<std::string_view, CaseLevel>> cases;
  for (const std::string_view line : edition_lines(edition, "cases.tsv")) {
    const std::size_t tab = line.find('\t');
    cases.emplace_back(line.substr(0, tab), named<CaseLevel>(line.substr(tab + 1), level_names));
  }
  return cases;
}

int demanded_since(const Rule& rule) {
  static const auto first_editions = [] {
    std::map<std::string_view, int> editions;
    for (int edition = first_edition; edition < latest_edition; ++edition) {
      for (const std::string_view id : edition_lines(edition, "writer-rules.txt")) {
        editions.emplace(id, edition);
      }
    }
    return editions;
  }();
  const auto found = first_editions.find(rule.id);
  return found != first_editions.end() ? found->second : latest_edition;
}

}  // namespace pidflo::conformance
