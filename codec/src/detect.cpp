#include "detect.hpp"

#include <algorithm>
#include <tuple>
#include <vector>

#include "model/civic_table.hpp"
#include "model/rules/dhcp.hpp"
#include "model/rules/general.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"

namespace pidflo {
namespace {

std::optional<Format> detect_text_format(std::string_view input) {
  const std::string decoded = decode_saved_text(input);
  const std::string_view text = trim(decoded);
  if (text.starts_with('<')) return Format::xml;
  // DHCP option 123 and TLV 123 start with a brace too, but go on with a control byte.
  if (text.starts_with('{') && (text.size() == 1 || is_blank(text[1]) || text[1] > ' ')) {
    return Format::json;
  }
  return std::nullopt;
}

/// Whether the input starts as a message in this format usually does.
bool starts_like(Format format, std::string_view input) {
  const auto byte = [&](std::size_t i) -> unsigned {
    return i < input.size() ? static_cast<unsigned char>(input[i]) : 0x100;
  };
  const unsigned first = byte(0);
  const unsigned wide = first << 8 | byte(1);
  switch (format) {
    case Format::tlv_polk:
      return first == 101 || first == 106 || (wide >= 101 && wide <= 112);
    case Format::dhcp4:
      return first == 99 || wide == 0x7b10 || first == 144;
    case Format::dhcp6:
      return (wide == 36 || wide == 63) && byte(2) < 0x20;
    case Format::lldp:
      return first >> 1 == 127;
    default:
      return first == 0 || civic_type_by_code(first) || first == 40 ||
             (first >= 111 && first <= 131);
  }
}

bool has_unknown_tlvs(const Location& location) {
  return !location.baseline.unknown_tlvs.empty() ||
         std::ranges::any_of(location.relative, [](const RelativeLocation& relative) {
           return !relative.unknown_tlvs.empty() || !relative.reference.unknown_tlvs.empty();
         });
}

struct Reading {
  Format format;
  Document document;
  bool refused;
  bool likely_start;
  int errors = 0;
  int warnings = 0;

  /// Lower is better. Refused readings are ranked only to choose whose errors to show.
  auto rank() const {
    const bool unknowns = std::ranges::any_of(document.locations, has_unknown_tlvs);
    const bool flawed = refused || errors > 0 || unknowns;
    return std::tuple(flawed && !likely_start, refused, errors, unknowns, warnings);
  }
};

Reading try_reading(Format format, std::string_view input, Reader& reader) {
  Findings findings;
  Document document = reader.read(format, input, findings);
  Reading reading{format, std::move(document), findings.refused(), starts_like(format, input)};
  for (const Finding& finding : findings.list()) {
    // Pasted LLDP data often lacks its header, which is no evidence against its being LLDP.
    if (finding.rule == &dhcp_rules["lldp-header"] && !reading.refused) continue;
    reading.errors += finding.rule->level == Level::error ? 1 : 0;
    reading.warnings += finding.rule->level == Level::warning ? 1 : 0;
  }
  return reading;
}

/// With one-byte types and no shape, the Polk form is the CAtypes of RFC 7035 by another name.
bool is_plain_address_read_as_polk(const Reading& reading, std::string_view input) {
  const Location* location = reading.document.preferred_location();
  return reading.format == Format::tlv_polk && !reading.refused && !input.starts_with('\0') &&
         location->baseline.shapes.empty();
}

}  // namespace

Result<Format> detect_format(std::string_view input, Reader& reader) {
  if (const auto format = detect_text_format(input)) return {format, {}};

  std::vector<Reading> readings;
  for (const Format format : all_formats()) {
    if (!is_binary(format)) continue;
    Reading reading = try_reading(format, input, reader);
    if (!is_plain_address_read_as_polk(reading, input)) readings.push_back(std::move(reading));
  }
  // A usable reading beats a refused one, unless it is flawed and the other starts as it should.
  const Reading& best = *std::ranges::min_element(readings, {}, &Reading::rank);

  Findings findings;
  if (trim(input).empty() && best.refused) {
    findings.refuse(general_rules["location-present"], {}, "the input is empty");
  } else if (best.refused && !best.likely_start) {
    findings.refuse(general_rules["format-known"], Origin::byte(0), "{} starts no known format",
                    quote(input.substr(0, 16)));
  }
  for (const Reading& other : readings) {
    if (best.refused || other.rank() != best.rank() || other.document == best.document) continue;
    findings.refuse(general_rules["format-known"], Origin::byte(0),
                    "the input is valid both as {} and as {}, with different meanings",
                    name(best.format), name(other.format));
    break;
  }
  return std::move(findings).result(best.format);
}

}  // namespace pidflo
