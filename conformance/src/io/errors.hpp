#pragma once

#include <stdexcept>

namespace pidflo::conformance {

/// An option, a file or the system is at fault, and not the implementation: exit code 2.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The implementation does not keep to the protocol: exit code 1.
struct AdapterError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace pidflo::conformance
