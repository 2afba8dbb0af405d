#pragma once

#include <cstdlib>
#include <map>
#include <string>

#include "adapter/reference_adapter.hpp"
#include "fixtures.hpp"

namespace pidflo::conformance {

/// Every trial takes minutes, so by default a fixed share of them runs.
inline std::size_t trial_stride() { return std::getenv("PIDFLO_EVERY_TRIAL") != nullptr ? 1 : 5; }

/// Runs many edited codecs over the built-in suite. An answer that is the reference's own needs no
/// judging, since corpus_test.cpp shows that the reference passes.
class Trials {
 public:
  CaseResult try_case(Adapter& adapter, const Case& test) {
    const auto [found, is_new] = known_.try_emplace(&test);
    auto& [input, right] = found->second;
    if (is_new) {
      input = test.input();
      right = reference_.convert(test.conversion, input);
    }
    Answer answer = adapter.convert(test.conversion, input);
    if (answer.kind == right.kind && answer.text == right.text) return {&test};
    return {&test, judge_.judge(test, answer), std::move(answer)};
  }

  /// With a stride, it takes the cases of every so many vectors.
  Assessment assess_cases(Adapter& adapter, std::size_t stride = 1) {
    Run run{adapter.identity()};
    for (const Case& test : built_in_suite().cases()) {
      const std::size_t number = test.vector - built_in_suite().vectors().data();
      if (number % stride != 0 || !run.identity.declares(test.conversion)) continue;
      run.results.push_back(try_case(adapter, test));
    }
    return assess(built_in_suite(), {}, std::move(run));
  }

 private:
  ReferenceAdapter reference_;
  Judge judge_;
  std::map<const Case*, std::pair<std::string, Answer>> known_;
};

}  // namespace pidflo::conformance
