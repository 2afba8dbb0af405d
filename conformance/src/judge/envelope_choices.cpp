#include <cmath>

#include "judge/choices.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::conformance {
namespace {

constexpr double hour = 3600;

/// No clause makes a product keep each digit of a second, so it may cut or round them.
void allow_coarser_time(const std::string& expected, std::string& actual) {
  const auto wanted = parse_date_time(expected);
  const auto found = parse_date_time(actual);
  if (!wanted || !found) return;
  // A binary64 of seconds has digits down to about a microsecond.
  constexpr double slack = 1e-5;
  for (const double step : {1.0, 0.1, 0.01, 0.001, 0.0001}) {
    const bool is_on_step = std::abs(std::remainder(*found - std::floor(*found), step)) < slack;
    if (is_on_step && std::abs(*wanted - *found) < step - slack) actual = expected;
  }
  if (std::abs(*wanted - *found) < slack) actual = expected;
}

/// RFC 4119 §2.2.2: 24 hours from the timestamp, or else from when the location is received.
bool is_default_expiry(const std::string& expiry, const std::string& timestamp, double now) {
  const auto end = parse_date_time(expiry);
  if (!end) return false;
  if (const auto start = parse_date_time(timestamp)) return std::abs(*end - *start - 24 * hour) < 2;
  return std::abs(*end - now - 24 * hour) < hour;
}

void allow_default_expiry(Location& expected, Location& actual, double now) {
  std::string& wanted = expected.usage_rules.retention_expiry;
  std::string& found = actual.usage_rules.retention_expiry;
  const std::string& given = expected.holder.timestamp;
  if (wanted.empty() &&
      (is_default_expiry(found, given, now) ||
       (given.empty() && is_default_expiry(found, actual.holder.timestamp, now)))) {
    found.clear();
  }
  if (found.empty() && !given.empty() && is_default_expiry(wanted, given, now)) wanted.clear();
}

void leave_out_envelope(Location& location, bool keeps_usage_rules) {
  // The kind of holder stays, since it orders the locations.
  location.holder = {location.holder.kind};
  if (!keeps_usage_rules) location.usage_rules = {};
  location.method = {};
  location.what.reset();
  location.baseline.confidence.reset();
}

}  // namespace

void allow_envelope_choices(LocationPair pair, double now) {
  const auto [test, expected, actual] = pair;
  allow_default_expiry(expected, actual, now);
  allow_coarser_time(expected.holder.timestamp, actual.holder.timestamp);
  allow_coarser_time(expected.usage_rules.retention_expiry, actual.usage_rules.retention_expiry);
  if (!test.judges_envelope()) {
    leave_out_envelope(expected, test.judges_usage_rules());
    leave_out_envelope(actual, test.judges_usage_rules());
    actual.holder = expected.holder;
    return;
  }
  // RFC 4119 §2.2.3 writes the token GPS in small letters.
  if (equal_ignoring_case(expected.method.value, trim(actual.method.value))) {
    actual.method.value = expected.method.value;
  }
  // Only a reader of PIDF-LO is given all that there is to say on how the location was found.
  const auto [from, to] = test.conversion;
  if (from == Format::xml && to == Format::json) return;
  if (expected.method.value.empty()) actual.method = {};
  // RFC 7459 §4.2 has a writer state a confidence, and call it unknown if it is.
  const std::optional<Confidence>& stated = actual.baseline.confidence;
  if (!expected.baseline.confidence && stated &&
      (!stated->percent || (is_binary(from) && stated->percent == Number(95)))) {
    actual.baseline.confidence.reset();
  }
}

}  // namespace pidflo::conformance
