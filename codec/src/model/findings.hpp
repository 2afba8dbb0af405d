#pragma once

#include <fmt/format.h>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/loss.hpp"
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
    record(rule, where, text_of(message), fmt::make_format_args(args...), false);
  }

  /// Records why there can be no result. Returns `nullopt` for the caller to pass on.
  template <class... Args>
  [[gnu::cold]] std::nullopt_t refuse(const Rule& rule, Where where,
                                      fmt::format_string<Args...> message, Args&&... args) {
    record(rule, where, text_of(message), fmt::make_format_args(args...), true);
    return std::nullopt;
  }

  /// Records a loss under the rule that it falls under. The message is a whole sentence.
  template <class... Args>
  [[gnu::cold]] void lose(Loss loss, Where where, fmt::format_string<Args...> message,
                          Args&&... args) {
    record_losses({loss}, where, fmt::vformat(text_of(message), fmt::make_format_args(args...)));
  }

  /// Records "left out: " and then `what`, which names the part and gives the cause.
  template <class... Args>
  [[gnu::cold]] void leave_out(Part part, Where where, fmt::format_string<Args...> what,
                               Args&&... args) {
    record_losses({{part, Fate::left_out}}, where,
                  "left out: " + fmt::vformat(text_of(what), fmt::make_format_args(args...)));
  }

  /// Refuses to write, because the format has no way to give `part`.
  template <class... Args>
  [[gnu::cold]] std::nullopt_t cannot_carry(Part part, Where where,
                                            fmt::format_string<Args...> message, Args&&... args) {
    lose({part, Fate::refused}, where, message, std::forward<Args>(args)...);
    return std::nullopt;
  }

  /// One finding for one or more losses that fall under the same rule.
  void record_losses(std::vector<Loss> losses, Where where, std::string message);

  /// Gives the finding just recorded a clause or advice that fits it better than its rule's does.
  void cite(std::string_view spec);
  void advise(std::string mend);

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
  /// fmt 9 has only the conversion, which fmt 12 deprecates.
  static fmt::string_view text_of(const auto& format_string) {
#if FMT_VERSION >= 100000
    return format_string.get();
#else
    return format_string;
#endif
  }

  void record(const Rule& rule, Where where, fmt::string_view message, fmt::format_args args,
              bool refusal);
  /// Takes note of a refusal, and says whether there is room for the finding.
  bool admit(const Rule& rule, Origin origin, bool refusal);

  std::vector<Finding> list_;
  std::size_t notes_ = 0;
  std::size_t others_ = 0;
  bool refused_ = false;
  bool last_admitted_ = false;
};

bool has_error(std::span<const Finding> findings);

}  // namespace pidflo
