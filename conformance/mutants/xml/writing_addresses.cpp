// Faults in writing or rewriting the civic addresses of PIDF-LO.

#include <algorithm>
#include <set>

#include "catalogue.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

// In the order of their CAtypes, as the example in §5.1 of RFC 7035 has them.
void put_building_before_floor(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& lines) {
    const std::size_t floor = lines.find("<ca:FLR");
    const std::size_t building = lines.find("<ca:BLD");
    if (floor == std::string::npos || building == std::string::npos) return;
    const auto at = [&](std::size_t offset) { return lines.data() + offset; };
    std::rotate(at(floor), at(building), at(lines.find('\n', building)));
  });
}

// RFC 5139 §4: SEAT precedes PLC, PCN, POBOX and ADDCODE, though its CAtype follows theirs.
void seat_in_catype_order(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& address) {
    constexpr std::string_view end_tag = "</ca:SEAT>";
    const auto begin = address.find("<ca:SEAT");
    const auto end = address.find(end_tag, begin);
    if (end == address.npos) return;
    const auto last = address.find('>', address.rfind("</ca:")) + 1;
    if (last < end + end_tag.size()) return;
    move_forward(address, begin, end + end_tag.size(), last);
  });
}

// RFC 5139 §4: a value is used as the replacement of a template, which eats its backslashes.
void value_as_replacement_pattern(Document& document) {
  each_field(document, [](CivicField& field) {
    std::string& value = field.text.value;
    if (const auto at = value.find('\\'); at < value.size() - 1) value.erase(at, 1);
  });
}

// RFC 6848 §2: one prefix serves all extensions, and is bound to the first namespace.
void one_extension_namespace(Document& document) {
  each_address(document, [](CivicAddress& address) {
    for (CivicExtension& extension : address.extensions) {
      extension.namespace_uri = address.extensions.front().namespace_uri;
    }
  });
}

// RFC 5139 §4: PLC has no xml:lang. The language is put on every element but the country.
void language_on_place_type(std::string& xml) {
  each_enclosed(xml, "<ca:civicAddress", "</ca:civicAddress>", [](std::string& address) {
    if (!address.starts_with(" xml:lang=")) return;
    const auto language = address.substr(0, address.find('>'));
    replace_all(address, "<ca:PLC>", "<ca:PLC" + language + ">");
  });
}

// RFC 5139 §3.1: a floor or room may be "0". A test for emptiness takes that for false.
void zero_text_as_empty(Document& document) {
  each_address(document, [](CivicAddress& address) {
    std::erase_if(address.fields, [](const CivicField& field) { return field.text.value == "0"; });
  });
}

// RFC 5139 §3.5: the script is a subtag of xml:lang. The tag is rebuilt from language and region.
void script_subtag_lost(Document& document) {
  each_address(document, [](CivicAddress& address) {
    const auto dash = address.lang.find('-');
    if (dash == address.lang.npos) return;
    const auto end = std::min(address.lang.find('-', dash + 1), address.lang.size());
    if (end - dash == 5 && is_letter(address.lang[dash + 1])) address.lang.erase(dash, 5);
  });
}

// XML 1.0 §2.12: a language tag is printed as the name of a locale, with underscores.
void language_as_locale(std::string& xml) {
  each_enclosed(xml, "xml:lang=\"", "\"", [](std::string& tag) { replace_all(tag, "-", "_"); });
}

// RFC 5139 §3.5: renderings are keyed by primary language, so zh-Hans and zh-Hant collide.
void one_address_per_primary_language(Document& document) {
  each_place(document, [](Place& place) {
    std::set<std::string> seen;
    std::erase_if(place.civic, [&](const CivicAddress& address) {
      return !seen.insert(address.lang.substr(0, address.lang.find('-'))).second;
    });
  });
}

}  // namespace

std::span<const Mutant> xml_writing_addresses_faults() {
  constexpr Conversion rewrite = from_xml_to(Format::xml);
  constexpr Conversion write = writing(Format::xml);
  constexpr std::string_view civic = "xml-civic-writer";
  static constexpr Mutant table[] = {
      model_fault("xml-write-drops-seat", write, drop_field<CaType::seat>),
      output_fault("xml-write-catype-order", write, put_building_before_floor),
      output_fault("xml-write-seat-in-catype-order", write, seat_in_catype_order, civic),
      model_fault("xml-write-backslash-eaten", write, value_as_replacement_pattern, civic),
      model_fault("xml-write-one-extension-namespace", write, one_extension_namespace,
                  "xml-full-writer"),
      output_fault("xml-write-language-on-place-type", write, language_on_place_type, civic),
      model_fault("xml-write-zero-text-as-empty", write, zero_text_as_empty, civic),
      model_fault("xml-write-script-subtag-lost", write, script_subtag_lost, civic),
      output_fault("xml-write-language-as-locale", write, language_as_locale, civic),

      model_fault("xml-to-xml-keyed-by-primary-language", rewrite, one_address_per_primary_language,
                  "xml-civic-converter"),
      // RFC 5139 §3.5: an element may have its own language. It is rewritten under the address's.
      model_fault("xml-to-xml-element-language-lost", rewrite, drop_element_languages,
                  "xml-civic-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
