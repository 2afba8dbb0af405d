#include "xml/syntax_error.hpp"

#include <algorithm>

#include "model/rules/xml.hpp"
#include "text/strings.hpp"
#include "xml/encoding.hpp"

namespace pidflo::xml {
namespace {

/// XML 1.0 §2.2, for a code point that UTF-8 can hold.
bool is_xml_character(char32_t c) {
  return c < ' ' ? is_blank(static_cast<char>(c)) : c != 0xfffe && c != 0xffff;
}

/// libxml2 often blames such a character on the markup around it. Returns whether there is one.
bool refuse_bad_character(std::string_view text, Findings& findings) {
  if (refuse_invalid_utf8(text, findings)) return true;
  std::string_view rest = text;
  while (const std::optional<char32_t> c = take_code_point(rest)) {
    if (is_xml_character(*c)) continue;
    findings.refuse(xml_rules["xml-well-formed"], line_at(text, text.size() - rest.size()),
                    "XML has no character U+{:04X}", static_cast<std::uint32_t>(*c));
    return true;
  }
  return false;
}

bool has_bare_ampersand(std::string_view text, int line) {
  for (; line > 1; --line) text.remove_prefix(text.find('\n') + 1);
  text = text.substr(0, text.find('\n'));
  for (std::size_t at = text.find('&'); at < text.size(); at = text.find('&', at + 1)) {
    if (at + 1 == text.size() || (!is_letter(text[at + 1]) && text[at + 1] != '#')) return true;
  }
  return false;
}

std::string name_and_line(const Element& element, std::uint32_t here) {
  return fmt::format("{}, opened {}", printable(element.name), how_far_above(element, here));
}

std::string cause_of(const xmlError& error, std::string_view text, const Element* innermost) {
  constexpr const char* ampersand = "an ampersand in text has to be written as &amp;";
  const std::string name = quote(error.str1 != nullptr ? error.str1 : "");
  switch (error.code) {
    case XML_ERR_ENTITYREF_SEMICOL_MISSING:
      return ampersand;
    case XML_ERR_INTERNAL_ERROR:  // Before 2.12, for a stray "<!".
    case XML_ERR_NAME_REQUIRED:
      return has_bare_ampersand(text, error.line) ? ampersand
                                                  : "a tag lacks a name, or has a bad one";
    case XML_ERR_UNDECLARED_ENTITY:
      return fmt::format("XML has no entity named {}", name);
    case XML_ERR_INVALID_CHAR:
    case XML_ERR_INVALID_DEC_CHARREF:
    case XML_ERR_INVALID_HEX_CHARREF:
      return "a character reference stands for no character of XML";
    case XML_ERR_TAG_NAME_MISMATCH:
      if (innermost == nullptr) break;
      return "the end tag does not close " + name_and_line(*innermost, error.line);
    case XML_ERR_GT_REQUIRED:
      return "a tag is not closed by >";
    case XML_ERR_SPACE_REQUIRED:
    case XML_ERR_XMLDECL_NOT_FINISHED:
      return "a tag or declaration lacks a blank, or has a stray character";
    case XML_ERR_ATTRIBUTE_WITHOUT_VALUE:
      return fmt::format("the attribute {} has no value", name);
    case XML_ERR_ATTRIBUTE_NOT_STARTED:
    case XML_ERR_ATTRIBUTE_NOT_FINISHED:
      return "an attribute's value is not in quotes";
    case XML_ERR_LT_IN_ATTRIBUTE:
      return "an attribute's value holds a <, or lacks its closing quote";
    case XML_ERR_ATTRIBUTE_REDEFINED:
    case XML_NS_ERR_ATTRIBUTE_REDEFINED:
      return "a tag has the same attribute twice";
    case XML_NS_ERR_QNAME:
      return "a name has a colon in the wrong place";
    case XML_ERR_HYPHEN_IN_COMMENT:
      return "a comment holds --";
    case XML_ERR_COMMENT_NOT_FINISHED:
      return "a comment is not closed by -->";
    case XML_ERR_RESERVED_XML_NAME:
      return "an XML declaration stands after the start of the document";
    default:
      break;
  }
  return "not well-formed: " + printable(collapse(error.message != nullptr ? error.message : ""));
}

}  // namespace

void refuse_syntax(const xmlError& error, std::string_view text, const TreeBuilder& tree,
                   Findings& findings) {
  const Origin origin = Origin::line(std::max(error.line, 1));
  if (error.code == XML_ERR_DOCUMENT_END || error.code == XML_ERR_DOCUMENT_EMPTY ||
      error.code == XML_ERR_TAG_NOT_FINISHED || error.code == XML_ERR_CDATA_NOT_FINISHED) {
    refuse_ending(text, origin, tree, findings);
  } else if (!refuse_bad_character(text, findings)) {
    findings.refuse(xml_rules["xml-well-formed"], origin, "{}",
                    cause_of(error, text, tree.innermost()));
  }
}

void refuse_ending(std::string_view text, Origin stopped_at, const TreeBuilder& tree,
                   Findings& findings) {
  if (refuse_bad_character(text, findings)) return;
  const Rule& rule = xml_rules["xml-well-formed"];
  if (const Element* open = tree.innermost()) {
    const Origin end = line_at(text, text.find_last_not_of(" \t\r\n"));
    findings.refuse(rule, end, "the document ends inside {}", name_and_line(*open, end.position));
    findings.advise("close the element, or find the rest of a document that was cut short");
  } else if (tree.root() == nullptr) {
    findings.refuse(rule, stopped_at, "the root element is missing, or text comes before it");
  } else {
    findings.refuse(rule, stopped_at, "text or markup follows the root element");
  }
}

}  // namespace pidflo::xml
