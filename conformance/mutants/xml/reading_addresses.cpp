// Faults in reading the civic addresses of PIDF-LO.

#include <algorithm>

#include "catalogue.hpp"
#include "model/civic_table.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"
#include "xml/kept_blank.hpp"

namespace pidflo::mutants {
namespace {

void match_local_names_only(Document& document) {
  each_address(document, [](CivicAddress& address) {
    std::erase_if(address.extensions, [&](const CivicExtension& extension) {
      const auto type = civic_type_by_name(extension.name);
      if (type) address.set(*type, extension.text);
      return type.has_value();
    });
  });
}

void read_postal_code_as_number(Document& document) {
  each_field(document, [](CivicField& field) {
    std::string& code = field.text.value;
    if (field.type == CaType::pc) code.erase(0, code.find_first_not_of('0'));
  });
}

// RFC 5139 §3.6: xs:token collapses four ASCII characters, not all that Unicode calls a space.
void collapse_unicode_spaces(Document& document) {
  each_field(document, [](CivicField& field) {
    std::string value = field.text.value;
    for (const auto* space : {"\u00A0", "\u202F", "\u3000"}) replace_all(value, space, " ");
    if (!trim(value).empty()) field.text.value = collapse(value);
  });
}

// RFC 5139 §3.5: the primary subtag may have three letters, so "fil" is not "fi".
void two_letter_languages(Document& document) {
  each_address(document, [](CivicAddress& address) {
    if (std::min(address.lang.find('-'), address.lang.size()) == 3) address.lang.erase(2, 1);
  });
}

// RFC 6848 §2: an extension is named by namespace and local name, not by the latter alone.
void extensions_keyed_by_local_name(Document& document) {
  each_address(document, [](CivicAddress& address) {
    std::vector<CivicExtension> kept;
    for (const CivicExtension& extension : address.extensions) {
      std::erase_if(kept, [&](const CivicExtension& old) { return old.name == extension.name; });
      kept.push_back(extension);
    }
    address.extensions = kept;
  });
}

// RFC 5139 §3.6: in a token a line break is a blank. Lines are stripped and joined without one.
void lines_joined(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& address) {
    each_xml_leaf(address, [](XmlLeaf& leaf) {
      std::string joined;
      for (std::string_view rest = leaf.text; !rest.empty();) {
        const auto line = rest.substr(0, rest.find('\n'));
        joined += trim(line);
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      }
      leaf.text = joined;
    });
  });
}

// RFC 5139 §4: an element may be empty. The text buffer is not cleared, so it repeats the last.
void empty_element_repeats_text(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& address) {
    each_enclosed(address, "<", ">", [](std::string& tag) {
      if (!tag.ends_with('/')) return;
      tag.pop_back();
      tag += "></" + tag.substr(0, tag.find_first_of(" \t\r\n"));
    });
    std::string buffer;
    each_xml_leaf(address, [&](XmlLeaf& leaf) {
      if (leaf.text.empty()) leaf.text = buffer;
      buffer = leaf.text;
    });
  });
}

// RFC 5139 §4 sets no length for a value. Each is kept in a column of 64 characters.
void civic_value_in_64_characters(Document& document) {
  each_field(document, [](CivicField& field) {
    std::string_view rest = field.text.value;
    for (int count = 0; count < 64 && !rest.empty(); ++count) take_code_point(rest);
    field.text.value.resize(field.text.value.size() - rest.size());
  });
}

// RFC 5139 §3.2: names are compared over the length of "RD", so a section or branch is the road.
void road_matched_by_prefix(Document& document) {
  each_address(document, [](CivicAddress& address) {
    for (const CaType type : {CaType::rdsec, CaType::rdbr, CaType::rdsubbr}) {
      if (const LocalText* text = address.find(type)) address.set(CaType::rd, *text);
      std::erase_if(address.fields, [&](const CivicField& field) { return field.type == type; });
    }
  });
}

// XML 1.0 §2.12: an element's xml:lang stays in force for the siblings that follow it.
void element_language_lingers(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& address) {
    std::string language;
    each_xml_leaf(address, [&](XmlLeaf& leaf) {
      if (contains(leaf.tag, "xml:lang")) {
        each_enclosed(leaf.tag, "xml:lang=\"", "\"", [&](std::string& tag) { language = tag; });
      } else if (!language.empty() && leaf.name != "PLC") {
        leaf.tag += " xml:lang=\"" + language + '"';
      }
    });
  });
}

// RFC 5139 §3.6: civic values are trimmed, but runs of blanks within them are left.
void inner_blanks_kept(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& address) {
    each_xml_leaf(address, [](XmlLeaf& leaf) {
      const auto first = leaf.text.find_first_not_of(blanks);
      if (first == leaf.text.npos) return;
      leaf.text = leaf.text.substr(first, leaf.text.find_last_not_of(blanks) + 1 - first);
      replace_all(leaf.text, "  ", std::string(kept_blank) + ' ');
    });
  });
}

// RFC 5139 §4: the country, optional like every other element, is taken to be required.
void country_required(Document& document) {
  const auto lacks_country = [](const Location& location) {
    return std::ranges::any_of(location.baseline.civic,
                               [](const CivicAddress& address) { return address.country.empty(); });
  };
  if (std::ranges::any_of(document.locations, lacks_country)) document.locations.clear();
}

}  // namespace

std::span<const Mutant> xml_reading_addresses_faults() {
  constexpr Conversion read = reading(Format::xml);
  constexpr std::string_view civic = "xml-civic-reader";
  static constexpr Mutant table[] = {
      model_fault("xml-read-drops-room", read, drop_field<CaType::room>),
      model_fault("xml-read-drops-extensions", read, drop_extensions),
      model_fault("xml-read-drops-language", read, drop_languages),
      model_fault("xml-read-latin1", read, read_text_as_latin1),
      model_fault("xml-read-ignores-namespaces", read, match_local_names_only),
      model_fault("xml-read-postal-code-as-number", read, read_postal_code_as_number),
      model_fault("xml-read-unicode-spaces-collapsed", read, collapse_unicode_spaces, civic),
      model_fault("xml-read-language-of-two-letters", read, two_letter_languages, civic),
      model_fault("xml-read-extensions-keyed-by-name", read, extensions_keyed_by_local_name,
                  "xml-full-reader"),
      input_fault("xml-read-lines-joined-without-blank", read, lines_joined, civic),
      input_fault("xml-read-empty-element-repeats-text", read, empty_element_repeats_text, civic),
      model_fault("xml-read-value-in-64-characters", read, civic_value_in_64_characters, civic),
      model_fault("xml-read-road-matched-by-prefix", read, road_matched_by_prefix, civic),
      input_fault("xml-read-element-language-lingers", read, element_language_lingers, civic),
      {"xml-read-inner-blanks-kept", read, inner_blanks_kept, nullptr, restore_blanks, civic},
      model_fault("xml-read-country-required", read, country_required, civic),
  };
  return table;
}

}  // namespace pidflo::mutants
