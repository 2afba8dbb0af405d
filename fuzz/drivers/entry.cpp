// The entry point for a fuzzing engine. It is compiled once for each target.

#include <cstddef>
#include <cstdint>

#include "targets/target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  pidflo::fuzz::PIDFLO_FUZZ_TARGET({reinterpret_cast<const char*>(data), size});
  return 0;
}
