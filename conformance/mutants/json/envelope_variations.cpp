// Legal ways for a reader to report holders, times, usage rules and confidence.

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdint>

#include "byte_edits.hpp"
#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "text/syntax.hpp"
#include "variation_edits.hpp"

namespace pidflo::mutants {
namespace {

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

/// RFC 5491 §3, rule 8: a recipient need not read a holder's further geopriv elements.
/// Written as a fault, but no clause demands otherwise.
void one_geopriv_for_each_holder(Document& document, Conversion) {
  const auto same_holder = [](const Location& a, const Location& b) {
    return !a.holder.id.empty() && a.holder.id == b.holder.id;
  };
  auto& all = document.locations;
  all.erase(std::unique(all.begin(), all.end(), same_holder), all.end());
}

/// RFC 7459 §4.1: a region without a stated confidence has 95%, and no known distribution.
void omits_default_confidence(Document& document, Conversion) {
  each_place(document, [](Place& place) {
    if (place.shapes.size() != 1 || std::holds_alternative<Point>(place.shapes.front())) return;
    if (place.confidence == Confidence{Number(95.0), Confidence::Pdf::unknown}) {
      place.confidence.reset();
    }
  });
}

/// XML Schema Part 2 §3.2.7: zeros that end the fraction of a second do not change the instant.
void times_with_microseconds(Document& document, Conversion) {
  for (Location& location : document.locations) {
    for (auto* time : {&location.holder.timestamp, &location.usage_rules.retention_expiry}) {
      if (!parse_date_time(*time)) continue;
      const auto point = time->find('T') + std::string_view("Thh:mm:ss").size();
      if (point > time->size()) continue;
      if ((*time)[point] != '.') time->insert(point, ".");
      const auto end = std::min(time->find_first_not_of("0123456789", point + 1), time->size());
      if (end < point + 7) time->insert(end, point + 7 - end, '0');
    }
  }
}

}  // namespace

std::span<const Variation> json_envelope_variations() {
  static constexpr Variation table[] = {
      {.name = "report-states-assumed-values",
       .applies = reports_on_xml,
       .model = report_assumed_values},
      {.name = "report-times-in-utc", .applies = reports_on_xml, .model = report_utc_milliseconds},
      {.name = "report-one-geopriv-for-each-holder",
       .applies = reads<Format::xml>,
       .model = one_geopriv_for_each_holder},
      // RFC 4119 §2.2.2: retransmission is forbidden by default, so a plain flag loses nothing.
      {.name = "report-omits-forbidden-retransmission",
       .applies = reads<Format::xml>,
       .model = omits_forbidden_retransmission},
      {.name = "report-omits-default-confidence",
       .applies = reads<Format::xml>,
       .model = omits_default_confidence},
      {.name = "report-times-with-microseconds",
       .applies = reads<Format::xml>,
       .model = times_with_microseconds},
  };
  return table;
}

}  // namespace pidflo::mutants
