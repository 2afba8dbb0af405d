#pragma once

#include <array>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "run/runner.hpp"

namespace pidflo::conformance {

/// The gravest first.
enum class Harm { wrong_place, crash, privacy, lost_detail, refusal, form };

inline constexpr std::array<std::string_view, 6> harm_names = {
    "wrong place", "crash or hang",       "wrong privacy rule",
    "lost detail", "refused valid input", "breach of form"};

constexpr std::string_view name(Harm harm) { return harm_names[static_cast<int>(harm)]; }

/// One thing that an implementation does wrong, with every case that shows it.
struct Cause {
  std::string where;  ///< Such as "read-xml", "write-lldp" or "xml-to-dhcp4".
  std::string what;   ///< Such as "axes-swapped" or "refused/comment".
  std::string title;
  Harm harm = Harm::form;
  const Rule* rule = nullptr;  ///< The one that this behaviour breaks.
  std::vector<const CaseResult*> results;

  const CaseResult* example = nullptr;
  const meaning::Difference* difference = nullptr;  ///< Of the example, if one shows the cause.
  double metres = 0;                                ///< How far it moves the place of the example.
  CaseLevel level = CaseLevel::interpretation;      ///< The highest among its cases.
  std::vector<std::string> blocks;  ///< The profiles that have a `must` case among its cases.
  std::vector<std::string> earns;   ///< Those of them that nothing else keeps from conformance.

  /// The same for the same behaviour in any run.
  std::string id() const { return where + '/' + what; }
};

/// Each failure, crash and timeout is in at least one. The gravest comes first. They point into
/// the run.
std::vector<Cause> find_causes(const Run& run);

/// The causes of one result that none of the `known` ids stands for. `passing` results of the same
/// conversion show what its input has that others lack.
std::vector<Cause> new_causes_of(const CaseResult& result,
                                 std::span<const CaseResult* const> passing,
                                 const std::set<std::string>& known);

}  // namespace pidflo::conformance
