#include "detect.hpp"

#include <algorithm>
#include <tuple>
#include <vector>

#include "formats.hpp"
#include "model/rules/general.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"

namespace pidflo {
namespace {

std::optional<Format> detect_text_format(std::string_view input) {
  const std::string decoded = decode_saved_text(input);
  // A length or a coordinate can be the byte of < or {. What follows it is then no text.
  constexpr std::size_t longest_coordinates = 18;
  const bool is_short = decoded.size() <= longest_coordinates;
  const std::string_view start = std::string_view(decoded).substr(0, is_short ? decoded.size() : 2);
  if (std::ranges::any_of(start, is_control) || (is_short && find_invalid_utf8(start)))
    return std::nullopt;
  for (const Format format : all_formats()) {
    if (!is_binary(format) &&
        descriptor_of(format).detection.starts_like(ByteReader(trim(decoded)))) {
      return format;
    }
  }
  return std::nullopt;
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
  std::optional<Finding> junk;  ///< Why the reading is probably chance, although it is valid.

  bool has_unknowns() const { return std::ranges::any_of(document.locations, has_unknown_tlvs); }
  bool is_unusable() const { return refused || junk; }
  bool is_flawed() const { return is_unusable() || errors > 0 || has_unknowns(); }

  /// Lower is better. Unusable readings are ranked only to choose whose errors to show.
  auto rank() const {
    return std::tuple(is_flawed() && !likely_start, is_unusable(), refused, errors, has_unknowns(),
                      warnings);
  }
};

Reading try_reading(Format format, std::string_view input, Reader& reader) {
  const Detection& detection = descriptor_of(format).detection;
  Findings findings;
  Document document = reader.read(format, input, findings);
  Reading reading{format, std::move(document), findings.refused(),
                  detection.starts_like(ByteReader(input))};
  const bool is_cut =
      std::ranges::count(findings.list(), detection.missing_header, &Finding::rule) > 0;
  reading.likely_start |= is_cut;
  const bool has_header = detection.missing_header != nullptr && !is_cut;
  for (const Finding& finding : findings.list()) {
    // In the wrong format, types and lengths end up inside the text.
    if (finding.rule == &general_rules["text-control"] && !has_header && !reading.junk) {
      reading.junk = finding;
    }
    if (finding.rule == detection.missing_header) continue;
    reading.errors += finding.rule->level == Level::error ? 1 : 0;
    // A value that was recognised without its header must not lose to a chance reading by a
    // warning.
    reading.warnings += finding.rule->level == Level::warning && !is_cut ? 1 : 0;
  }
  return reading;
}

/// A Measurement Report of IEEE 802.11: a token, a mode, the type LCI or Location Civic, and the
/// first subelement. It may follow its element id and length.
bool is_wifi_report(ByteReader input) {
  constexpr std::uint32_t element_id = 39;
  if (input.peek(0, 1) == element_id && input.peek(1, 1) == input.size() - 2) input.take(2);
  return input.peek(1, 4) == 0x00'08'00'10U || input.peek(1, 4) == 0x00'0b'00'00U;
}

bool gives_way(const Reading& reading, std::string_view input) {
  const auto test = descriptor_of(reading.format).detection.gives_way;
  return test != nullptr && !reading.refused && test(input, reading.document);
}

}  // namespace

Result<Format> detect_format(std::string_view input, Reader& reader) {
  if (const auto format = detect_text_format(input)) return {format, {}};

  Findings findings;
  const Rule& unknown = general_rules["format-known"];
  std::vector<Reading> readings;
  for (const Format format : all_formats()) {
    if (!is_binary(format)) continue;
    Reading reading = try_reading(format, input, reader);
    if (!gives_way(reading, input)) readings.push_back(std::move(reading));
  }
  // A usable reading beats a refused one, unless it is flawed and the other starts as it should.
  const Reading& best = *std::ranges::min_element(readings, {}, &Reading::rank);

  if (trim(input).empty() && best.refused) {
    findings.refuse(general_rules["location-present"], {}, "the input is empty");
  } else if (best.is_flawed() && is_wifi_report(ByteReader(input))) {
    findings.refuse(unknown, Origin::byte(0),
                    "this is a location report of IEEE 802.11, a format that pidflo does not read");
    findings.advise("check the location as DHCP, LLDP-MED or PIDF-LO");
  } else if ((best.refused && !best.likely_start) ||
             (best.is_flawed() && std::ranges::none_of(input, is_control) &&
              !find_invalid_utf8(input))) {
    findings.refuse(unknown, Origin::byte(0), "{} starts no known format",
                    quote(input.substr(0, 16)));
  } else if (best.junk && !best.refused) {
    findings.refuse(unknown, best.junk->origin, "the input is hardly {}: {}", name(best.format),
                    best.junk->message);
  }
  for (const Reading& other : readings) {
    if (best.refused || findings.refused()) break;
    if (other.rank() != best.rank() || other.document == best.document) continue;
    findings.refuse(unknown, Origin::byte(0),
                    "the input is valid both as {} and as {}, with different meanings",
                    name(best.format), name(other.format));
  }
  return std::move(findings).result(best.format);
}

}  // namespace pidflo
