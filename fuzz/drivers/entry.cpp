// The entry point for a fuzzing engine. It is compiled once for each target.

#include <cstddef>
#include <cstdint>

#include "targets/target.hpp"

namespace {

constexpr int keep_out_of_corpus = -1;

[[maybe_unused]] int run(bool (&target)(std::string_view), std::string_view input) {
  return target(input) ? 0 : keep_out_of_corpus;
}

[[maybe_unused]] int run(void (&target)(std::string_view), std::string_view input) {
  target(input);
  return 0;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return run(pidflo::fuzz::PIDFLO_FUZZ_TARGET, {reinterpret_cast<const char*>(data), size});
}
