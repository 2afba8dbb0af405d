#pragma once

#include <gtest/gtest.h>

#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "support/support.hpp"
#include "text/strings.hpp"
#include "verdict/assessment.hpp"

namespace pidflo::conformance {

inline ::testing::AssertionResult has(std::string_view text, std::string_view part) {
  if (text.find(part) != std::string_view::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << quote(part) << " is not in:\n" << text;
}

/// The text with the first `from` replaced. Throws if there is none.
inline std::string with(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

/// The message of the error that `action` throws, or nothing.
template <class Error, class Action>
std::string error_from(const Action& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return {};
}

inline const Suite& built_in_suite() {
  static const Suite suite = Suite::built_in();
  return suite;
}

inline std::string conform_path() { return testing::program_path("pidflo-conform").string(); }
inline std::string mutant_path() { return testing::program_path("pidflo-mutant").string(); }

inline testing::ProgramRun conform(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), conform_path());
  return testing::run_program(arguments);
}

inline const Case& built_in_case(std::string_view id) { return *built_in_suite().find(id); }

/// The vector of each case, once.
inline std::vector<const Vector*> built_in_vectors() {
  std::vector<const Vector*> vectors;
  std::set<const Vector*> seen;
  for (const Case* test : built_in_suite().select()) {
    if (seen.insert(test->vector).second) vectors.push_back(test->vector);
  }
  return vectors;
}

inline Assessment assess_run(const Suite& suite, Run run, const RunPlan& plan = {},
                             Gate gate = {}) {
  FollowUps follow_ups(plan, std::chrono::hours(1));
  return assess(suite, std::move(run), follow_ups, std::move(gate));
}

/// Runs an adapter of this process over the selected cases.
template <class AdapterType, class... Arguments>
Assessment assess_adapter(const Suite& suite, const Selection& selection, Arguments... arguments) {
  const RunPlan plan{[&] { return std::make_unique<AdapterType>(arguments...); }};
  Run run = run_cases(suite, {.selection = selection}, plan);
  const bool is_given_up = !run.abandoned.empty();
  return assess_run(suite, std::move(run), is_given_up ? RunPlan() : plan);
}

/// Four cases of `door`, and two of `cut`. The bytes follow RFC 7035 §4.9.1.2.
inline constexpr std::string_view small_suite = R"({
  "version": 1,
  "defaults": {"spec": "RFC 7035", "section": "4.9.1.2", "level": "must", "topic": "relative"},
  "vectors": [{
    "id": "door",
    "title": "A point offset",
    "expect": "accept",
    "input": {"format": "tlv-rfc7035", "hex": "6f06 1504446f6f72 7108 42c80000 428c0000"},
    "meaning": {"locations": [{"relative": [{
      "reference": {"civic": [{"LMK": "Door"}]},
      "offset": {"type": "Point", "position": [100, 70]}}]}]},
    "encodings": {"tlv-draft05": [{"base64": "bwYVBERvb3JxCELIAABCjAAA"}]},
    "writers": true,
    "meets": ["relative-one-shape"]
  }, {
    "id": "cut",
    "title": "A reference that is cut short",
    "expect": "reject",
    "input": {"format": "tlv-rfc7035", "hex": "6f06 15"}
  }]
})";

}  // namespace pidflo::conformance
