#pragma once

#include <stdexcept>

#include "program/usage_error.hpp"

namespace pidflo::conformance {

/// The implementation does not keep to the protocol: exit code 1.
struct AdapterError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace pidflo::conformance
