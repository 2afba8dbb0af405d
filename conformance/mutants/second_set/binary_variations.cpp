// Legal variations of products that write the binary formats.

#include <algorithm>
#include <span>
#include <utility>

#include "blind_sets.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::second_set::binary_variations {
namespace {

constexpr int language_type = 0;
constexpr int place_type = 29;
constexpr int last_element_type = 40;
constexpr int script_type = 128;

template <Format format>
bool writes(Conversion c) {
  return !is_binary(c.from) && c.to == format;
}

bool json_to_tlv(Conversion c) {
  return c.from == Format::json && (c.to == Format::tlv_rfc7035 || c.to == Format::tlv_draft05);
}

bool is_civic(const Tlv& tlv) { return tlv.type <= last_element_type || tlv.type == script_type; }

/// RFC 4776 §3.4: `i-default` is the language until another is named, so it may be stated.
void states_initial_language(std::string& stream, Conversion) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& tlvs) {
    if (tlvs.empty() || !is_civic(tlvs.front()) || tlvs.front().type == language_type) return;
    tlvs.insert(tlvs.begin(), {language_type, "i-default"});
  });
}

/// RFC 4776 §3.4: language and script each hold until replaced, and may come in any order.
void script_before_language(std::string& stream, Conversion) {
  edit_tlvs(stream, [](std::vector<Tlv>& tlvs) {
    for (std::size_t i = 1; i < tlvs.size(); ++i) {
      if (tlvs[i - 1].type != language_type || tlvs[i].type != script_type) continue;
      std::swap(tlvs[i - 1], tlvs[i]);
      ++i;
    }
  });
}

/// RFC 4776 §3.4: the most recent language tag labels an element, so it may be repeated.
void language_before_each_element(std::string& stream, Conversion) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& tlvs) {
    std::vector<Tlv> out;
    std::string language;
    for (const Tlv& tlv : tlvs) {
      if (!is_civic(tlv)) language.clear();
      if (tlv.type == language_type) {
        language = tlv.value;
      } else if (!language.empty() && tlv.type != script_type && tlv.type != place_type &&
                 out.back().type != language_type && out.back().type != script_type) {
        out.push_back({language_type, language});
      }
      out.push_back(tlv);
    }
    tlvs = std::move(out);
  });
}

/// RFC 4776 §3.4, RFC 3066 §2.1: case means nothing in a language tag.
void lower_case_languages(std::string& stream, Conversion) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& tlvs) {
    for (Tlv& tlv : tlvs) {
      if (tlv.type == language_type) tlv.value = lower_case(tlv.value);
    }
  });
}

/// Whether the addresses differ only in language, so that none depends on its place in the list.
bool are_translations(const std::vector<CivicAddress>& addresses) {
  const auto place_type_of = [](const CivicAddress& address) {
    const LocalText* text = address.find(CaType::plc);
    return text ? text->value : std::string();
  };
  const auto has_own_language = [](const auto& element) { return !element.text.lang.empty(); };
  return std::ranges::all_of(addresses, [&](const CivicAddress& address) {
    const auto same_language = [&](const CivicAddress& other) {
      return equal_ignoring_case(other.lang, address.lang);
    };
    return !address.lang.empty() && !contains(lower_case(address.lang), "-latn") &&
           std::ranges::count_if(addresses, same_language) == 1 &&
           address.country == addresses.front().country &&
           place_type_of(address) == place_type_of(addresses.front()) &&
           std::ranges::none_of(address.fields, has_own_language) &&
           std::ranges::none_of(address.extensions, has_own_language);
  });
}

/// RFC 4776 §3.4: elements can appear in any order, and so can the groups of each language.
void first_language_last(Document& document, Conversion) {
  for (Location& location : document.locations) {
    auto& addresses = location.baseline.civic;
    if (addresses.size() < 2 || !location.baseline.shapes.empty()) continue;
    if (!location.relative.empty() || !are_translations(addresses)) continue;
    std::ranges::rotate(addresses, addresses.begin() + 1);
  }
}

/// RFC 3396 §6: a long option may be cut anywhere, so also where an element ends.
void splits_between_elements(std::string& stream, Conversion) {
  constexpr int civic_option = 99;
  constexpr std::size_t room = 255;
  edit_frames(stream, Format::dhcp4, [&](std::vector<Tlv>& options) {
    std::string payload;
    for (const Tlv& option : options) {
      if (option.type == civic_option) payload += option.value;
    }
    if (payload.size() <= room) return;
    std::vector<Tlv> pieces{{civic_option, payload.substr(0, 3)}};
    for (std::size_t at = 3; at < payload.size();) {
      if (at + 1 == payload.size()) return;
      const auto element = payload.substr(at, 2 + static_cast<unsigned char>(payload[at + 1]));
      if (element.size() > room) return;
      if (pieces.back().value.size() + element.size() > room) pieces.push_back({civic_option});
      pieces.back().value += element;
      at += element.size();
    }
    const auto place = std::ranges::find(options, civic_option, &Tlv::type) - options.begin();
    std::erase_if(options, [&](const Tlv& option) { return option.type == civic_option; });
    options.insert(options.begin() + place, pieces.begin(), pieces.end());
  });
}

/// RFC 2132 §3.1, §3.2: the end option closes the list, and pad options fill what is left.
void ends_and_pads(std::string& stream, Conversion) {
  if (stream.empty()) return;
  stream += '\xFF';
  stream.append((4 - stream.size() % 4) % 4, '\0');
}

/// IEEE 802.1AB §8.2: optional TLVs may come in any order.
void elin_first(std::string& stream, Conversion) {
  edit_frames(stream, Format::lldp, [](std::vector<Tlv>& tlvs) {
    const auto elin = std::ranges::find_if(tlvs, [](const Tlv& tlv) {
      return tlv.type == 127 && tlv.value.starts_with(std::string_view("\x00\x12\xBB\x03\x03", 5));
    });
    if (elin != tlvs.end()) std::rotate(tlvs.begin(), elin, elin + 1);
  });
}

/// RFC 7035 and draft -05 §4.11.2.1, §4.11.2.2: a map's offset and orientation default to zero.
void omits_map_defaults(Document& document, Conversion) {
  const auto is_zero = [](const Number& number) { return number.binary64() == 0; };
  each_relative(document, [&](RelativeLocation& relative) {
    if (!relative.map) return;
    Map& map = *relative.map;
    if (std::ranges::all_of(map.offset, is_zero)) map.offset.clear();
    if (map.orientation && is_zero(*map.orientation)) map.orientation.reset();
  });
}

/// RFC 7035 and draft -05 §4.11.2.3: a single value MAY stand for the same scale on every axis.
void single_scale(Document& document, Conversion) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    auto& scale = relative.map->scale;
    const std::size_t axes = is_3d(relative.offset) || relative.map->offset.size() == 3 ? 3 : 2;
    const auto like_first = [&](const Number& value) { return value == scale.front(); };
    if (scale.size() >= axes && std::ranges::all_of(scale, like_first)) scale.resize(1);
  });
}

/// Polk draft §2.3: any one point of a polygon may carry the altitude for all of them.
void altitude_on_last_point(std::string& stream, Conversion) {
  constexpr int longitude = 102, altitude = 103, unit = 104, point_count = 106;
  const auto move_altitude = [&](std::vector<Tlv>& tlvs) {
    if (tlvs.size() < 5 || tlvs[0].type != point_count) return;
    if (tlvs[3].type != altitude || tlvs[4].type != unit) return;
    if (std::ranges::count(tlvs, altitude, &Tlv::type) != 1) return;
    const auto end = std::ranges::find(tlvs.rbegin(), tlvs.rend(), longitude, &Tlv::type).base();
    if (end > tlvs.begin() + 5) std::rotate(tlvs.begin() + 3, tlvs.begin() + 5, end);
  };
  edit_tlvs(stream, move_altitude, 2);
}

constexpr Variation variations[] = {
    {"civic-states-initial-language", writes<Format::dhcp6>, nullptr, nullptr,
     states_initial_language},
    {"civic-script-before-language", writes<Format::tlv_rfc7035>, nullptr, nullptr,
     script_before_language},
    {"civic-language-before-each-element", writes<Format::dhcp6>, nullptr, nullptr,
     language_before_each_element},
    {"civic-lower-case-languages", writes<Format::dhcp6>, nullptr, nullptr, lower_case_languages},
    {"civic-first-language-last", writes<Format::dhcp4>, nullptr, first_language_last},
    {"dhcp4-splits-between-elements", writes<Format::dhcp4>, nullptr, nullptr,
     splits_between_elements},
    {"dhcp4-ends-and-pads", writes<Format::dhcp4>, nullptr, nullptr, ends_and_pads},
    {"lldp-elin-first", writes<Format::lldp>, nullptr, nullptr, elin_first},
    {"tlv-omits-map-defaults", json_to_tlv, nullptr, omits_map_defaults},
    {"tlv-single-scale", json_to_tlv, nullptr, single_scale},
    {"polk-altitude-on-last-point", writes<Format::tlv_polk>, nullptr, nullptr,
     altitude_on_last_point},
};

}  // namespace

std::span<const Variation> all() { return variations; }

}  // namespace pidflo::mutants::second_set::binary_variations
