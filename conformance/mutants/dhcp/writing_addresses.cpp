// Faults in writing the civic addresses of DHCP and LLDP-MED, from the model or from PIDF-LO.

#include <algorithm>
#include <map>

#include "catalogue.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

// RFC 4776 §3.4: the default script is never written, not even to end another.
void latin_script_implied(std::string& stream) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    std::erase_if(elements, [](const Tlv& tlv) { return tlv.type == 128 && tlv.value == "Latn"; });
  });
}

// RFC 6848 §3.2: elements are kept in a table by CAtype, so only the last extension is written.
void last_extension_only(Document& document) {
  each_address(document, [](CivicAddress& address) {
    auto& list = address.extensions;
    if (list.size() > 1) list.erase(list.begin(), list.end() - 1);
  });
}

// RFC 4776 §3.4: all elements are sorted by CAtype, which parts them from their languages.
void sorted_across_languages(std::string& stream) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    if (std::ranges::count(elements, 0, &Tlv::type) < 2) return;
    std::multimap<int, Tlv> sorted;
    for (const Tlv& element : elements) sorted.emplace(element.type, element);
    elements.clear();
    for (const auto& entry : sorted) elements.push_back(entry.second);
  });
}

// RFC 4776 §3.4: a script starts with a capital, but is cut from a tag that was put in lower case.
void script_in_lower_case(std::string& stream) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    for (Tlv& element : elements) {
      if (element.type == 128) element.value = lower_case(element.value);
    }
  });
}

// RFC 6848 §3.2: the namespace of an extension is normalized as if its case meant nothing.
void namespace_in_lower_case(Document& document) {
  each_address(document, [](CivicAddress& address) {
    for (CivicExtension& extension : address.extensions) {
      extension.namespace_uri = lower_case(extension.namespace_uri);
    }
  });
}

// RFC 4776 §3.4: any subtag of four characters is taken for a script, even the 1996 of "de-1996".
void variant_as_script(std::string& stream) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    std::vector<Tlv> edited;
    for (const Tlv& element : elements) {
      edited.push_back(element);
      const auto dash = element.value.rfind('-');
      if (element.type != 0 || dash == std::string::npos || element.value.size() != dash + 5)
        continue;
      edited.back().value.resize(dash);
      edited.push_back({128, element.value.substr(dash + 1)});
    }
    elements = edited;
  });
}

// RFC 5139 §3.2: RD is sent as CAtype 6, which older tables call the street.
void road_as_a6(Document& document) {
  each_address(document, [](CivicAddress& address) {
    const LocalText* road = address.find(CaType::rd);
    if (!road) return;
    address.set(CaType::a6, *road);
    std::erase_if(address.fields, [](const auto& field) { return field.type == CaType::rd; });
  });
}

// RFC 4776 §3.4: PRM is CAtype 38 and POM is 39, but the table has them in alphabetical order.
void road_modifiers_swapped(Document& document) {
  each_address(document, [](CivicAddress& address) {
    for (CivicField& field : address.fields) {
      if (field.type == CaType::prm) {
        field.type = CaType::pom;
      } else if (field.type == CaType::pom) {
        field.type = CaType::prm;
      }
    }
    std::ranges::sort(address.fields, {}, &CivicField::type);
  });
}

}  // namespace

std::span<const Mutant> dhcp_writing_addresses_faults() {
  constexpr Format dhcp4 = Format::dhcp4;
  constexpr Format dhcp6 = Format::dhcp6;
  constexpr Format lldp = Format::lldp;
  static constexpr Mutant table[] = {
      output_fault("dhcp6-write-latin-script-implied", writing(dhcp6), latin_script_implied,
                   "dhcp6-civic-writer"),
      model_fault("dhcp6-write-last-extension-only", writing(dhcp6), last_extension_only,
                  "dhcp6-full-writer"),
      output_fault("dhcp6-write-sorted-across-languages", writing(dhcp6), sorted_across_languages,
                   "dhcp6-civic-writer"),
      output_fault("dhcp6-write-script-in-lower-case", writing(dhcp6), script_in_lower_case,
                   "dhcp6-civic-writer"),
      model_fault("dhcp6-write-namespace-in-lower-case", writing(dhcp6), namespace_in_lower_case,
                  "dhcp6-full-writer"),
      model_fault("lldp-write-drops-language", writing(lldp), drop_languages),

      model_fault("dhcp4-convert-drops-floor", from_xml_to(dhcp4), drop_field<CaType::flr>),
      output_fault("xml-to-dhcp6-variant-as-script", from_xml_to(dhcp6), variant_as_script,
                   "dhcp6-civic-converter"),
      // RFC 5139 §3.5: only the address's xml:lang is heeded, not that of an element.
      model_fault("xml-to-dhcp6-element-language-ignored", from_xml_to(dhcp6),
                  drop_element_languages, "dhcp6-civic-converter"),
      model_fault("xml-to-lldp-road-as-a6", from_xml_to(lldp), road_as_a6, "lldp-civic-converter"),
      model_fault("xml-to-lldp-road-modifiers-swapped", from_xml_to(lldp), road_modifiers_swapped,
                  "lldp-civic-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
