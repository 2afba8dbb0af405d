/* Mutators for a fuzz target in C99 or C++. They know each format's syntax, so most edits keep
 * lengths, tags and brackets consistent, and get past a parser's first checks.
 *
 * Build the library with the kit's build.sh, and link with a C++ compiler. The functions keep no
 * state, and give the same result for the same arguments. */

#ifndef PIDFLO_FUZZ_H
#define PIDFLO_FUZZ_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(readability-identifier-naming): these are C's names. */

/* What the target is given. Each has a folder in `pidflo-conform export --corpus`. */
enum pidflo_fuzz_input {
  PIDFLO_FUZZ_XML = 0,
  PIDFLO_FUZZ_JSON = 1,
  PIDFLO_FUZZ_TLV_RFC7035 = 2,
  PIDFLO_FUZZ_TLV_DRAFT05 = 3,
  PIDFLO_FUZZ_TLV_POLK = 4,
  PIDFLO_FUZZ_DHCP4 = 5, /* Options, with their codes and lengths. */
  PIDFLO_FUZZ_DHCP6 = 6,
  PIDFLO_FUZZ_LLDP = 7, /* TLVs, with their headers. */

  /* Whole messages. Only the document, the options or the TLVs in them are edited. */
  PIDFLO_FUZZ_SIP_MESSAGE = 100,   /* Content-Length follows the edit. */
  PIDFLO_FUZZ_DHCP4_MESSAGE = 101, /* A UDP payload. */
  PIDFLO_FUZZ_DHCP6_MESSAGE = 102, /* A UDP payload. */
  PIDFLO_FUZZ_LLDP_FRAME = 103     /* From the Ethernet header on. */
};

/* NOLINTEND(readability-identifier-naming) */

/* A body for LLVMFuzzerCustomMutator. Returns the new size, which is at most `max_size`.
 * Both functions abort if `input` is none of the above. */
size_t pidflo_fuzz_mutate(enum pidflo_fuzz_input input, uint8_t* data, size_t size, size_t max_size,
                          unsigned seed);

/* A body for LLVMFuzzerCustomCrossOver: writes the data, with one part of the donor, to `out`.
 * Returns the size, which is at most `max_size`. */
size_t pidflo_fuzz_cross_over(enum pidflo_fuzz_input input, const uint8_t* data, size_t size,
                              const uint8_t* donor, size_t donor_size, uint8_t* out,
                              size_t max_size, unsigned seed);

#ifdef __cplusplus
}
#endif

#endif
