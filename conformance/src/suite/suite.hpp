#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "suite/case.hpp"
#include "text/embedded_file.hpp"

namespace pidflo::conformance {

/// Vectors and their cases. Loading throws `UsageError` on a faulty file or a repeated id.
class Suite {
 public:
  /// The vectors compiled into the program. Only these can earn a profile.
  static Suite built_in(int edition = latest_edition);

  /// The vectors in these files, and in the `.json` files below these folders. Without a path, the
  /// built-in ones.
  static Suite load(std::span<const std::string> paths, int edition = latest_edition);

  Suite(Suite&&) = default;
  Suite& operator=(Suite&&) = default;

  bool is_built_in() const { return is_built_in_; }
  int edition() const { return edition_; }
  const std::vector<Vector>& vectors() const { return vectors_; }

  /// Those of earlier editions come first.
  const std::vector<Case>& cases() const { return cases_; }

  /// SHA-256 of the vector files, in hex.
  const std::string& digest() const { return digest_; }

 private:
  Suite(std::span<const EmbeddedFile> files, bool is_built_in, int edition);
  void keep_to_edition();

  bool is_built_in_;
  int edition_;
  std::vector<Vector> vectors_;
  std::vector<Case> cases_;
  std::string digest_;
};

/// The files of corpus/vectors, those that the generators wrote, and those of schemas.
std::span<const EmbeddedFile> corpus_files();
std::span<const EmbeddedFile> generated_files();
std::span<const EmbeddedFile> schema_files();

}  // namespace pidflo::conformance
