#include "suite/suite.hpp"

#include <fmt/format.h>
#include <sha2.h>

#include <algorithm>
#include <array>
#include <filesystem>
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

Suite Suite::built_in() {
  std::vector<EmbeddedFile> files(corpus_files().begin(), corpus_files().end());
  std::ranges::copy(generated_files(), std::back_inserter(files));
  return {files, true};
}

Suite Suite::load(std::span<const std::string> paths) {
  if (paths.empty()) return built_in();
  std::vector<std::pair<std::string, std::string>> texts;
  for (const std::string& path : paths) {
    for (const std::string& file : vector_files_at(path)) {
      texts.emplace_back(file, read_text_file(file));
    }
  }
  std::vector<EmbeddedFile> files;
  files.reserve(texts.size());
  for (const auto& [file, text] : texts) files.push_back({file, text});
  return {files, false};
}

Suite::Suite(std::span<const EmbeddedFile> files, bool is_built_in)
    : is_built_in_(is_built_in), digest_(digest_of(files)) {
  for (const EmbeddedFile& file : files) {
    std::ranges::move(read_vectors(file.name, file.content), std::back_inserter(vectors_));
  }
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
}

}  // namespace pidflo::conformance
