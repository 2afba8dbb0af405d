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

/// An input takes time in proportion to its length, and few faults need a long one. So most long
/// mutants are cut down, and the engine's next mutations go on from the short form.
std::size_t deliver(Format format, std::string mutant, Random& random, std::uint8_t* out,
                    std::size_t max_size) {
  constexpr std::size_t usual_size = 128;
  if (is_binary(format) && mutant.size() > 2 * usual_size && !random.one_in(4)) {
    mutant = abridge(format, mutant, usual_size, random);
  }
  return copy_out(mutant, out, max_size);
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  Random random(seed);
  // Only the engine's own edits use the dictionary, and break the framing.
  if (random.one_in(4)) return LLVMFuzzerMutate(data, size, max_size);
  const std::string_view input = as_text(data, size);
  const Format format = likeliest_format(target_formats, input);
  return deliver(format, mutate_structure(format, input, random), random, data, max_size);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* data, std::size_t size,
                                                 const std::uint8_t* donor, std::size_t donor_size,
                                                 std::uint8_t* out, std::size_t max_size,
                                                 unsigned seed) {
  Random random(seed);
  const std::string_view input = as_text(data, size);
  const Format format = likeliest_format(target_formats, input);
  return deliver(format, graft(format, input, as_text(donor, donor_size), random), random, out,
                 max_size);
}

}  // namespace pidflo::fuzz
