#pragma once

#include <fmt/format.h>

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "pidflo/finding.hpp"

namespace pidflo {

/// The place of a finding.
struct Where {
  Where() = default;
  Where(Origin at, std::string_view in = {}) : origin(at), element(in) {}

  Origin origin;
  std::string_view element;
};

/// Collects what a reader, writer or check finds, and whether its result may be used. Recording is
/// marked cold, which moves the making of messages out of the readers' paths.
class Findings {
 public:
  /// Records something that leaves the result usable.
  template <class... Args>
  [[gnu::cold]] void add(const Rule& rule, Where where, fmt::format_string<Args...> message,
                         Args&&... args) {
    record(rule, where, message, fmt::make_format_args(args...), false);
  }

  /// Records why there can be no result. Returns `nullopt` for the caller to pass on.
  template <class... Args>
  [[gnu::cold]] std::nullopt_t refuse(const Rule& rule, Where where,
                                      fmt::format_string<Args...> message, Args&&... args) {
    record(rule, where, message, fmt::make_format_args(args...), true);
    return std::nullopt;
  }

  /// Refuses for a reason that is already recorded.
  void withhold_result() { refused_ = true; }

  /// Takes over the findings of a part of the work, and its refusal.
  void merge(Findings other);

  bool refused() const { return refused_; }
  const std::vector<Finding>& list() const { return list_; }
  std::vector<Finding>& list() { return list_; }

  /// The findings, with `value` unless it was refused.
  template <class T>
  Result<T> result(T value) && {
    return {refused_ ? std::nullopt : std::optional<T>(std::move(value)), std::move(list_)};
  }

 private:
  void record(const Rule& rule, Where where, fmt::string_view message, fmt::format_args args,
              bool refusal);

  std::vector<Finding> list_;
  bool refused_ = false;
};

bool has_error(const std::vector<Finding>& findings);

}  // namespace pidflo
