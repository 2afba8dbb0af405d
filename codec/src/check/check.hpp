#pragma once

#include <filesystem>
#include <memory>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"

namespace pidflo::check {

/// Holds a document to every rule: those of its format, the XML schemas, and the profile.
///
/// Keep one for many documents, since it compiles the schemas once. Use one for each thread.
class Checker {
 public:
  /// Validates XML against the schemas of `schemas/xsd`, which are compiled in.
  Checker();

  /// Validates XML against this schema instead. It and its imports must be local files.
  static Result<Checker> with_schema(const std::filesystem::path& path);

  Checker(Checker&&) noexcept;
  Checker& operator=(Checker&&) noexcept;
  ~Checker();

  /// The findings are sorted by place, each fault once. There is a value unless the reader refused.
  Result<Document> check(Format format, std::string_view input);

  /// Every schema violation in well-formed XML, also those that `check` reports under a more
  /// telling rule.
  std::vector<Finding> schema_violations(std::string_view xml);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace pidflo::check
