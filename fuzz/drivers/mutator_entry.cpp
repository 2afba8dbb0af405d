// Hands the structure-aware mutators to the engine, for a target whose input is in one of
// PIDFLO_FUZZ_FORMATS.

#include <array>
#include <cstddef>
#include <cstdint>

#include "../kit/buffer.hpp"
#include "mutators/mutate.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace pidflo::fuzz {
namespace {

using enum Format;
constexpr std::array target_formats{PIDFLO_FUZZ_FORMATS};

/// An input takes time in proportion to its length, and few faults need a long one. So most long
/// inputs are cut down before they are mutated. What a mutation makes long is tried as it is.
std::string usually_short(Format format, std::string_view input, Random& random) {
  constexpr std::size_t usual_size = 128;
  const bool is_cut = is_binary(format) && input.size() > 2 * usual_size && !random.one_in(3);
  return is_cut ? abridge(format, input, usual_size, random) : std::string(input);
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  Random random(seed);
  // Only the engine's own edits use the dictionary, and break the framing.
  if (random.one_in(4)) return LLVMFuzzerMutate(data, size, max_size);
  const Format format = likeliest_format(target_formats, as_text(data, size));
  const std::string input = usually_short(format, as_text(data, size), random);
  return copy_out(mutate_structure(format, input, random), data, max_size);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* data, std::size_t size,
                                                 const std::uint8_t* donor, std::size_t donor_size,
                                                 std::uint8_t* out, std::size_t max_size,
                                                 unsigned seed) {
  Random random(seed);
  const Format format = likeliest_format(target_formats, as_text(data, size));
  const std::string input = usually_short(format, as_text(data, size), random);
  return copy_out(graft(format, input, as_text(donor, donor_size), random), out, max_size);
}

}  // namespace pidflo::fuzz
