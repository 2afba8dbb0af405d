// Legal ways to write the languages of a civic address in PIDF-LO.

#include <algorithm>
#include <utility>

#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "model_edits.hpp"
#include "text/strings.hpp"

namespace pidflo::mutants {
namespace {

/// RFC 5139 §3.5: every element but country and PLC may state its own language.
void move_language_to_elements(Document& document, Conversion) {
  each_address(document, [](CivicAddress& address) {
    if (!address.foreign_xml.empty()) return;
    bool moved = false;
    const auto tag = [&](LocalText& text) {
      if (!text.lang.empty()) return;
      text.lang = address.lang;
      moved = true;
    };
    for (auto& field : address.fields) {
      if (field.type != CaType::plc) tag(field.text);
    }
    for (auto& extension : address.extensions) tag(extension.text);
    if (moved) address.lang.clear();
  });
}

/// RFC 5139 §3.5, §3.5.1: each language may have its own address even if no element is duplicated.
void address_for_each_language(Document& document, Conversion) {
  each_place(document, [](Place& place) {
    if (place.civic.size() != 1) return;
    const CivicAddress mixed = place.civic.front();
    if (!mixed.extensions.empty() || !mixed.foreign_xml.empty()) return;
    std::vector<CivicAddress> addresses;
    for (const auto& [type, text] : mixed.fields) {
      if (type == CaType::plc) continue;
      const std::string& lang = text.lang.empty() ? mixed.lang : text.lang;
      auto address = std::ranges::find_if(addresses, [&](const CivicAddress& other) {
        return equal_ignoring_case(other.lang, lang);
      });
      if (address == addresses.end()) address = addresses.insert(address, {lang, mixed.country});
      address->set(type, {text.value});
      if (const LocalText* kind = mixed.find(CaType::plc)) address->set(CaType::plc, *kind);
    }
    if (addresses.size() > 1) place.civic = std::move(addresses);
  });
}

/// RFC 5646 §2.1.1, by way of XML 1.0 §2.12: case has no meaning in a language tag.
void upper_case_languages(Document& document, Conversion) {
  const auto raise = [](std::string& tag) { std::ranges::transform(tag, tag.begin(), to_upper); };
  each_address(document, [&](CivicAddress& address) {
    raise(address.lang);
    for (CivicField& field : address.fields) raise(field.text.lang);
    for (CivicExtension& extension : address.extensions) raise(extension.text.lang);
  });
}

/// RFC 4776 §3.4: elements that follow no CAtype 0 are in the language i-default.
void states_i_default(Document& document, Conversion) {
  each_address(document, [](CivicAddress& address) {
    if (address.lang.empty()) address.lang = "i-default";
  });
}

}  // namespace

std::span<const Variation> xml_address_variations() {
  static constexpr Variation table[] = {
      {.name = "xml-language-on-elements",
       .applies = emits<Format::xml>,
       .model = move_language_to_elements},
      {.name = "xml-address-for-each-language",
       .applies = dhcp_to_xml,
       .model = address_for_each_language},
      {.name = "xml-upper-case-languages",
       .applies = writes<Format::xml>,
       .model = upper_case_languages},
      {.name = "xml-states-i-default", .applies = dhcp_to_xml, .model = states_i_default},
  };
  return table;
}

}  // namespace pidflo::mutants
