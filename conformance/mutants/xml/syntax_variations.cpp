// Legal ways to spell the same XML.

#include <algorithm>
#include <array>
#include <cstdio>
#include <utility>

#include "byte_edits.hpp"
#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "text/strings.hpp"
#include "xml/node_edits.hpp"
#include "xml/own_elements.hpp"

namespace pidflo::mutants {
namespace {

constexpr std::string_view usual_declaration = R"(<?xml version="1.0" encoding="UTF-8"?>)";

/// RFC 5139 §3.6, and the figures of RFC 5491: white space around these values is not theirs.
void put_values_on_own_lines(std::string& xml, Conversion) {
  each_own_element(xml, [](OwnElement& element) {
    for (const auto* prefix : {"ca:", "gs:", "gml:", "dyn:", "rel:"}) {
      if (element.is_leaf_in(prefix)) element.text = "\r\n\t\t" + element.text + "\r\n\t";
    }
  });
}

/// XML 1.0 §2.5 and §2.7: neither a comment nor a CDATA section changes the character data.
void use_cdata_and_comments(std::string& xml, Conversion) {
  each_own_element(xml, [](OwnElement& element) {
    if (element.is_leaf_in("ca:") && !contains(element.text, "&")) {
      element.text = "<![CDATA[" + element.text + "]]>";
    } else if (element.is_leaf_in("gml:pos") && contains(element.text, " ")) {
      element.text.insert(element.text.find(' '), "<!-- axis 1 -->");
    }
  });
}

/// The schemas allow gml:id on a geometry and count on a posList, and xsi: attributes anywhere.
void add_optional_attributes(std::string& xml, Conversion) {
  const bool ids_are_free = !contains(xml, "geometry-");
  int geometries = 0;
  each_own_element(xml, [&](OwnElement& element) {
    if (element.name == "presence") {
      element.attributes += R"( xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance")"
                            R"( xsi:schemaLocation="urn:ietf:params:xml:ns:pidf pidf.xsd")";
    } else if (element.name == "gml:posList") {
      const auto lines = std::ranges::count(trim(element.text), '\n') + 1;  // One a position.
      if (lines > 3) element.attributes += " count=\"" + std::to_string(lines) + '"';
    } else if (ids_are_free && element.attributes.starts_with(" srsName=")) {
      element.attributes += " gml:id=\"geometry-" + std::to_string(++geometries) + '"';
    }
  });
}

/// RFC 3863 §4.1: declaring the encoding is a SHOULD. XML 1.0 §4.3.3 lets UTF-8 start with a mark.
void mark_byte_order_instead(std::string& xml, Conversion) {
  if (!xml.starts_with(usual_declaration)) return;
  xml.replace(0, usual_declaration.size(), "\xef\xbb\xbf<?xml version='1.0' standalone='yes'?>");
}

void refer_beyond_ascii(std::string& text) {
  std::string out;
  for (std::string_view rest = text; !rest.empty();) {
    const auto code = take_code_point(rest);
    if (!code) return;
    if (*code < 0x80) {
      out += static_cast<char>(*code);
      continue;
    }
    std::array<char, 16> reference{};
    std::snprintf(reference.data(), reference.size(), "&#x%X;", static_cast<unsigned>(*code));
    out += reference.data();
  }
  text = std::move(out);
}

/// XML 1.0 §4.1: a character reference stands for its character.
void character_references(std::string& xml, Conversion) {
  edit_root(xml, [](Node& root) {
    each_node(root, [](Node& node) {
      refer_beyond_ascii(node.text);
      for (Attribute& attribute : node.attributes) refer_beyond_ascii(attribute.value);
    });
  });
}

/// XML 1.0 §2.3, §2.8: either quotation mark may delimit a value.
void single_quotes(std::string& xml, Conversion) {
  edit_root(xml, [](Node&) {}, '\'');
}

/// XML Schema Part 1 §3.4.4: white space in element-only content means nothing.
void no_indentation(std::string& xml, Conversion) {
  edit_root(xml, [](Node& root) {
    each_own_element(root, [](Node& element) {
      if (element.children.size() < 2) return;
      std::erase_if(element.children, [](const Node& child) {
        return child.name.empty() && trim(child.text).empty();
      });
    });
  });
}

/// XML 1.0 §2.11: a parser reads CR LF as LF.
void crlf_line_ends(std::string& xml, Conversion) {
  if (contains(xml, "\r")) return;
  std::string out;
  for (const char c : xml) {
    if (c == '\n') out += '\r';
    out += c;
  }
  xml = std::move(out);
}

void declare_where_used(Node& element, std::vector<Attribute> pending) {
  std::erase_if(pending, [&](const Attribute& declaration) {
    const std::string prefix = declaration.name.substr(declaration.name.find(':') + 1) + ':';
    bool used = element.name.starts_with(prefix);
    for (const Attribute& attribute : element.attributes) {
      if (attribute.name == declaration.name) return true;
      used = used || attribute.name.starts_with(prefix);
    }
    if (used) element.attributes.push_back(declaration);
    return used;
  });
  for (Node& child : element.children) declare_where_used(child, pending);
}

/// Namespaces in XML §6.1: a prefix may be declared on the element that first needs it.
void local_namespaces(std::string& xml, Conversion) {
  if (contains(xml, "XMLSchema-instance")) return;  // The value of xsi:type holds a prefix.
  edit_root(xml, [](Node& root) {
    std::vector<Attribute> pending;
    std::erase_if(root.attributes, [&](const Attribute& attribute) {
      if (!attribute.name.starts_with("xmlns:")) return false;
      pending.push_back(attribute);
      return true;
    });
    declare_where_used(root, pending);
  });
}

/// XML 1.0 §2.9, §4.3.3: `standalone` is optional, and the name of an encoding has no case.
void standalone_declaration(std::string& xml, Conversion) {
  if (!xml.starts_with(usual_declaration)) return;
  xml.replace(0, usual_declaration.size(),
              R"(<?xml version="1.0" encoding="utf-8" standalone="yes"?>)");
}

/// XML 1.0 §4.3.3 and §2.8: an encoding's name has no case, and the declaration may end in a blank.
void lower_case_encoding(std::string& xml, Conversion) {
  if (!xml.starts_with(usual_declaration)) return;
  xml.replace(0, usual_declaration.size(), R"(<?xml version="1.0" encoding="utf-8" ?>)");
}

/// Edits each tag, with its brackets. Passes over comments, CDATA and processing instructions.
void each_tag(std::string& xml, const Edit<std::string>& edit) {
  std::string out;
  std::size_t copied = 0;
  for (auto at = xml.find('<'); at != std::string::npos; at = xml.find('<', at)) {
    const auto rest = std::string_view(xml).substr(at);
    if (rest.starts_with("<!") || rest.starts_with("<?")) {
      at = xml.find(rest[1] == '?' ? "?>" : rest.starts_with("<!--") ? "-->" : "]]>", at + 2);
      continue;
    }
    auto end = xml.find_first_of("\"'>", at);
    while (end != std::string::npos && xml[end] != '>') {
      end = xml.find(xml[end], end + 1);
      if (end != std::string::npos) end = xml.find_first_of("\"'>", end + 1);
    }
    if (end == std::string::npos) return;
    std::string tag = xml.substr(at, end + 1 - at);
    edit(tag);
    out.append(xml, copied, at - copied).append(tag);
    at = copied = end + 1;
  }
  xml = out.append(xml, copied);
}

/// XML 1.0 §3.1: white space may surround an attribute's equals sign and end any tag.
void blanks_inside_tags(std::string& xml, Conversion) {
  each_tag(xml, [](std::string& tag) {
    std::string out;
    char open_quote = 0;
    for (const char c : tag) {
      if (c == open_quote) {
        open_quote = 0;
      } else if (!open_quote && (c == '"' || c == '\'')) {
        open_quote = c;
      }
      out += c == '=' && !open_quote ? std::string(" = ") : std::string(1, c);
    }
    tag = out.insert(out.size() - (out.ends_with("/>") ? 2 : 1), " ");
  });
}

/// XML 1.0 §3.1: an empty element may be written as a start tag and an end tag.
void end_tags_when_empty(std::string& xml, Conversion) {
  each_tag(xml, [](std::string& tag) {
    if (!tag.ends_with("/>")) return;
    const auto element = tag.substr(1, tag.find_first_of(" \t\r\n/") - 1);
    tag.replace(tag.size() - 2, 2, "></" + element + '>');
  });
}

/// XML 1.0 §2.6 and §2.8: processing instructions may stand before and after the root.
void processing_instructions(std::string& xml, Conversion) {
  const auto end = xml.find("?>");
  if (!xml.starts_with("<?xml ") || end == std::string::npos) return;
  xml.insert(end + 2, "\n<?generator name=\"location-server\"?>");
  xml += "<?generator done?>\n";
}

}  // namespace

std::span<const Variation> xml_syntax_variations() {
  static constexpr Variation table[] = {
      {.name = "xml-pads-values", .applies = emits<Format::xml>, .output = put_values_on_own_lines},
      {.name = "xml-cdata-and-comments",
       .applies = emits<Format::xml>,
       .output = use_cdata_and_comments},
      {.name = "xml-adds-attributes",
       .applies = emits<Format::xml>,
       .output = add_optional_attributes},
      {.name = "xml-byte-order-mark",
       .applies = emits<Format::xml>,
       .output = mark_byte_order_instead},
      {.name = "xml-character-references",
       .applies = writes<Format::xml>,
       .output = character_references},
      {.name = "xml-single-quotes", .applies = json_to_xml, .output = single_quotes},
      {.name = "xml-no-indentation", .applies = writes<Format::xml>, .output = no_indentation},
      {.name = "xml-crlf-line-ends", .applies = json_to_xml, .output = crlf_line_ends},
      {.name = "xml-local-namespaces", .applies = json_or_tlv_to_xml, .output = local_namespaces},
      {.name = "xml-standalone-declaration",
       .applies = json_to_xml,
       .output = standalone_declaration},
      {.name = "xml-lower-case-encoding", .applies = json_to_xml, .output = lower_case_encoding},
      {.name = "xml-blanks-inside-tags",
       .applies = writes<Format::xml>,
       .output = blanks_inside_tags},
      {.name = "xml-end-tags-when-empty",
       .applies = writes<Format::xml>,
       .output = end_tags_when_empty},
      {.name = "xml-processing-instructions",
       .applies = writes<Format::xml>,
       .output = processing_instructions},
  };
  return table;
}

}  // namespace pidflo::mutants
