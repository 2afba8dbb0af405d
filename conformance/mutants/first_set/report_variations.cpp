// Legal readers: they report the same meaning another way, or refuse what they need not accept.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "blind_sets.hpp"
#include "byte_edits.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::mutants::first_set::report_variations {
namespace {

template <Format... formats>
bool reports_on(Conversion c) {
  return c.to == Format::json && ((c.from == formats) || ...);
}

constexpr auto reports_on_xml = reports_on<Format::xml>;
constexpr auto reports_on_streams = reports_on<Format::tlv_rfc7035, Format::tlv_draft05>;
constexpr auto reports_on_options = reports_on<Format::dhcp4, Format::dhcp6, Format::lldp>;
constexpr auto reports_on_coordinates =
    reports_on<Format::tlv_polk, Format::dhcp4, Format::dhcp6, Format::lldp>;

bool reports_on_all_but_polk(Conversion c) {
  return reports_on_xml(c) || reports_on_streams(c) || reports_on_options(c);
}

/// RFC 4119 §2.2.2 and RFC 7459 §4.1 say what a recipient assumes where these are absent.
void report_assumed_values(Document& document, Conversion) {
  for (auto& location : document.locations) {
    auto& allowed = location.usage_rules.retransmission_allowed;
    allowed = allowed.value_or(false);
    auto& place = location.baseline;
    if (place.confidence || place.shapes.size() != 1) continue;
    if (!std::holds_alternative<Point>(place.shapes[0])) place.confidence = Confidence{Number(95)};
  }
}

/// The same instant in UTC (RFC 3339 §4.2), if the time has an offset and a year of four digits.
void shift_to_utc(std::string& time) {
  constexpr std::size_t whole = 19;  // 2007-06-22T20:57:29
  constexpr std::size_t zone = 6;    // +10:00
  if (time.size() < whole + zone || time[10] != 'T' || time[17] == '6') return;
  const auto offset = time.substr(time.size() - zone);
  if (offset[0] != '+' && offset[0] != '-') return;
  const auto instant = parse_date_time(time.substr(0, whole) + offset);
  if (!instant || *instant < 0 || *instant > 2e11) return;
  const std::chrono::sys_seconds utc{std::chrono::seconds(static_cast<std::int64_t>(*instant))};
  const auto midnight = std::chrono::floor<std::chrono::days>(utc);
  const std::chrono::year_month_day date(midnight);
  const std::chrono::hh_mm_ss clock(utc - midnight);
  time = fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}{}Z", int(date.year()),
                     unsigned(date.month()), unsigned(date.day()), clock.hours().count(),
                     clock.minutes().count(), clock.seconds().count(),
                     time.substr(whole, time.size() - whole - zone));
}

/// RFC 3863 §4.1.7: a time names an instant. This reader holds it in UTC, with milliseconds.
void report_utc_milliseconds(Document& document, Conversion) {
  for (auto& location : document.locations) {
    for (auto* time : {&location.holder.timestamp, &location.usage_rules.retention_expiry}) {
      shift_to_utc(*time);
      if (time->ends_with('Z') && !contains(*time, ".")) time->insert(time->size() - 1, ".000");
    }
  }
}

/// RFC 5646 §2.1.1: the case of a language tag carries no meaning.
void report_lower_case_tags(Document& document, Conversion) {
  each_address(document, [](CivicAddress& address) {
    address.lang = lower_case(address.lang);
    for (auto& field : address.fields) field.text.lang = lower_case(field.text.lang);
    for (auto& extension : address.extensions)
      extension.text.lang = lower_case(extension.text.lang);
  });
}

/// RFC 4776 §3.4: until CAtype 0 says otherwise, the language is i-default.
void report_initial_language(Document& document, Conversion) {
  for (auto& location : document.locations) {
    for (auto& address : location.baseline.civic) {
      if (address.lang.empty() && !address.country.empty()) address.lang = "i-default";
    }
  }
}

/// RFC 7035 §4.11.2: offset and orientation default to zero, and one scale serves all axes.
void report_shortest_map(Document& document, Conversion) {
  const auto is_zero = [](const Number& number) { return number.binary64() == 0; };
  each_relative(document, [&](RelativeLocation& relative) {
    if (!relative.map) return;
    auto& map = *relative.map;
    if (std::ranges::all_of(map.offset, is_zero)) map.offset.clear();
    if (map.orientation && is_zero(*map.orientation)) map.orientation.reset();
    if (map.scale.size() != (is_3d(relative.offset) ? 3U : 2U)) return;
    const auto is_first = [&](const Number& scale) { return scale == map.scale.front(); };
    if (std::ranges::all_of(map.scale, is_first)) map.scale.resize(1);
  });
}

/// Brings an angle into [0, period), where that takes no rounding at either precision.
void wrap_exactly(Number& angle, double period) {
  const double degrees = angle.binary64();
  if (std::abs(degrees) > 3600 || degrees * 64 != std::floor(degrees * 64)) return;
  if (degrees < 0 || degrees >= period) angle = degrees - period * std::floor(degrees / period);
}

/// A bearing (RFC 5491 §5, RFC 5962 §3.1) repeats after a turn, and an ellipse after half of one.
void report_principal_angles(Document& document, Conversion) {
  each_figure<Ellipse>(document, [](Ellipse& shape) { wrap_exactly(shape.orientation, 180); });
  each_figure<Ellipsoid>(document, [](Ellipsoid& shape) { wrap_exactly(shape.orientation, 180); });
  each_figure<ArcBand>(document, [](ArcBand& shape) { wrap_exactly(shape.start_angle, 360); });
  each_place(document, [](Place& place) {
    if (!place.dynamic) return;
    for (auto* direction : {&place.dynamic->orientation, &place.dynamic->heading}) {
      if (*direction) wrap_exactly((*direction)->bearing, 360);
    }
  });
}

/// RFC 5491 §5.2.4: a round ellipse is a circle.
void report_round_ellipse_as_circle(Document& document, Conversion) {
  each_shape(document, [](Shape& shape) {
    const auto* ellipse = std::get_if<Ellipse>(&shape);
    if (!ellipse || ellipse->semi_major_axis != ellipse->semi_minor_axis) return;
    shape = Circle{ellipse->center, ellipse->semi_major_axis};
  });
}

/// RFC 6225 §C.1.2 prints decoded degrees to ten places, far finer than the step of 2^-25.
void report_ten_decimals(Document& document, Conversion) {
  for (auto& location : document.locations) {
    if (!location.lci) continue;
    for (auto& shape : location.baseline.shapes) {
      for (auto& position : positions(shape)) {
        for (auto* degrees : {&position.first, &position.second}) {
          *degrees = std::round(degrees->binary64() * 1e10) / 1e10;
        }
      }
    }
  }
}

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

/// Nothing obliges a recipient to repair a document that breaks a MUST or its schema.
void refuse_broken_documents(std::string& xml, Conversion) {
  static constexpr auto fatal = std::to_array<std::string_view>(
      {"presence-entity", "device-id", "geopriv-usage-rules", "civic-no-language", "crs-present",
       "crs-outermost", "polygon-closed"});
  thread_local Codec codec;
  const auto is_fatal = [](const Finding& finding) {
    return std::ranges::find(fatal, finding.rule->id) != fatal.end();
  };
  if (std::ranges::any_of(codec.read(Format::xml, xml).findings, is_fatal)) xml.clear();
}

/// RFC 3863 §4.1 and XML 1.0 §4.3.3 demand UTF-8 and UTF-16, and no other encoding.
void refuse_legacy_encodings(std::string& xml, Conversion) {
  if (!xml.starts_with("<?xml") || xml.size() < 6 || !is_blank(xml[5])) return;
  const auto declaration = lower_case(std::string_view(xml).substr(0, xml.find('>')));
  if (contains(declaration, "encoding") && !contains(declaration, "utf")) xml.clear();
}

/// RFC 7035 §4.9.4: a recipient need not take more than 15 points.
void refuse_long_offset_rings(Document& document, Conversion) {
  bool too_long = false;
  each_relative(document, [&](RelativeLocation& relative) {
    too_long = too_long || positions(relative.offset).size() > 15;
  });
  if (too_long) document.locations.clear();
}

}  // namespace

std::span<const Variation> all() {
  static constexpr auto table = std::to_array<Variation>({
      {.name = "report-states-assumed-values",
       .applies = reports_on_xml,
       .model = report_assumed_values},
      {.name = "report-times-in-utc", .applies = reports_on_xml, .model = report_utc_milliseconds},
      {.name = "report-lower-case-languages",
       .applies = reports_on_all_but_polk,
       .model = report_lower_case_tags},
      {.name = "report-states-i-default",
       .applies = reports_on_options,
       .model = report_initial_language},
      {.name = "report-omits-map-defaults",
       .applies = reports_on_all_but_polk,
       .model = report_shortest_map},
      {.name = "report-wraps-angles",
       .applies = reports_on_all_but_polk,
       .model = report_principal_angles},
      {.name = "report-round-ellipse-as-circle",
       .applies = reports_on_all_but_polk,
       .model = report_round_ellipse_as_circle},
      {.name = "report-ten-decimals", .applies = reports_on_options, .model = report_ten_decimals},
      {.name = "report-states-absent-keys",
       .applies = reports_on_coordinates,
       .output = report_absent_keys},
      {.name = "report-refuses-broken-xml",
       .applies = reports_on_xml,
       .input = refuse_broken_documents},
      {.name = "report-refuses-legacy-encodings",
       .applies = reports_on_xml,
       .input = refuse_legacy_encodings},
      {.name = "report-refuses-over-15-points",
       .applies = reports_on_streams,
       .model = refuse_long_offset_rings},
  });
  return table;
}

}  // namespace pidflo::mutants::first_set::report_variations
