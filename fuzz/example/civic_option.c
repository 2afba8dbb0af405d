#include "civic_option.h"

enum CivicStatus parse_civic_option(const uint8_t* data, size_t size, struct CivicOption* option) {
  if (size < 4) return civic_malformed;
  const size_t end = 4 + (size_t)(data[2] << 8 | data[3]);
  if (end > size) return civic_malformed;
  if (data[0] != 0 || data[1] != 36 || end < size) return civic_unsupported;
  if (size < 7) return civic_malformed;
  option->what = data[4];
  option->country[0] = (char)data[5];
  option->country[1] = (char)data[6];

  for (size_t at = 7; at < size; at += 2 + (size_t)data[at + 1]) {
    if (size - at < 2 || size - at - 2 < data[at + 1]) return civic_malformed;
    const uint8_t type = data[at];
    const int is_element = (type >= 1 && type <= 6) || (type >= 16 && type <= civic_last_type);
    const int is_first_language = type == 0 && at == 7;
    if ((!is_element && !is_first_language) || option->values[type].text) return civic_unsupported;
    option->values[type].text = (const char*)data + at + 2;
    option->values[type].length = data[at + 1];
  }
  return civic_ok;
}
