// Faults in writing or rewriting what surrounds a place in PIDF-LO: holders, times and usage rules.

#include <algorithm>
#include <chrono>

#include "catalogue.hpp"
#include "text/syntax.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

void repeat_the_location(Document& document) {
  document.locations.push_back(document.locations.back());
}

void write_yes_and_no(std::string& xml) {
  replace_all(xml, "-allowed>true<", "-allowed>yes<");
  replace_all(xml, "-allowed>false<", "-allowed>no<");
}

// RFC 3863 §4.1.7: milliseconds are printed without padding, so .050 becomes .50.
void unpadded_milliseconds(std::string& xml) {
  each_content(xml, "timestamp", [](std::string& time) {
    const auto point = time.find('.');
    if (point == time.npos) return;
    const auto end = std::min(time.find_first_of("Z+-", point), time.size());
    std::string digits = time.substr(point + 1, end - point - 1);
    if (!digits.starts_with('0')) return;
    digits.resize(3, '0');
    digits.erase(0, std::min<std::size_t>(digits.find_first_not_of('0'), 2));
    time.replace(point + 1, end - point - 1, digits);
  });
}

// RFC 3863 §4.1.2: holders that were given no id all get the same one.
void constant_default_id(std::string& xml) {
  each_enclosed(xml, " id=\"location-", "\"", [](std::string& count) { count = "1"; });
}

// RFC 4479 §5: devices and persons have the data model's timestamp. That of PIDF is written.
void timestamp_in_pidf_namespace(std::string& xml) {
  replace_all(xml, "<dm:timestamp>", "<timestamp>");
  replace_all(xml, "</dm:timestamp>", "</timestamp>");
}

// XML Schema Part 2 §3.2.7: hours run to 23. The pattern has "hh" for "HH", a 12-hour clock.
void twelve_hour_clock(Document& document) {
  for (auto& location : document.locations) {
    for (auto* time : {&location.holder.timestamp, &location.usage_rules.retention_expiry}) {
      const auto at = time->find('T');
      if (at == time->npos || at + 2 >= time->size()) continue;
      const int hour = ((*time)[at + 1] - '0') * 10 + ((*time)[at + 2] - '0');
      const int shown = (hour + 11) % 12 + 1;
      time->replace(at + 1, 2, (shown < 10 ? "0" : "") + std::to_string(shown));
    }
  }
}

// RFC 5491 §3, rule 7: the coarser part comes first. The shape always does.
void shape_always_first(Document& document) {
  each_place(document, [](Place& place) { place.civic_first = false; });
}

// RFC 4479 §5.1.2: deviceID opens the device, though the schema puts it after the extensions.
void device_id_first(std::string& xml) {
  each_content(xml, "device", [](std::string& device) {
    constexpr std::string_view close = "</dm:deviceID>";
    const auto begin = device.find("<dm:deviceID>");
    const auto end = device.find(close, begin);
    if (end == device.npos) return;
    move_forward(device, 0, begin, end + close.size());
  });
}

// RFC 3863 §4.1.7: the pattern YYYY prints the year of the week, which differs around New Year.
void week_based_year(Document& document) {
  const auto reprint = [](std::string& time) {
    namespace chrono = std::chrono;
    if (!parse_date_time(time) || time.find('-') != 4 || time < "1001") return;
    const auto part = [&](std::size_t at) { return std::stoi(time.substr(at)); };
    const chrono::year_month_day date = chrono::year(part(0)) / part(5) / part(8);
    if (!date.ok()) return;
    const chrono::sys_days today = date;
    const chrono::year_month_day week_end = today + (chrono::Saturday - chrono::weekday(today));
    time.replace(0, 4, std::to_string(static_cast<int>(week_end.year())));
  };
  for (Location& location : document.locations) {
    reprint(location.holder.timestamp);
    reprint(location.usage_rules.retention_expiry);
  }
}

// XML Schema 2 §3.2.7: the zone is printed by strftime's %z, which leaves out the colon.
void zone_without_colon(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.name != "timestamp" && leaf.name != "retention-expiry") return;
    std::string& time = leaf.text;
    if (time.size() < 20) return;
    const char sign = time[time.size() - 6];
    if (sign == '+' || sign == '-') time.erase(time.size() - 3, 1);
  });
}

// RFC 4119 §2.2.5: the expiry gets the name that the prose uses, which the schema does not have.
void expiry_under_prose_name(std::string& xml) {
  replace_all(xml, ":retention-expiry>", ":retention-expires>");
}

// RFC 4119 §2.2.2: the rules are copied only if they say whether retransmission is allowed.
void rules_need_retransmission(Document& document) {
  for (Location& location : document.locations) {
    if (!location.usage_rules.retransmission_allowed) location.usage_rules = {};
  }
}

// RFC 4119 §2.2.2: each geopriv has its own rules. One set, the last read, is written for all.
void last_rules_for_all(Document& document) {
  if (document.locations.empty()) return;
  const auto last = document.locations.back().usage_rules;
  for (auto& location : document.locations) location.usage_rules = last;
}

}  // namespace

std::span<const Mutant> xml_writing_envelope_faults() {
  constexpr Conversion rewrite = from_xml_to(Format::xml);
  constexpr Conversion write = writing(Format::xml);
  constexpr std::string_view full = "xml-full-writer";
  static constexpr Mutant table[] = {
      model_fault("xml-write-repeats-location", write, repeat_the_location),
      output_fault("xml-write-yes-and-no", write, write_yes_and_no),
      output_fault("xml-write-no-usage-rules", write,
                   [](std::string& xml) { replace_all(xml, "<gp:usage-rules/>", ""); }),
      output_fault("xml-write-milliseconds-unpadded", write, unpadded_milliseconds, full),
      output_fault("xml-write-constant-default-id", write, constant_default_id, full),
      output_fault("xml-write-timestamp-always-of-pidf", write, timestamp_in_pidf_namespace, full),
      model_fault("xml-write-twelve-hour-clock", write, twelve_hour_clock, full),
      model_fault("xml-write-shape-always-first", write, shape_always_first, full),
      output_fault("xml-write-device-id-first", write, device_id_first, full),
      model_fault("xml-write-week-based-year", write, week_based_year, full),
      output_fault("xml-write-zone-without-colon", write, zone_without_colon, full),
      output_fault("xml-write-expiry-under-prose-name", write, expiry_under_prose_name, full),

      model_fault("xml-to-xml-rules-need-retransmission", rewrite, rules_need_retransmission,
                  "xml-full-converter"),
      model_fault("xml-to-xml-last-rules-for-all", rewrite, last_rules_for_all,
                  "xml-full-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
