/* Stands in for your parser: the civic address in one DHCPv6 option (RFC 4776 §3.2). */

#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { civic_last_type = 39 };

struct CivicValue {
  const char* text; /* Null if the element is absent. */
  size_t length;
};

struct CivicOption {
  uint8_t what;
  char country[2];
  struct CivicValue values[civic_last_type + 1]; /* By CAtype. 0 is the language. */
};

enum CivicStatus { civic_ok, civic_malformed, civic_unsupported };

/* `option` starts out zeroed, and then points into `data`. */
enum CivicStatus parse_civic_option(const uint8_t* data, size_t size, struct CivicOption* option);

#ifdef __cplusplus
}
#endif
