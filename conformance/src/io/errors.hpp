#pragma once

#include <stdexcept>

#include "program/usage_error.hpp"

namespace pidflo::conformance {

/// The implementation does not keep to the protocol: exit code 1.
struct AdapterError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The adapter cannot put a case to its product, which says nothing about that case.
struct Unavailable : AdapterError {
  using AdapterError::AdapterError;
};

}  // namespace pidflo::conformance
