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

  /// Lower is better. Refused readings are ranked only to choose whose errors to show.
  auto rank() const {
    const bool unknowns = std::ranges::any_of(document.locations, has_unknown_tlvs);
    const bool flawed = refused || errors > 0 || unknowns;
    return std::tuple(flawed && !likely_start, refused, errors, unknowns, warnings);
  }
};

Reading try_reading(Format format, std::string_view input, Reader& reader) {
  const Detection& detection = descriptor_of(format).detection;
  Findings findings;
  Document document = reader.read(format, input, findings);
  Reading reading{format, std::move(document), findings.refused(),
                  detection.starts_like(ByteReader(input))};
  for (const Finding& finding : findings.list()) {
    if (finding.rule == detection.excused && !reading.refused) continue;
    reading.errors += finding.rule->level == Level::error ? 1 : 0;
    reading.warnings += finding.rule->level == Level::warning ? 1 : 0;
  }
  return reading;
}

bool gives_way(const Reading& reading, std::string_view input) {
  const auto test = descriptor_of(reading.format).detection.gives_way;
  return test != nullptr && !reading.refused && test(input, reading.document);
}

}  // namespace

Result<Format> detect_format(std::string_view input, Reader& reader) {
  if (const auto format = detect_text_format(input)) return {format, {}};

  std::vector<Reading> readings;
  for (const Format format : all_formats()) {
    if (!is_binary(format)) continue;
    Reading reading = try_reading(format, input, reader);
    if (!gives_way(reading, input)) readings.push_back(std::move(reading));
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
