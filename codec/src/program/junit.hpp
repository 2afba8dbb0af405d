#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// JUnit XML, in pieces, so that a long report need not be held in memory. Every function escapes
// the text that it is given.

namespace pidflo::junit {

struct Case {
  enum class Result { passed, failure, error, skipped };

  std::string_view class_name;
  std::string_view name;
  Result result = Result::passed;
  std::string_view type;  ///< Of a failure or an error.
  std::string message;    ///< Why it did not pass.
  std::string details;    ///< Of a failure or an error.
  std::string output;
};

/// Counts its cases, since the start tag has to state their numbers.
class Suite {
 public:
  /// The element for one more case.
  [[nodiscard]] std::string add(const Case& test);

  /// To be called once every case is added.
  std::string start_tag(std::string_view name) const;
  static constexpr std::string_view end_tag = "  </testsuite>\n";

 private:
  std::size_t tests_ = 0;
  std::size_t failures_ = 0;
  std::size_t errors_ = 0;
  std::size_t skipped_ = 0;
};

std::string document_start(std::string_view name);
inline constexpr std::string_view document_end = "</testsuites>\n";

}  // namespace pidflo::junit
