// Faults in writing or rewriting XML itself: encodings, escapes and namespaces.

#include <algorithm>
#include <utility>

#include "catalogue.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

// XML 1.0 §2.4: ">" needs no escape, except after "]]".
void bare_greater_than(std::string& xml) { replace_all(xml, "]]&gt;", "]]>"); }

// XML 1.0 §4.1: each UTF-16 unit gets a reference, though a surrogate is no character.
void references_to_surrogates(std::string& xml) {
  std::string out;
  for (std::string_view rest = xml; !rest.empty();) {
    const std::string_view before = rest;
    const auto code = take_code_point(rest);
    if (!code) return;
    if (*code < 0x10000) {
      out += before.substr(0, before.size() - rest.size());
    } else {
      out += "&#" + std::to_string(0xD7C0 + (*code >> 10)) + ";&#" +
             std::to_string(0xDC00 + (*code & 0x3FF)) + ';';
    }
  }
  xml = out;
}

// XML 1.0 §3.1: a quoted parameter of the media type (RFC 7035 §6) ends its attribute.
void bare_quotes_in_map_type(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.name == "url") replace_all(leaf.tag, "&quot;", "\"");
  });
}

// XML 1.0 §2.4: the entity is pasted into the root without escaping.
void paste_entity(std::string& xml) {
  each_enclosed(xml, " entity=\"", "\"", [](std::string& uri) { replace_all(uri, "&amp;", "&"); });
}

// XML 1.0 §2.4: every ampersand is escaped. One that seems to begin an entity is left as it is.
void entities_not_escaped_again(std::string& xml) {
  for (const std::string name : {"lt;", "gt;", "quot;", "apos;", "#", "amp;"}) {
    replace_all(xml, "&amp;" + name, "&" + name);
  }
}

// XML 1.0 §2.1: the number of characters is used as the number of bytes, which cuts the end off.
void length_in_characters(std::string& xml) {
  xml.resize(std::ranges::count_if(xml, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

// XML 1.0 §4.1: an escaper for HTML names accented letters by entities that are not declared.
void html_entities(std::string& xml) {
  constexpr std::pair<std::string_view, std::string_view> entities[] = {
      {"à", "&agrave;"}, {"á", "&aacute;"}, {"â", "&acirc;"},  {"ã", "&atilde;"}, {"ä", "&auml;"},
      {"å", "&aring;"},  {"ç", "&ccedil;"}, {"è", "&egrave;"}, {"é", "&eacute;"}, {"ê", "&ecirc;"},
      {"í", "&iacute;"}, {"ñ", "&ntilde;"}, {"ó", "&oacute;"}, {"ô", "&ocirc;"},  {"ö", "&ouml;"},
      {"ø", "&oslash;"}, {"ú", "&uacute;"}, {"ü", "&uuml;"},   {"ß", "&szlig;"},  {"Ä", "&Auml;"},
      {"Å", "&Aring;"},  {"É", "&Eacute;"}, {"Ö", "&Ouml;"},   {"Ü", "&Uuml;"}};
  for (const auto& [letter, entity] : entities) replace_all(xml, letter, entity);
}

// XML 1.0 §4.3.3: the declaration names the encoding of the string in memory, not of the bytes.
void utf16_declared(std::string& xml) {
  replace_all(xml, "encoding=\"UTF-8\"?>", "encoding=\"utf-16\"?>");
}

// XML 1.0 §2.4: civic text is kept in its escaped form, and is escaped again on the way out.
void text_escaped_again(Document& document) {
  each_field(document, [](CivicField& field) {
    replace_all(field.text.value, "&", "&amp;");
    replace_all(field.text.value, "<", "&lt;");
  });
}

// Namespaces §5, RFC 6848 §3: a civic extension is copied without the binding of its prefix.
void extension_prefix_undeclared(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& address) {
    each_xml_leaf(address, [](XmlLeaf& leaf) {
      const auto begin = leaf.tag.find(" xmlns:");
      const auto quote = leaf.tag.find('"', begin);
      if (quote == leaf.tag.npos) return;
      const auto end = leaf.tag.find('"', quote + 1);
      if (end != leaf.tag.npos) leaf.tag.erase(begin, end + 1 - begin);
    });
  });
}

}  // namespace

std::span<const Mutant> xml_writing_syntax_faults() {
  constexpr Conversion rewrite = from_xml_to(Format::xml);
  constexpr Conversion write = writing(Format::xml);
  constexpr std::string_view civic = "xml-civic-writer";
  static constexpr Mutant table[] = {
      output_fault("xml-write-no-escapes", write,
                   [](std::string& xml) { replace_all(xml, "&amp;", "&"); }),
      output_fault("xml-write-bare-cdata-end", write, bare_greater_than, civic),
      output_fault("xml-write-surrogate-references", write, references_to_surrogates, civic),
      output_fault("xml-write-bare-quotes-in-map-type", write, bare_quotes_in_map_type,
                   "xml-relative-writer"),
      output_fault("xml-write-entity-pasted", write, paste_entity, "xml-full-writer"),
      output_fault("xml-write-entity-lookalike-kept", write, entities_not_escaped_again, civic),
      output_fault("xml-write-length-in-characters", write, length_in_characters, civic),
      output_fault("xml-write-html-entities", write, html_entities, civic),
      output_fault("xml-write-utf16-declared", write, utf16_declared, "xml-geodetic-writer"),

      model_fault("xml-write-text-escaped-again", rewrite, text_escaped_again,
                  "xml-civic-converter"),
      output_fault("xml-write-extension-prefix-undeclared", rewrite, extension_prefix_undeclared,
                   "xml-full-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
