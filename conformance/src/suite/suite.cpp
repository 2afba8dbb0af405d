#include "suite/suite.hpp"

#include <fmt/format.h>
#include <sha2.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <future>
#include <iterator>
#include <unordered_map>

#include "io/errors.hpp"
#include "program/files.hpp"
#include "suite/vector_file.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string digest_of(std::span<const EmbeddedFile> files) {
  SHA2_CTX context;
  SHA256Init(&context);
  for (const EmbeddedFile& file : files) {
    SHA256Update(&context, reinterpret_cast<const std::uint8_t*>(file.content.data()),
                 file.content.size());
  }
  std::array<char, SHA256_DIGEST_STRING_LENGTH> hex{};
  return SHA256End(&context, hex.data());
}

std::vector<std::string> vector_files_at(const std::string& path) {
  std::error_code reported_on_reading;
  if (!std::filesystem::is_directory(path, reported_on_reading)) return {path};
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
    if (!entry.is_directory() && lower_case(entry.path().extension().string()) == ".json") {
      names.push_back(entry.path().string());
    }
  }
  if (names.empty()) throw UsageError(fmt::format("{} holds no .json file", printable(path)));
  std::ranges::sort(names);
  return names;
}

}  // namespace

Suite Suite::built_in(int edition) {
  std::vector<EmbeddedFile> files(corpus_files().begin(), corpus_files().end());
  std::ranges::copy(generated_files(), std::back_inserter(files));
  return {files, true, edition};
}

Suite Suite::load(std::span<const std::string> paths, int edition) {
  if (paths.empty()) return built_in(edition);
  std::vector<std::pair<std::string, std::string>> texts;
  for (const std::string& path : paths) {
    for (const std::string& file : vector_files_at(path)) {
      texts.emplace_back(file, read_text_file(file));
    }
  }
  std::vector<EmbeddedFile> files;
  files.reserve(texts.size());
  for (const auto& [file, text] : texts) files.push_back({file, text});
  return {files, false, edition};
}

Suite::Suite(std::span<const EmbeddedFile> files, bool is_built_in, int edition)
    : is_built_in_(is_built_in), edition_(edition) {
  // Large files are read side by side, since every command waits for them.
  constexpr std::size_t large = 1 << 20;
  std::vector<std::future<std::vector<Vector>>> parts;
  for (const EmbeddedFile& file : files) {
    parts.push_back(
        std::async(file.content.size() > large ? std::launch::async : std::launch::deferred,
                   read_vectors, file.name, file.content));
  }
  digest_ = digest_of(files);
  for (auto& part : parts) std::ranges::move(part.get(), std::back_inserter(vectors_));

  std::unordered_map<std::string_view, const Vector*> by_id;
  for (const Vector& vector : vectors_) {
    if (const auto [first, is_new] = by_id.emplace(vector.id, &vector); !is_new) {
      throw UsageError(fmt::format("{}: the id \"{}\" is already used at {}", vector.place,
                                   vector.id, first->second->place));
    }
    std::vector<Case> cases = cases_of(vector);
    if (cases.empty()) {
      throw UsageError(fmt::format("{}: \"to\" leaves the vector without a case", vector.place));
    }
    std::ranges::move(cases, std::back_inserter(cases_));
  }
  if (is_built_in) keep_to_edition();
}

void Suite::keep_to_edition() {
  std::array<std::vector<Case>, latest_edition + 1> by_first_edition;
  for (Case& test : cases_) {
    const auto level_in = [&](int edition) {
      return edition == latest_edition ? test.level : level_in_edition(edition, test.id);
    };
    if (!level_in(edition_)) continue;
    int first = first_edition;
    while (!level_in(first)) ++first;
    // A level that was lowered since is a correction, and holds in every edition.
    test.level = std::max(test.level, *level_in(edition_));
    test.since = first;
    while (test.is_must() && level_in(test.since) != CaseLevel::must) ++test.since;
    by_first_edition.at(first).push_back(std::move(test));
  }
  cases_.clear();
  for (std::vector<Case>& part : by_first_edition)
    std::ranges::move(part, std::back_inserter(cases_));
}

}  // namespace pidflo::conformance
