#include <iostream>

#include "adapter/protocol.hpp"
#include "adapter/reference_adapter.hpp"
#include "commands.hpp"
#include "io/errors.hpp"

namespace pidflo::conformance {

int adapter_command() {
  std::ios::sync_with_stdio(false);
  ReferenceAdapter adapter;
  serve(adapter, std::cin, std::cout);
  if (!std::cout) throw UsageError("cannot write standard output");
  return exit_success;
}

}  // namespace pidflo::conformance
