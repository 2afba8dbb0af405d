/* A libFuzzer target in C, with pidflo's mutators. build.sh builds it. */

#include <pidflo/fuzz.h>

#include "civic_option.h"

size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  struct CivicOption option = {0};
  parse_civic_option(data, size, &option);
  return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned seed) {
  /* Only the engine's own edits use the dictionary, and the comparisons that it has seen. */
  if (seed % 2 == 0) return LLVMFuzzerMutate(data, size, max_size);
  return pidflo_fuzz_mutate(PIDFLO_FUZZ_DHCP6, data, size, max_size, seed);
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t* data, size_t size, const uint8_t* donor,
                                 size_t donor_size, uint8_t* out, size_t max_size, unsigned seed) {
  return pidflo_fuzz_cross_over(PIDFLO_FUZZ_DHCP6, data, size, donor, donor_size, out, max_size,
                                seed);
}
