// Faults in reading the civic addresses of DHCP and LLDP-MED, or in turning them into PIDF-LO.

#include <utility>

#include "catalogue.hpp"
#include "dhcp/frames.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

void drop_country(Document& document) {
  each_address(document, [](CivicAddress& address) { address.country.clear(); });
}

// RFC 4776 §3.4: a language resets the script, so one that was given before it is lost.
void language_resets_script(std::string& stream) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    std::vector<Tlv> edited;
    bool latin = true;
    for (const Tlv& element : elements) {
      edited.push_back(element);
      if (element.type == 128) latin = element.value == "Latn";
      if (element.type == 0 && !latin) edited.push_back({128, "Latn"});
    }
    elements = edited;
  });
}

// RFC 4776 §3.4: a language that comes round again gets a new record, which replaces its first.
void language_starts_over(std::string& stream) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    std::vector<std::pair<std::string, Tlv>> kept;
    std::string language;
    for (const Tlv& element : elements) {
      if (element.type == 0 && element.value != language) {
        language = element.value;
        std::erase_if(kept, [&](const auto& old) {
          return old.first == language && old.second.type != 0 && old.second.type != 128;
        });
      }
      kept.emplace_back(language, element);
    }
    elements.clear();
    for (const auto& entry : kept) elements.push_back(entry.second);
  });
}

// RFC 4776 §3.4: values are UTF-8, but the decoder replaces each character of four bytes.
void utf8_of_three_bytes(Document& document) {
  each_field(document, [](CivicField& field) {
    std::string& text = field.text.value;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (static_cast<unsigned char>(text[at]) >= 0xF0) text.replace(at, 4, "\xEF\xBF\xBD");
    }
  });
}

// RFC 4776 §3.3: the loop wants more than three bytes left, so it misses a last value of one byte.
void final_short_element_lost(std::string& stream) {
  edit_frames(stream, Format::lldp, [](std::vector<Tlv>& frames) {
    for (Tlv& frame : frames) {
      std::string& value = frame.value;
      if (!is_lldp(frame, lldp_civic) || value.size() < 9) continue;
      std::string elements = value.substr(9);
      edit_tlvs(elements, [](std::vector<Tlv>& list) {
        if (!list.empty() && list.back().value.size() == 1) list.pop_back();
      });
      value[5] = static_cast<char>(value[5] - (value.size() - 9 - elements.size()));
      value.replace(9, value.npos, elements);
    }
  });
}

// RFC 6848 §3.2: CAtype 40 is split at every space, and only the third part is the value.
void extension_of_one_word(Document& document) {
  each_address(document, [](CivicAddress& address) {
    for (CivicExtension& extension : address.extensions) {
      extension.text.value = extension.text.value.substr(0, extension.text.value.find(' '));
    }
  });
}

// RFC 5139 §3.5.1: the country of the header goes into the first address only.
void country_in_first_address(Document& document) {
  each_place(document, [](Place& place) {
    for (std::size_t i = 1; i < place.civic.size(); ++i) place.civic[i].country.clear();
  });
}

// RFC 5139 §3.5: the language goes in an attribute that is named lang rather than xml:lang.
void lang_without_prefix(std::string& xml) { replace_all(xml, " xml:lang=", " lang="); }

}  // namespace

std::span<const Mutant> dhcp_reading_addresses_faults() {
  constexpr Format dhcp4 = Format::dhcp4;
  constexpr Format dhcp6 = Format::dhcp6;
  constexpr Format lldp = Format::lldp;
  static constexpr Mutant table[] = {
      model_fault("dhcp4-read-drops-country", reading(dhcp4), drop_country),
      model_fault("dhcp6-read-latin1", reading(dhcp6), read_text_as_latin1),
      input_fault("dhcp6-read-language-resets-script", reading(dhcp6), language_resets_script,
                  "dhcp6-civic-reader"),
      input_fault("dhcp6-read-language-starts-over", reading(dhcp6), language_starts_over,
                  "dhcp6-civic-reader"),
      model_fault("dhcp6-read-utf8-of-three-bytes", reading(dhcp6), utf8_of_three_bytes,
                  "dhcp6-civic-reader"),
      input_fault("lldp-read-final-short-element-lost", reading(lldp), final_short_element_lost,
                  "lldp-civic-reader"),

      model_fault("dhcp6-to-xml-extension-of-one-word", into_xml_from(dhcp6), extension_of_one_word,
                  "dhcp6-full-converter"),
      model_fault("lldp-to-xml-country-in-first-address", into_xml_from(lldp),
                  country_in_first_address, "lldp-civic-converter"),
      output_fault("lldp-to-xml-lang-without-prefix", into_xml_from(lldp), lang_without_prefix,
                   "lldp-civic-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
