// Choices that a writer of the binary forms is free to make.

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <vector>

#include "blind_sets.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::third_set::binary_variations {
namespace {

using Tlvs = std::vector<Tlv>;

template <Format format>
bool writes(Conversion c) {
  return c.to == format && (c.from == Format::json || c.from == Format::xml);
}

/// Stably sorts each run of neighbours that `belongs` accepts.
template <class Belongs, class Rank>
void sort_runs(Tlvs& tlvs, Belongs belongs, Rank rank) {
  for (auto begin = tlvs.begin(); begin != tlvs.end();) {
    begin = std::find_if(begin, tlvs.end(), belongs);
    const auto end = std::find_if_not(begin, tlvs.end(), belongs);
    for (auto next = begin; next != end; ++next) {
      std::rotate(std::ranges::upper_bound(begin, next, rank(*next), {}, rank), next, next + 1);
    }
    begin = end;
  }
}

void reverse_types(Tlvs& tlvs, int lowest, int highest) {
  sort_runs(
      tlvs, [=](const Tlv& tlv) { return tlv.type >= lowest && tlv.type <= highest; },
      [](const Tlv& tlv) { return -tlv.type; });
}

/// RFC 7035 §4.10 gives each dynamic value its own type and sets no order among them.
void heading_first(std::string& stream, Conversion) {
  edit_tlvs(stream, [](Tlvs& tlvs) {
    reverse_types(tlvs, 123, 125);
    for (Tlv& tlv : tlvs) {
      if (tlv.type != 111) continue;
      edit_tlvs(tlv.value, [](Tlvs& reference) { reverse_types(reference, 123, 125); });
    }
  });
}

/// RFC 7035 §4.3 puts the map after the offset, and §4.11.2 sets no order among its parameters.
void map_scale_first(std::string& stream, Conversion) {
  edit_tlvs(stream, [](Tlvs& tlvs) { reverse_types(tlvs, 129, 131); });
}

/// Draft -05 §4.9.3: the orientation is that of an axis, which points both ways.
void opposite_end_of_axis(Document& document, Conversion) {
  const auto turn = [](auto& figure) {
    const double angle = figure.orientation.binary64();
    if (angle < 0 || angle >= 360 || angle * 8 != std::floor(angle * 8)) return;
    figure.orientation = angle < 180 ? angle + 180 : angle - 180;
  };
  each_figure<Ellipse>(document, turn);
  each_figure<Ellipsoid>(document, turn);
}

/// Polk draft §2.1, §2.2 and §3 order nothing in a point or circle; only §2.3 has an order.
void catypes_first(std::string& stream, Conversion) {
  const auto edit = [](Tlvs& tlvs) {
    if (std::ranges::find(tlvs, 106, &Tlv::type) != tlvs.end()) return;
    sort_runs(tlvs, [](const Tlv&) { return true; }, [](const Tlv& tlv) { return tlv.type > 100; });
  };
  edit_tlvs(stream, edit, 2);
}

/// RFC 4776 §3.4: elements may come in any order, and so in that of the RFC 5139 schema.
void schema_order(std::string& stream, Conversion) {
  static constexpr int order[] = {1,  2,  3,  4,  5,  6,  38, 16, 34, 18, 17, 39, 35, 36, 37, 19,
                                  20, 21, 22, 27, 23, 24, 25, 26, 28, 33, 29, 30, 31, 32, 40};
  edit_dhcp6_catypes(stream, [](Tlvs& elements) {
    sort_runs(
        elements, [](const Tlv& tlv) { return tlv.type >= 1 && tlv.type <= 40; },
        [](const Tlv& tlv) { return std::ranges::find(order, tlv.type) - order; });
  });
}

/// RFC 4776 §3.4: CAtype 128 holds until the next one, so repeating it changes nothing.
void repeats_script(std::string& stream, Conversion) {
  edit_dhcp6_catypes(stream, [](Tlvs& elements) {
    Tlvs out;
    std::string script = "Latn";
    bool has_elements = false;
    for (const Tlv& element : elements) {
      if (element.type == 128) {
        script = element.value;
      } else if (element.type != 0) {
        const bool unstated = out.size() < 2 || out[out.size() - 2].type != 128;
        if (has_elements && out.back().type == 0 && unstated) out.push_back({128, script});
        has_elements = true;
      }
      out.push_back(element);
    }
    elements = out;
  });
}

/// RFC 4776 §3.4 and RFC 5139 §3.5: the place type has no language and may stand anywhere.
void place_type_last(std::string& stream, Conversion) {
  edit_dhcp6_catypes(stream, [](Tlvs& elements) {
    if (std::ranges::count(elements, 29, &Tlv::type) != 1) return;
    const auto place_type = std::ranges::find(elements, 29, &Tlv::type);
    if (place_type == elements.begin()) return;
    const int before = (place_type - 1)->type;
    if (before == 0 || before == 128) return;  // Its language might be left without elements.
    std::rotate(place_type, place_type + 1, elements.end());
  });
}

/// RFC 3396 §6 and §7: the pieces of an option are joined in order, whatever lies between them.
void coordinates_between_pieces(std::string& stream, Conversion) {
  edit_frames(stream, Format::dhcp4, [](Tlvs& options) {
    if (options.size() < 2 || options[0].type == 99 || options[1].type != 99) return;
    if (options.size() == 2) {
      const std::string whole = options[1].value;
      if (whole.size() < 8) return;
      options[1].value = whole.substr(0, whole.size() / 2);
      options.push_back({99, whole.substr(whole.size() / 2)});
    }
    std::swap(options[0], options[1]);
  });
}

/// RFC 2132 §3.1: pad options may bring the next option to a word boundary.
void aligns_options(std::string& stream, Conversion) {
  std::string out;
  edit_frames(stream, Format::dhcp4, [&](Tlvs& options) {
    for (const Tlv& option : options) {
      out.append((4 - out.size() % 4) % 4, '\0');
      out += static_cast<char>(option.type);
      out += static_cast<char>(option.value.size());
      out += option.value;
    }
  });
  if (!out.empty()) stream = out;
}

/// IEEE 802.1AB §8.5.1: the End Of LLDPDU TLV, of type and length 0, may close the list.
void end_tlv(std::string& stream, Conversion) {
  if (!stream.empty()) stream.append(2, '\0');
}

constexpr Variation variations[] = {
    {.name = "tlv-heading-first", .applies = writes<Format::tlv_rfc7035>, .output = heading_first},
    {.name = "tlv-map-scale-first",
     .applies = writes<Format::tlv_rfc7035>,
     .output = map_scale_first},
    {.name = "draft05-opposite-end-of-axis",
     .applies = writes<Format::tlv_draft05>,
     .model = opposite_end_of_axis},
    {.name = "polk-catypes-first", .applies = writes<Format::tlv_polk>, .output = catypes_first},
    {.name = "civic-schema-order", .applies = writes<Format::dhcp6>, .output = schema_order},
    {.name = "civic-repeats-script", .applies = writes<Format::dhcp6>, .output = repeats_script},
    {.name = "civic-place-type-last", .applies = writes<Format::dhcp6>, .output = place_type_last},
    {.name = "dhcp4-coordinates-between-pieces",
     .applies = writes<Format::dhcp4>,
     .output = coordinates_between_pieces},
    {.name = "dhcp4-aligns-options", .applies = writes<Format::dhcp4>, .output = aligns_options},
    {.name = "lldp-end-tlv", .applies = writes<Format::lldp>, .output = end_tlv},
};

}  // namespace

std::span<const Variation> all() { return variations; }

}  // namespace pidflo::mutants::third_set::binary_variations
