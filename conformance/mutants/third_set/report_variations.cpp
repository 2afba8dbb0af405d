// Choices that a reader is free to make in what it reports and what it refuses.

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <string_view>

#include "blind_sets.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::third_set::report_variations {
namespace {

template <Format... formats>
bool reads(Conversion c) {
  return c.to == Format::json && ((c.from == formats) || ...);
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

/// RFC 7459 §4.1: a region without a stated confidence has 95%, and no known distribution.
void omits_default_confidence(Document& document, Conversion) {
  each_place(document, [](Place& place) {
    if (place.shapes.size() != 1 || std::holds_alternative<Point>(place.shapes.front())) return;
    if (place.confidence == Confidence{Number(95.0), Confidence::Pdf::unknown}) {
      place.confidence.reset();
    }
  });
}

/// RFC 7035 §4.11.2.3: one scale stands for the same scale on every axis.
void single_scale(Document& document, Conversion) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    const bool flat = std::visit(
        [](const auto& figure) {
          if constexpr (requires { figure.center; }) {
            return !figure.center.third;
          } else if constexpr (requires { figure.position; }) {
            return !figure.position.third;
          } else {
            return figure.vertices.empty() || !figure.vertices.front().third;
          }
        },
        relative.offset);
    auto& scale = relative.map->scale;
    if (scale.size() != (flat ? 2U : 3U)) return;
    if (std::equal(scale.begin() + 1, scale.end(), scale.begin())) scale.resize(1);
  });
}

/// RFC 5962 §3.1: an angle may be negative, so that west is -90 as much as 270.
void signed_bearings(Document& document, Conversion) {
  each_place(document, [](Place& place) {
    if (!place.dynamic) return;
    for (auto* direction : {&place.dynamic->orientation, &place.dynamic->heading}) {
      if (!*direction) continue;
      const double angle = (*direction)->bearing.binary64();
      if (angle > 180 && angle < 360 && angle * 8 == std::floor(angle * 8)) {
        (*direction)->bearing = angle - 360;
      }
    }
  });
}

/// RFC 6848 §3.2 and RFC 4776 §3.4: an extension is known by its name, not by its position.
void extensions_by_name(Document& document, Conversion) {
  each_address(document, [](CivicAddress& address) {
    auto& list = address.extensions;
    for (auto next = list.begin(); next != list.end(); ++next) {
      const auto place =
          std::ranges::upper_bound(list.begin(), next, next->name, {}, &CivicExtension::name);
      std::rotate(place, next, next + 1);
    }
  });
}

/// RFC 6225 Appendix A: the shape is a reading of the option that needs no raw fields beside it.
void shape_without_lci(Document& document, Conversion) {
  for (Location& location : document.locations) {
    if (!location.baseline.shapes.empty()) location.lci.reset();
  }
}

/// RFC 6225 §2.4.1: with altitude type 0, the altitude and its code are ignored.
void clears_unused_altitude(Document& document, Conversion) {
  for (Location& location : document.locations) {
    if (!location.lci || location.lci->altitude_type != 0) continue;
    location.lci->altitude = 0.0;
    location.lci->altitude_code = 0;
  }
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

/// RFC 4119 §2.2.2: a recipient discards an object that arrives after its retention has expired.
void refuses_expired(Document& document, Conversion) {
  constexpr double start_of_2025 = 1'735'689'600;
  const auto expired = [](const Location& location) {
    const auto expiry = parse_date_time(location.usage_rules.retention_expiry);
    return expiry && *expiry < start_of_2025;
  };
  if (std::ranges::all_of(document.locations, expired)) document.locations.clear();
}

/// Written as a fault, but RFC 3863 §4.1 makes every sender write a declaration.
void requires_declaration(std::string& xml, Conversion) {
  if (xml.find('\0') == xml.npos && xml.find("<?xml") == xml.npos) xml.clear();
}

constexpr Variation variations[] = {
    {.name = "report-requires-declaration",
     .applies = reads<Format::xml>,
     .input = requires_declaration},
    {.name = "report-escapes-non-ascii",
     .applies = reads<Format::xml, Format::dhcp6>,
     .output = escapes_non_ascii},
    {.name = "report-omits-default-confidence",
     .applies = reads<Format::xml>,
     .model = omits_default_confidence},
    {.name = "report-single-scale",
     .applies = reads<Format::xml, Format::tlv_rfc7035>,
     .model = single_scale},
    {.name = "report-signed-bearings",
     .applies = reads<Format::xml, Format::tlv_rfc7035>,
     .model = signed_bearings},
    {.name = "report-extensions-by-name",
     .applies = reads<Format::xml, Format::dhcp4>,
     .model = extensions_by_name},
    {.name = "report-shape-without-lci",
     .applies = reads<Format::dhcp4, Format::lldp>,
     .model = shape_without_lci},
    {.name = "report-clears-unused-altitude",
     .applies = reads<Format::dhcp4, Format::dhcp6>,
     .model = clears_unused_altitude},
    {.name = "report-times-with-microseconds",
     .applies = reads<Format::xml>,
     .model = times_with_microseconds},
    {.name = "report-refuses-expired", .applies = reads<Format::xml>, .model = refuses_expired},
};

}  // namespace

std::span<const Variation> all() { return variations; }

}  // namespace pidflo::mutants::third_set::report_variations
