// Legal ways for a reader to spell the JSON of its report.

#include <fmt/format.h>

#include "byte_edits.hpp"
#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "text/strings.hpp"

namespace pidflo::mutants {
namespace {

constexpr auto reports_on_coordinates =
    reads<Format::tlv_polk, Format::dhcp4, Format::dhcp6, Format::lldp>;

/// docs/json.md: the datum defaults to WGS 84, and null or an empty list means absent.
void report_absent_keys(std::string& json, Conversion) {
  const std::string line = "\n      ";  // Starts a key of a location; no string holds a line break.
  const auto shapes = line + "\"shapes\":";
  for (const std::string_view entry :
       {R"("datum": "WGS84",)", R"("confidence": null,)", R"("relative": [],)"}) {
    if (contains(json, entry.substr(0, entry.find(' ')))) continue;
    replace_all(json, shapes, fmt::format("{}{}{}", line, entry, shapes));
  }
}

/// RFC 8259 §7: any character may be escaped, those beyond the BMP as a surrogate pair.
void escapes_non_ascii(std::string& json, Conversion) {
  std::string out;
  const auto put = [&](char32_t unit) {
    out += "\\u";
    for (int shift = 12; shift >= 0; shift -= 4) out += "0123456789abcdef"[unit >> shift & 15];
  };
  for (std::string_view rest = json; !rest.empty();) {
    const auto code = take_code_point(rest);
    if (!code) return;
    if (*code < 0x80) {
      out += static_cast<char>(*code);
      continue;
    }
    if (*code > 0xFFFF) put(0xD800 + ((*code - 0x10000) >> 10));
    put(*code > 0xFFFF ? 0xDC00 + (*code & 0x3FF) : *code);
  }
  json = out;
}

}  // namespace

std::span<const Variation> json_syntax_variations() {
  static constexpr Variation table[] = {
      {.name = "report-states-absent-keys",
       .applies = reports_on_coordinates,
       .output = report_absent_keys},
      {.name = "report-escapes-non-ascii",
       .applies = reads<Format::xml, Format::dhcp6>,
       .output = escapes_non_ascii},
  };
  return table;
}

}  // namespace pidflo::mutants
