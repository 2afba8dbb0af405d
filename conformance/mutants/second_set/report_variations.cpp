// Legal variations of readers: what they report, and what they may refuse.

#include <algorithm>
#include <cmath>
#include <span>

#include "blind_sets.hpp"
#include "model/shape.hpp"
#include "model_edits.hpp"

namespace pidflo::mutants::second_set::report_variations {
namespace {

template <Format... formats>
bool reads(Conversion c) {
  return c.to == Format::json && ((c.from == formats) || ...);
}

/// docs/json.md, "Coordinates of DHCP and LLDP-MED": beside `lci`, `shapes` may be left out.
void lci_without_shape(Document& document, Conversion) {
  for (Location& location : document.locations) {
    if (!location.lci || !location.relative.empty()) continue;
    location.baseline.shapes.clear();
    location.baseline.confidence.reset();
    location.baseline.civic_first = false;
  }
}

/// docs/json.md, likewise: beside `lci`, `shapes` may hold the point that the fields give.
void lci_with_point(Document& document, Conversion) {
  for (Location& location : document.locations) {
    Place& place = location.baseline;
    if (!location.lci || place.datum != Datum::wgs84 || place.shapes.size() != 1) continue;
    const CoordinateLci& lci = *location.lci;
    const bool in_metres = lci.altitude_type == 1;
    if (in_metres != is_3d(place.shapes.front())) continue;
    Position position{lci.latitude, lci.longitude};
    if (in_metres) position.third = lci.altitude;
    place.shapes = {Point{position}};
    place.confidence.reset();
  }
}

/// RFC 7035 §4.5: a binary value is exact, and so is the double that holds it.
void widens_binary32(Document& document, Conversion) {
  const auto widen = [](Number& number) {
    if (number.is_binary32()) number = static_cast<double>(number.binary32());
  };
  each_number(document, widen);
  each_relative(document, [&](RelativeLocation& relative) {
    if (!relative.map) return;
    std::ranges::for_each(relative.map->offset, widen);
    std::ranges::for_each(relative.map->scale, widen);
    if (relative.map->orientation) widen(*relative.map->orientation);
  });
}

/// RFC 4119 §2.2.2: retransmission is forbidden by default, so a plain flag loses nothing.
void omits_forbidden_retransmission(Document& document, Conversion) {
  for (Location& location : document.locations) {
    auto& allowed = location.usage_rules.retransmission_allowed;
    if (allowed && !*allowed) allowed.reset();
  }
}

/// RFC 7035 §4.11.2.3: a single scale applies to every axis.
void scale_for_each_axis(Document& document, Conversion) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map || relative.map->scale.size() != 1) return;
    const Number scale = relative.map->scale.front();
    const bool three_axes = is_3d(relative.offset) || relative.map->offset.size() == 3;
    relative.map->scale.assign(three_axes ? 3 : 2, scale);
  });
}

/// RFC 6225 §2.2.3.1: a client MUST support option 144, but only MAY support option 123.
void refuses_option_123(Document& document, Conversion) {
  const auto only_option_123 = [](const Location& location) {
    if (!location.lci || location.lci->form != CoordinateLci::Form::resolution) return false;
    return std::ranges::all_of(location.baseline.civic,
                               [](const CivicAddress& address) { return address.country.empty(); });
  };
  if (std::ranges::all_of(document.locations, only_option_123)) document.locations.clear();
}

/// XML 1.0 §2.12: each element has the language of its parent unless it states another.
void language_on_fields(Document& document, Conversion) {
  each_address(document, [](CivicAddress& address) {
    for (CivicField& field : address.fields) {
      if (field.type != CaType::plc && field.text.lang.empty()) field.text.lang = address.lang;
    }
  });
}

/// RFC 5491 §5.2.4, §5.2.7: the orientation is that of an axis, which a half turn preserves.
void axis_within_half_turn(Document& document, Conversion) {
  const auto reduce = [](auto& figure) {
    const double angle = figure.orientation.binary64();
    if (angle >= 180 && angle < 360) figure.orientation = angle - 180;
  };
  each_figure<Ellipse>(document, reduce);
  each_figure<Ellipsoid>(document, reduce);
}

/// RFC 4776 §3.4: elements come in any order, so that of their languages means nothing.
void addresses_by_language(Document& document, Conversion) {
  for (Location& location : document.locations) {
    if (location.lci && location.lci->altitude_type == 2) continue;
    std::ranges::sort(location.baseline.civic, {}, &CivicAddress::lang);
  }
}

// These two were written as faults, but no clause demands otherwise.

/// RFC 3863 §7 demands only UTF-8, so the input may end at its first zero byte.
void input_as_c_string(std::string& xml, Conversion) {
  xml.resize(std::min(xml.find('\0'), xml.size()));
}

/// RFC 5491 §3, rule 8: a recipient need not read a holder's further geopriv elements.
void one_geopriv_for_each_holder(Document& document, Conversion) {
  const auto same_holder = [](const Location& a, const Location& b) {
    return !a.holder.id.empty() && a.holder.id == b.holder.id;
  };
  auto& all = document.locations;
  all.erase(std::unique(all.begin(), all.end(), same_holder), all.end());
}

constexpr Variation variations[] = {
    {"report-refuses-utf16", reads<Format::xml>, input_as_c_string},
    {"report-one-geopriv-for-each-holder", reads<Format::xml>, nullptr,
     one_geopriv_for_each_holder},
    {"report-lci-without-shape", reads<Format::dhcp4, Format::lldp>, nullptr, lci_without_shape},
    {"report-lci-with-point", reads<Format::dhcp6, Format::lldp>, nullptr, lci_with_point},
    {"report-widens-binary32", reads<Format::tlv_rfc7035, Format::tlv_draft05>, nullptr,
     widens_binary32},
    {"report-omits-forbidden-retransmission", reads<Format::xml>, nullptr,
     omits_forbidden_retransmission},
    {"report-scale-for-each-axis", reads<Format::xml, Format::tlv_rfc7035>, nullptr,
     scale_for_each_axis},
    {"report-refuses-option-123", reads<Format::dhcp4>, nullptr, refuses_option_123},
    {"report-language-on-fields", reads<Format::xml>, nullptr, language_on_fields},
    {"report-axis-within-half-turn", reads<Format::xml, Format::tlv_rfc7035>, nullptr,
     axis_within_half_turn},
    {"report-addresses-by-language", reads<Format::dhcp4, Format::dhcp6>, nullptr,
     addresses_by_language},
};

}  // namespace

std::span<const Variation> all() { return variations; }

}  // namespace pidflo::mutants::second_set::report_variations
