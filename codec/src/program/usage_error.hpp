#pragma once

#include <stdexcept>

namespace pidflo {

/// An option, a file or the system is at fault, and not what is being judged: exit code 2.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace pidflo
