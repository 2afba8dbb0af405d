// Faults in reading XML itself: markup, escapes and namespaces.

#include <algorithm>
#include <charconv>
#include <map>

#include "catalogue.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

void need_the_gml_prefix(std::string& xml) {
  if (contains(xml, "http://www.opengis.net/gml") && !contains(xml, "xmlns:gml=")) xml.clear();
}

void skip_cdata(std::string& xml) {
  replace_all(xml, "<![CDATA[", "<!--");
  replace_all(xml, "]]>", "-->");
}

void stop_at_a_comment(std::string& xml) {
  each_content(xml, "posList", [](std::string& numbers) {
    numbers.resize(std::min(numbers.size(), numbers.find("<!--")));
  });
}

// XML 1.0 §4.1: a character reference is stored in a 16-bit character.
void narrow_hex_references(std::string& xml) {
  each_enclosed(xml, "&#x", ";", [](std::string& digits) {
    if (digits.size() > 4 && digits.size() <= 8) digits.erase(0, digits.size() - 4);
  });
}

// XML 1.0 §2.7: entities are expanded after the CDATA marks have gone.
void expand_inside_cdata(std::string& xml) {
  each_enclosed(xml, "<![CDATA[", "]]>", [](std::string& text) {
    replace_all(text, "&lt;", "<");
    replace_all(text, "&amp;", "&");
  });
}

// XML 1.0 §3.1: white space may follow the name in an end tag.
void demand_tight_end_tags(std::string& xml) {
  bool loose = false;
  each_enclosed(xml, "</", ">", [&](std::string& name) { loose |= trim(name) != name; });
  if (loose) xml.clear();
}

// Namespaces in XML §3: a prefix is an NCName, which `\w+` does not cover.
void demand_word_prefixes(std::string& xml) {
  bool unmatched = false;
  each_enclosed(xml, "</", ">", [&](std::string& name) {
    const auto colon = name.find(':');
    unmatched |= colon != name.npos && name.find_first_of("-.") < colon;
  });
  if (unmatched) xml.clear();
}

// XML 1.0 §3.1: attributes have no order, but `srsName` is taken to be the first.
void crs_from_first_attribute(std::string& xml) {
  each_enclosed(xml, "<", ">", [](std::string& tag) {
    const auto crs = tag.find("srsName");
    if (crs != tag.npos && tag.find(":id=") < crs) tag.erase(crs, 3);
  });
}

// XML 1.0 §2.5: a search of the text finds a position that is commented out.
void position_from_comment(std::string& xml) {
  std::string hidden;
  each_enclosed(xml, "<!--", "-->", [&](std::string& comment) {
    each_content(comment, "pos", [&](std::string& numbers) { hidden = numbers; });
  });
  if (!hidden.empty()) each_content(xml, "pos", [&](std::string& numbers) { numbers = hidden; });
}

// XML 1.0 §4.6: an escape is undone once. "&amp;" is replaced first, and its result read again.
void ampersand_unescaped_first(std::string& xml) {
  for (const std::string name : {"lt;", "gt;", "quot;", "apos;"}) {
    replace_all(xml, "&amp;" + name, "&" + name);
  }
}

// XML 1.0 §4.1: a reference names any code point. It is cast to one 16-bit character.
void references_cast_to_char(std::string& xml) {
  each_enclosed(xml, "&#", ";", [](std::string& digits) {
    const bool hex = digits.starts_with('x');
    const char* end = digits.data() + digits.size();
    unsigned code = 0;
    const auto parsed = std::from_chars(digits.data() + (hex ? 1 : 0), end, code, hex ? 16 : 10);
    if (parsed.ptr == end && code > 0xFFFF) digits = std::to_string(code & 0xFFFF);
  });
}

// XML 1.0 §2.8 allows comments and instructions in the prolog. The first node is taken as root.
void first_node_as_root(std::string& xml) {
  auto first = xml.find('<');
  if (first != xml.npos && xml.compare(first, 6, "<?xml ") == 0) first = xml.find('<', first + 1);
  if (first == xml.npos) return;
  if (xml.compare(first, 4, "<!--") == 0 || xml.compare(first, 2, "<?") == 0) xml.clear();
}

// Namespaces in XML §6.1: a declaration ends with its element. One flat table keeps the latest.
void prefix_binding_outlives_element(std::string& xml) {
  std::map<std::string, std::string> declarations;
  each_enclosed(xml, "<", ">", [&](std::string& tag) {
    if (tag.find_first_of("/!?") == 0) return;
    for (auto at = tag.find("xmlns:"); at != tag.npos; at = tag.find("xmlns:", at + 1)) {
      const auto open = tag.find_first_of("\"'", at);
      const auto close = open == tag.npos ? open : tag.find(tag[open], open + 1);
      if (close == tag.npos) return;
      const auto prefix = tag.substr(at + 6, tag.find_first_of("= \t\r\n", at) - at - 6);
      declarations[prefix] = tag.substr(at, close + 1 - at);
    }
    const auto name = tag.substr(0, tag.find_first_of("/ \t\r\n"));
    const auto found = declarations.find(name.substr(0, name.find(':')));
    if (!contains(name, ":") || found == declarations.end()) return;
    if (!contains(tag, found->second)) tag.insert(name.size(), ' ' + found->second);
  });
}

// XML 1.0 §4.1: only decimal character references are expanded; hexadecimal ones stay as text.
void hex_references_kept(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) { replace_all(leaf.text, "&#x", "&amp;#x"); });
}

// XML 1.0 §3.1: the unit is searched for between double quotes, and is missing in single ones.
void single_quoted_unit_refused(std::string& xml) {
  if (contains(xml, "uom='")) xml.clear();
}

}  // namespace

std::span<const Mutant> xml_reading_syntax_faults() {
  constexpr Conversion read = reading(Format::xml);
  constexpr std::string_view civic = "xml-civic-reader";
  constexpr std::string_view geodetic = "xml-geodetic-reader";
  static constexpr Mutant table[] = {
      input_fault("xml-read-matches-prefixes", read, need_the_gml_prefix),
      input_fault("xml-read-skips-cdata", read, skip_cdata),
      input_fault("xml-read-stops-at-comment", read, stop_at_a_comment),
      input_fault("xml-read-keeps-entities", read,
                  [](std::string& xml) { replace_all(xml, "&amp;", "&amp;amp;"); }),
      input_fault("xml-read-no-byte-order-mark", read,
                  [](std::string& xml) {
                    if (xml.starts_with("\xef\xbb\xbf")) xml.clear();
                  }),
      input_fault("xml-read-reference-in-16-bits", read, narrow_hex_references, civic),
      input_fault("xml-read-entities-in-cdata", read, expand_inside_cdata, civic),
      input_fault("xml-read-blank-in-end-tag-refused", read, demand_tight_end_tags, civic),
      input_fault("xml-read-prefix-of-word-characters", read, demand_word_prefixes, geodetic),
      input_fault("xml-read-crs-from-first-attribute", read, crs_from_first_attribute, geodetic),
      input_fault("xml-read-position-from-comment", read, position_from_comment, geodetic),
      input_fault("xml-read-ampersand-unescaped-first", read, ampersand_unescaped_first, civic),
      input_fault("xml-read-code-point-cast-to-16-bits", read, references_cast_to_char, civic),
      input_fault("xml-read-first-node-as-root", read, first_node_as_root, geodetic),
      input_fault("xml-read-binding-outlives-element", read, prefix_binding_outlives_element,
                  "xml-full-reader"),
      input_fault("xml-read-hex-references-kept", read, hex_references_kept, civic),
      input_fault("xml-read-single-quoted-unit-refused", read, single_quoted_unit_refused,
                  geodetic),
  };
  return table;
}

}  // namespace pidflo::mutants
