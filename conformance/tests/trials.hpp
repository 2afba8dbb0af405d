#pragma once

#include <cstdlib>
#include <map>
#include <string>

#include "adapter/reference_adapter.hpp"
#include "fixtures.hpp"

namespace pidflo::conformance {

/// Every trial takes minutes, so by default a fixed share of them runs.
inline std::size_t trial_stride() { return std::getenv("PIDFLO_EVERY_TRIAL") != nullptr ? 1 : 10; }

/// Runs many edited codecs over the built-in suite. An answer that is the reference's own needs no
/// judging, since corpus_test.cpp shows that the reference passes.
class Trials {
 public:
  CaseResult try_case(Adapter& adapter, const Case& test) {
    const auto [found, is_new] = known_.try_emplace(&test);
    Answer& right = found->second;
    if (is_new) right = reference_.ask(test);
    Answer answer = adapter.ask(test);
    if (answer.kind == right.kind && answer.text == right.text) return {&test};
    CaseResult result = result_of(test, answer, judge_);
    result.answer = std::move(answer);
    return result;
  }

  /// With a stride, it takes every so many cases.
  template <class AdapterType, class... Edits>
  Assessment assess_cases(std::size_t stride, const Edits&... edits) {
    AdapterType adapter(edits...);
    Run run{{.selection = {.shard = {1, stride}}, .identity = adapter.identity()}};
    for (const Case* test : built_in_suite().select(run.setup.selection)) {
      if (run.setup.identity.declares(test->conversion))
        run.results.push_back(try_case(adapter, *test));
    }
    return assess_run(built_in_suite(), std::move(run),
                      {[&] { return std::make_unique<AdapterType>(edits...); }});
  }

 private:
  ReferenceAdapter reference_;
  Judge judge_;
  std::map<const Case*, Answer> known_;
};

}  // namespace pidflo::conformance
