// Legal ways to write holders, times, usage rules and foreign elements in PIDF-LO.

#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>

#include "byte_edits.hpp"
#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "text/syntax.hpp"
#include "variation_edits.hpp"
#include "xml/own_elements.hpp"

namespace pidflo::mutants {
namespace {

bool relays_xml(Conversion c) { return c.from == Format::xml && c.to == Format::xml; }

bool tlv_or_polk_to_xml(Conversion c) {
  return c.to == Format::xml && (c.from == Format::tlv_rfc7035 || c.from == Format::tlv_polk);
}

/// RFC 4119 §2.2.2: without a preference, retransmission is forbidden in so many words.
void spell_out_retransmission(Document& document, Conversion) {
  for (auto& location : document.locations) {
    auto& allowed = location.usage_rules.retransmission_allowed;
    allowed = allowed.value_or(false);
  }
}

/// RFC 4119 §2.2.5: an xs:boolean may be 1 or 0.
void spell_booleans_as_digits(std::string& xml, Conversion) {
  each_own_element(xml, [](OwnElement& element) {
    if (element.name != "gbp:retransmission-allowed") return;
    element.text = element.text == "true" ? "1" : "0";
  });
}

/// RFC 5491 §3.1: a client may put what DHCP told it in a device. RFC 4119 §6.1 has the method.
void publish_as_own_device(Document& document, Conversion) {
  if (document.locations.size() != 1) return;
  auto& location = document.locations.front();
  location.method = {"DHCP"};
  if (location.what.value_or(2) != 2) return;
  document.entity = "pres:phone@example.com";
  location.holder.kind = Holder::Kind::device;
  location.holder.id = "phone";
  location.holder.device_id = "urn:uuid:f81d4fae-7dec-11d0-a765-00a0c91e6bf6";
}

/// RFC 3863 §4.2.3: a processor ignores elements that it does not know. Rules and places stay.
void forget_envelope_extensions(Document& document, Conversion) {
  document.foreign_xml.clear();
  for (auto& location : document.locations) {
    location.foreign_xml.clear();
    location.holder.foreign_xml.clear();
    location.holder.status_foreign_xml.clear();
  }
}

/// RFC 4119 §2.2.5: geopriv ends with any elements of other namespaces, whatever their names.
void add_vendor_diagnostics(Document& document, Conversion) {
  for (auto& location : document.locations) {
    location.foreign_xml.emplace_back(
        R"(<v:status xmlns:v="urn:example:vendor"><v:method>export</v:method></v:status>)");
  }
}

/// What a clock that is `ahead` of UTC shows at this time. Empty if the time is not a plain one.
std::string clock_reading(const std::string& time, std::chrono::minutes ahead) {
  using namespace std::chrono;
  const auto zone = time.find_first_of("Z+-", 19);
  if (zone == time.npos || time[10] != 'T' || time[17] > '5') return {};
  const auto whole = parse_date_time(time.substr(0, 19) + time.substr(zone));
  if (!whole || *whole < 86'400 || *whole > 2.5e11) return {};
  const sys_seconds shown{seconds{std::llround(*whole)} + ahead};
  const auto midnight = floor<days>(shown);
  const year_month_day date{midnight};
  const auto second = static_cast<int>((shown - midnight).count());
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "%04d-%02u-%02uT%02d:%02d:%02d",
                static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                static_cast<unsigned>(date.day()), second / 3600, second / 60 % 60, second % 60);
  return text.data() + time.substr(19, zone - 19);
}

/// RFC 3863 §4.1.7, XML Schema Part 2 §3.2.7: an instant may be given in any time zone.
void times_in_local_zone(Document& document, Conversion) {
  const auto localize = [](std::string& time) {
    const auto reading = clock_reading(time, std::chrono::minutes{-210});
    if (!reading.empty()) time = reading + "-03:30";
  };
  for (Location& location : document.locations) {
    localize(location.holder.timestamp);
    localize(location.usage_rules.retention_expiry);
  }
}

/// RFC 4119 §2.2.2: retention ends 24 hours after the timestamp unless the rules say otherwise.
void states_default_expiry(Document& document, Conversion) {
  for (Location& location : document.locations) {
    UsageRules& rules = location.usage_rules;
    if (!rules.retention_expiry.empty() || !rules.foreign_xml.empty()) continue;
    if (!rules.external_ruleset.empty()) continue;
    const auto reading = clock_reading(location.holder.timestamp, std::chrono::hours{24});
    if (!reading.empty()) rules.retention_expiry = reading + 'Z';
  }
}

/// XML Schema Part 2 §3.2.7: a zero fraction, and +00:00 for Z, leave a dateTime the same.
void times_with_milliseconds(Document& document, Conversion) {
  for (Location& location : document.locations) {
    for (auto* time : {&location.holder.timestamp, &location.usage_rules.retention_expiry}) {
      if (!time->ends_with('Z')) continue;
      time->pop_back();
      *time += contains(*time, ".") ? "+00:00" : ".000+00:00";
    }
  }
}

/// RFC 5491 §3: a person may hold a location. The binary forms name no holder and no entity.
void binary_in_person(Document& document, Conversion) {
  if (document.locations.size() != 1) return;
  Holder& holder = document.locations.front().holder;
  if (holder.kind != Holder::Kind::unspecified) return;
  holder.kind = Holder::Kind::person;
  holder.id = "_7f3a.target";
  if (document.entity.empty()) document.entity = "pres:k4x9q2@lis.example.net";
}

}  // namespace

std::span<const Variation> xml_envelope_variations() {
  static constexpr Variation table[] = {
      {.name = "xml-states-retransmission-as-digit",
       .applies = emits<Format::xml>,
       .model = spell_out_retransmission,
       .output = spell_booleans_as_digits},
      {.name = "xml-dhcp-in-own-device", .applies = dhcp_to_xml, .model = publish_as_own_device},
      {.name = "xml-drops-extensions", .applies = relays_xml, .model = forget_envelope_extensions},
      {.name = "xml-adds-extension",
       .applies = emits<Format::xml>,
       .model = add_vendor_diagnostics},
      {.name = "xml-times-in-local-zone",
       .applies = writes<Format::xml>,
       .model = times_in_local_zone},
      {.name = "xml-states-default-expiry",
       .applies = writes<Format::xml>,
       .model = states_default_expiry},
      {.name = "xml-times-with-milliseconds",
       .applies = writes<Format::xml>,
       .model = times_with_milliseconds},
      // RFC 4119 §2.2.2: retransmission is forbidden unless the rules allow it.
      {.name = "xml-omits-forbidden-retransmission",
       .applies = writes<Format::xml>,
       .model = omits_forbidden_retransmission},
      {.name = "xml-binary-in-person", .applies = tlv_or_polk_to_xml, .model = binary_in_person},
  };
  return table;
}

}  // namespace pidflo::mutants
