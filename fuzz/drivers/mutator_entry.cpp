// Hands the structure-aware mutators to the engine, for a target whose input is in one of
// PIDFLO_FUZZ_FORMATS.

#include <array>
#include <cstddef>
#include <cstdint>

#include "mutators/buffer.hpp"
#include "mutators/mutate.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace pidflo::fuzz {
namespace {

using enum Format;
constexpr std::array target_formats{PIDFLO_FUZZ_FORMATS};

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  Random random(seed);
  // Only the engine's own edits use the dictionary, and break the framing.
  if (random.one_in(4)) return LLVMFuzzerMutate(data, size, max_size);
  const std::string_view input = as_text(data, size);
  return copy_out(mutate_structure(likeliest_format(target_formats, input), input, random), data,
                  max_size);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* data, std::size_t size,
                                                 const std::uint8_t* donor, std::size_t donor_size,
                                                 std::uint8_t* out, std::size_t max_size,
                                                 unsigned seed) {
  Random random(seed);
  const std::string_view input = as_text(data, size);
  const Format format = likeliest_format(target_formats, input);
  return copy_out(graft(format, input, as_text(donor, donor_size), random), out, max_size);
}

}  // namespace pidflo::fuzz
