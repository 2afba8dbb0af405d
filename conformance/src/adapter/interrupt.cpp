#include "adapter/interrupt.hpp"

#include <algorithm>
#include <array>

namespace pidflo::conformance {
namespace {

constexpr std::array ending_signals = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

}  // namespace

InterruptGuard::InterruptGuard() {
  sigset_t held;
  sigemptyset(&held);
  for (const int number : ending_signals) {
    // A blocked signal becomes pending even if it is ignored, as under nohup.
    struct sigaction action = {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&held, number);
  }
  pthread_sigmask(SIG_BLOCK, &held, &previous_);
}

InterruptGuard::~InterruptGuard() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

bool is_interrupted() {
  sigset_t pending;
  sigpending(&pending);
  return std::ranges::any_of(ending_signals,
                             [&](int number) { return sigismember(&pending, number) == 1; });
}

void throw_if_interrupted() {
  if (is_interrupted()) throw Interrupted();
}

}  // namespace pidflo::conformance
