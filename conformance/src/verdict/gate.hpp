#pragma once

#include <optional>
#include <vector>

#include "run/result.hpp"
#include "verdict/known_failures.hpp"

namespace pidflo::conformance {

/// Decides which results make a run fail.
class Gate {
 public:
  Gate() = default;

  /// `fail_on` is the lowest level whose every fault counts.
  explicit Gate(std::optional<KnownFailures> list, CaseLevel fail_on = CaseLevel::must);

  const std::optional<KnownFailures>& list() const { return list_; }

  /// Whether there is a list, and it says of each case how it fails.
  bool is_exact() const { return is_exact_; }

  bool is_listed(const Case& test) const;

  /// Those that the list does not excuse.
  std::vector<Mark> unlisted_marks(const CaseResult& result) const;

  /// Whether it is listed, and fails in no further way that the list could have known.
  bool is_known(const CaseResult& result) const;

  /// Whether it fails only in ways that the list's edition did not yet object to.
  bool is_newer_than_list(const CaseResult& result) const;

  /// Whether this result alone makes the run fail.
  bool is_blocking(const CaseResult& result) const;

 private:
  std::optional<KnownFailures> list_;
  KnownFailures::Excuses excuses_;
  bool is_exact_ = false;
  CaseLevel fail_on_ = CaseLevel::must;
};

}  // namespace pidflo::conformance
