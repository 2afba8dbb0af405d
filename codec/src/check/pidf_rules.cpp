#include <algorithm>

#include "check/model_rules.hpp"
#include "model/civic_table.hpp"
#include "model/location.hpp"
#include "model/rules/profile.hpp"
#include "model/rules/xml.hpp"
#include "model/shape.hpp"
#include "model/validate.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::check {
namespace {

bool is_point(const Shape& shape) { return std::holds_alternative<Point>(shape); }

void check_confidence(const Place& place, Findings& findings) {
  const double percent = place.confidence ? place.confidence->percent.value_or(0).binary64() : 0;
  if (percent <= 0 || percent >= 95 || place.shapes.empty()) return;
  findings.add(profile_rules["confidence-95"], {place.origin, "confidence"},
               "the confidence is {}%", place.confidence->percent->text());
}

void check_address(const CivicAddress& address, Findings& findings) {
  using enum CaType;
  const LocalText* state = address.find(a1);
  if (state != nullptr && !address.country.empty() && state->value.size() <= 6 &&
      state->value.starts_with(address.country + '-')) {
    findings.add(profile_rules["civic-subdivision-code"], {address.origin, "A1"},
                 "{} repeats the country", quote(state->value));
  }
  if (address.find(rd) != nullptr) return;
  for (const CaType qualifier : {prm, prd, sts, pod, pom}) {
    if (address.find(qualifier) == nullptr) continue;
    findings.add(profile_rules["civic-road-qualifiers"], {address.origin, civic_name(qualifier)},
                 "there is no RD for {} to qualify{}", civic_name(qualifier),
                 address.find(a6) != nullptr ? "; a street name must not be in A6" : "");
    return;
  }
}

void check_provider(const Location& location, Findings& findings) {
  if (!location.provided_by.empty()) {
    findings.add(profile_rules["provided-by-needed"], {location.origin, "provided-by"},
                 "naming the provider can give away more than the location itself does");
  }
}

void check_usage_rules(const Location& location, Source source, Findings& findings) {
  const UsageRules& rules = location.usage_rules;
  // A bare shape or address has no place for usage rules.
  if (source.complete && location.holder.kind != Holder::Kind::unspecified &&
      !rules.retransmission_allowed) {
    findings.add(profile_rules["retransmission-stated"], {location.origin, "usage-rules"},
                 "retransmission-allowed is absent, and so taken as false");
  }
  const std::optional<double> expiry = parse_date_time(rules.retention_expiry);
  const std::optional<double> timestamp = parse_date_time(location.holder.timestamp);
  if (expiry && timestamp && *expiry < *timestamp) {
    findings.add(profile_rules["retention-after-timestamp"], {location.origin, "retention-expiry"},
                 "retention expires at {}, before the timestamp {}, so a recipient must discard "
                 "the location",
                 quote(rules.retention_expiry), quote(location.holder.timestamp));
  }
  const std::string scheme = lower_case(uri_scheme(rules.external_ruleset));
  if (!rules.external_ruleset.empty() && scheme != "https" && scheme != "cid") {
    findings.add(profile_rules["ruleset-https"], {location.origin, "external-ruleset"},
                 "{} is neither an https nor a cid URI", quote(rules.external_ruleset));
  }
}

void check_time_zone(std::string_view time, Where where, Findings& findings) {
  if (time.empty() || has_time_zone(time)) return;
  findings.add(profile_rules["time-zone"], where, "{} has no zone, and is taken as UTC",
               quote(time));
}

}  // namespace

void check_declaration(std::string_view xml, const Document& document, Findings& findings) {
  // A bare part of a document has a finding of its own.
  if (document.entity.empty()) return;
  const std::string decoded = decode_saved_text(xml);
  const std::string_view text = trim(decoded);
  if (!text.starts_with("<?xml") || !is_blank(text.at(5))) {
    findings.add(xml_rules["xml-declaration"], Origin::line(1), "there is no XML declaration");
  } else if (text.find("encoding") > text.find("?>")) {
    findings.add(xml_rules["xml-encoding-declared"], Origin::line(1), "it names no encoding");
  }
}

void check_pidf(const Document& document, Source source, Findings& findings) {
  for (const Location& location : document.locations) {
    const Place& baseline = location.baseline;
    if (source.complete) check_confidences_apply(location, findings);
    check_confidence(baseline, findings);
    for (const RelativeLocation& relative : location.relative) {
      check_confidence(relative.reference, findings);
    }
    const auto uncertain = std::ranges::find_if_not(baseline.shapes, is_point);
    if (source.complete && !baseline.confidence && uncertain != baseline.shapes.end()) {
      findings.add(profile_rules["confidence-present"],
                   {origin_of(*uncertain), shape_name(*uncertain)},
                   "the confidence is not stated, and so taken as 95%");
    }
    for (const CivicAddress& address : baseline.civic) check_address(address, findings);
    check_provider(location, findings);
    check_usage_rules(location, source, findings);
    check_time_zone(location.holder.timestamp, {location.holder.origin, "timestamp"}, findings);
    check_time_zone(location.usage_rules.retention_expiry, {location.origin, "retention-expiry"},
                    findings);
  }
}

}  // namespace pidflo::check
