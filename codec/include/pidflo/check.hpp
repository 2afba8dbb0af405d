#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"

// What `pidflo check` and `pidflo resolve` do, for your own tests. Link `pidflo::check`.

namespace pidflo::check {

/// Holds a document to every rule. To those that `Codec::read` applies, it adds the XML schemas,
/// the profile of RFC 5491, and the rules that need geometry.
///
/// Keep one for many documents, since it compiles the schemas once. Use one for each thread.
class Checker {
 public:
  /// Validates XML against pidflo's own schemas, which are compiled in.
  Checker();

  /// Validates XML against this schema instead. It and its imports must be local files.
  static Result<Checker> with_schema(const std::filesystem::path& path);

  Checker(Checker&&) noexcept;
  Checker& operator=(Checker&&) noexcept;
  ~Checker();

  /// From now on, also applies the rules of a policy, such as "emergency" or "cldxf-us". Returns
  /// false if there is none of that name.
  bool add_policy(std::string_view name);

  /// The findings are sorted by place, each fault once. There is a value unless the reader refused,
  /// so a value does not mean that the document conforms: look for findings of `Level::error`.
  Result<Document> check(Format format, std::string_view input);

  /// Every schema violation, also those that `check` reports under a more telling rule. XML that is
  /// not well-formed has none; `check` refuses it.
  std::vector<Finding> schema_violations(std::string_view xml);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

struct ResolveOptions {
  /// The xs:dateTime to which a moving reference is followed. Empty: the location's own timestamp.
  std::string at;
  /// Where a civic reference is: latitude, longitude and optionally altitude.
  std::optional<Position> origin;
};

/// Turns each relative location into an absolute one, whose shape holds every place that it can
/// mean. An offset from a civic reference stays relative unless there is an `origin`. Other
/// locations pass through.
///
/// Validates `document` first, so one built in code gets the same refusals as one that was read.
Result<Document> resolve(const Document& document, const ResolveOptions& options = {});

}  // namespace pidflo::check
