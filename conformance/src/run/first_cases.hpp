#pragma once

#include <string>

#include "adapter/adapter.hpp"
#include "suite/suite.hpp"

namespace pidflo::conformance {

/// What a few plain cases say of an adapter. It decides nothing.
struct FirstImpression {
  std::string message;  ///< Lines. Empty if every case passes.
  bool blames_adapter = false;
};

FirstImpression try_first_cases(const Suite& suite, const Selection& selection, Adapter& adapter);

}  // namespace pidflo::conformance
