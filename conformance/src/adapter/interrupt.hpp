#pragma once

#include <csignal>
#include <exception>

// An adapter has a process group of its own, which Ctrl-C does not reach. So the signal is held
// back until destructors have ended the adapters.

namespace pidflo::conformance {

struct Interrupted : std::exception {
  const char* what() const noexcept override { return "interrupted"; }
};

/// While it lives, the signals that end a program only become pending. Its destructor lets them
/// through. Create it before any adapter or thread, and catch `Interrupted` outside its scope.
class InterruptGuard {
 public:
  InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

 private:
  sigset_t previous_{};
};

/// Whether one of those signals is pending.
bool is_interrupted();
void throw_if_interrupted();

}  // namespace pidflo::conformance
