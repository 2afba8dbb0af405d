#include <fmt/format.h>

#include <filesystem>
#include <set>

#include "commands.hpp"
#include "corpus_export.hpp"
#include "io/errors.hpp"
#include "io/json_file.hpp"
#include "program/files.hpp"
#include "run/sample.hpp"
#include "suite/vector_file.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// Writes the files of one case, and returns its entry in the index.
json::Value export_case(const std::filesystem::path& folder, const Case& test) {
  const Vector& vector = *test.vector;
  const auto save = [&](const std::string& stem, Medium medium, std::string_view bytes) {
    std::string path = fmt::format("cases/{}/{}.{}", vector.id, stem, name(medium));
    write_file(folder / path, bytes);
    return path;
  };
  const auto [from, to] = test.conversion;
  json::Value entry = json::Object{
      {"id", test.id},
      {"profile", test.profile},
      {"level", name(test.level)},
      {"expect", name(vector.expect)},
      {"features", json_list(test.features().names())},
      {"clause", test.clause()},
      {"from", name(from)},
      {"to", name(to)},
      {"input", save(from == vector.input.format ? "input" : "meaning", from, test.input())},
  };
  if (test.is_must()) entry.set("tier", name(vector.tier));
  if (vector.scope != Scope::everything) entry.set("scope", name(vector.scope));
  if (!vector.locale.empty()) entry.set("locale", vector.locale);
  if (vector.meaning.is_null()) return entry;
  if (to.is_place) entry.set("places", vector.places);
  if (!to.is_place && !vector.readings.empty()) entry.set("readings", vector.readings);

  const std::string meaning = json::serialize(vector.meaning, json::Layout::indented);
  entry.set("meaning", save("meaning", Format::json, meaning));
  json::Array encodings;
  for (const std::string_view bytes : test.encodings()) {
    encodings.emplace_back(save(fmt::format("expected-{}", encodings.size() + 1), to, bytes));
  }
  if (!encodings.empty()) entry.set("encodings", std::move(encodings));
  return entry;
}

void require_new_or_empty(const std::filesystem::path& folder) {
  if (folder.empty() ||
      (exists(folder) && (!is_directory(folder) || !std::filesystem::is_empty(folder)))) {
    throw UsageError(fmt::format("{} is not a new or empty folder", quote(folder.string())));
  }
}

}  // namespace

int export_sample_command(const SuiteOptions& options, const std::string& folder, Format format) {
  require_new_or_empty(folder);
  const Suite suite = options.suite();
  const std::vector<const Case*> cases = choose_sample(suite, format, options.selection());
  if (cases.empty())
    throw UsageError(fmt::format("no location of the sample is selected for {}", name(format)));
  write_sample(folder, suite, cases);
  print(fmt::format("{}/README.txt lists {} to key in\n", printable(folder),
                    counted(cases.size(), "location")));
  return exit_success;
}

int export_command(const SuiteOptions& options, const std::string& folder, bool as_corpus) {
  const std::filesystem::path root(folder);
  require_new_or_empty(root);
  const Suite suite = options.suite();
  const std::vector<const Case*> cases = suite.select(options.selection());
  if (cases.empty()) throw UsageError("no case is selected");
  if (as_corpus) {
    const std::size_t seeds = export_corpus(cases, root);
    if (seeds == 0) throw UsageError("no selected case makes a seed");
    print(fmt::format("Exported {} to {}\n", counted(seeds, "seed"), printable(folder)));
    return exit_success;
  }

  json::Array entries;
  std::vector<Vector> vectors;
  std::set<const Vector*> exported;
  for (const Case* test : cases) {
    entries.push_back(export_case(root, *test));
    if (exported.insert(test->vector).second) vectors.push_back(*test->vector);
  }
  json::Value index = json::Object{{"version", 1},
                                   {"suite", json::Object{{"version", version()},
                                                          {"edition", suite.edition()},
                                                          {"sha256", suite.digest()}}}};
  index.set("cases", std::move(entries));
  write_file(root / "index.json", json::serialize(index, json::Layout::indented) + '\n');
  write_file(root / "vectors.json", write_vectors(vectors));
  for (const EmbeddedFile& schema : schema_files()) {
    write_file(root / "schemas" / schema.name, schema.content);
  }
  print(fmt::format("Exported {} to {}\n", counted(cases.size(), "case"), printable(folder)));
  return exit_success;
}

}  // namespace pidflo::conformance
