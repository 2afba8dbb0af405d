// Legal ways to order and label the CAtypes of a civic option.

#include <algorithm>
#include <cstdint>
#include <utility>

#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "dhcp/frames.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

constexpr int plc_type = 29;
constexpr int last_element_type = 40;

/// RFC 4776 §3.4 starts in i-default and Latn; its §5 states that script all the same.
void state_initial_script(std::vector<Tlv>& elements) {
  const auto may_be_other_script = [](const Tlv& element) {
    return (element.type <= 40 || element.type == 111) &&
           std::ranges::any_of(element.value, [](char byte) { return (byte & 0x80) != 0; });
  };
  if (elements.empty() || elements[0].type > 40) return;
  if (std::ranges::any_of(elements, may_be_other_script)) return;
  if (elements[0].type != 0) elements.insert(elements.begin(), {0, "i-default"});
  if (elements.size() > 1 && elements[1].type == 128) return;
  elements.insert(elements.begin() + 1, {128, "Latn"});
}

void send_initial_script(std::string& message, Conversion c) {
  if (c.to != Format::dhcp6) return edit_tlvs(message, state_initial_script);
  const auto start = leading_coordinates(message);
  const auto option = start ? start + coordinate_bytes : 0;
  if (message.size() < option + 7 || message.size() > 0xff00 || message[option + 1] != 36) return;
  const auto byte = [&](std::size_t i) { return static_cast<std::uint8_t>(message[option + i]); };
  if (option + 4 + std::size_t{byte(2)} * 256 + byte(3) != message.size()) return;
  auto elements = message.substr(option + 7);
  edit_tlvs(elements, state_initial_script);
  message.replace(option + 7, std::string::npos, elements);
  message[option + 2] = static_cast<char>((elements.size() + 3) >> 8);
  message[option + 3] = static_cast<char>(elements.size() + 3);
}

bool is_civic(const Tlv& tlv) { return tlv.type <= last_element_type || tlv.type == script_type; }

/// RFC 4776 §3.4: `i-default` is the language until another is named, so it may be stated.
void states_initial_language(std::string& stream, Conversion) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& tlvs) {
    if (tlvs.empty() || !is_civic(tlvs.front()) || tlvs.front().type == language_type) return;
    tlvs.insert(tlvs.begin(), {language_type, "i-default"});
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
      } else if (!language.empty() && tlv.type != script_type && tlv.type != plc_type &&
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

/// RFC 4776 §3.4: elements may come in any order, and so in that of the RFC 5139 schema.
void schema_order(std::string& stream, Conversion) {
  static constexpr int order[] = {1,  2,  3,  4,  5,  6,  38, 16, 34, 18, 17, 39, 35, 36, 37, 19,
                                  20, 21, 22, 27, 23, 24, 25, 26, 28, 33, 29, 30, 31, 32, 40};
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    sort_runs(
        elements, [](const Tlv& tlv) { return tlv.type >= 1 && tlv.type <= 40; },
        [](const Tlv& tlv) { return std::ranges::find(order, tlv.type) - order; });
  });
}

/// RFC 4776 §3.4: CAtype 128 holds until the next one, so repeating it changes nothing.
void repeats_script(std::string& stream, Conversion) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    std::vector<Tlv> out;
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
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    if (std::ranges::count(elements, 29, &Tlv::type) != 1) return;
    const auto place_type = std::ranges::find(elements, 29, &Tlv::type);
    if (place_type == elements.begin()) return;
    const int before = (place_type - 1)->type;
    if (before == 0 || before == 128) return;  // Its language might be left without elements.
    std::rotate(place_type, place_type + 1, elements.end());
  });
}

}  // namespace

std::span<const Variation> dhcp_address_variations() {
  static constexpr Variation table[] = {
      {.name = "civic-states-initial-script",
       .applies = emits<Format::dhcp6, Format::tlv_rfc7035>,
       .output = send_initial_script},
      {.name = "civic-states-initial-language",
       .applies = writes<Format::dhcp6>,
       .output = states_initial_language},
      {.name = "civic-language-before-each-element",
       .applies = writes<Format::dhcp6>,
       .output = language_before_each_element},
      {.name = "civic-lower-case-languages",
       .applies = writes<Format::dhcp6>,
       .output = lower_case_languages},
      {.name = "civic-first-language-last",
       .applies = writes<Format::dhcp4>,
       .model = first_language_last},
      {.name = "civic-schema-order", .applies = writes<Format::dhcp6>, .output = schema_order},
      {.name = "civic-repeats-script", .applies = writes<Format::dhcp6>, .output = repeats_script},
      {.name = "civic-place-type-last",
       .applies = writes<Format::dhcp6>,
       .output = place_type_last},
  };
  return table;
}

}  // namespace pidflo::mutants
