#include <fmt/format.h>

#include <algorithm>

#include "causes/input_traits.hpp"
#include "model/rules/implementation.hpp"
#include "model/rules/profile.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

struct Spelling {
  std::string_view id;
  std::string_view phrase;
  const Rule* rule;
  bool (*shows_in)(std::string_view text);
};

bool mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Whether `markup` interrupts the text of an element.
bool splits_a_value(std::string_view xml, std::string_view markup) {
  for (auto at = xml.find(markup, 1); at < xml.size(); at = xml.find(markup, at + 1)) {
    if (xml[at - 1] != '>' && !is_blank(xml[at - 1])) return true;
  }
  return false;
}

bool has_other_prefixes(std::string_view xml) {
  return !mentions(xml, "<gp:geopriv") || !mentions(xml, "<presence") ||
         (mentions(xml, "civicAddress") && !mentions(xml, "<ca:civicAddress")) ||
         (mentions(xml, "srsName") && !mentions(xml, "<gml:pos"));
}

bool has_unusual_prefix(std::string_view xml) {
  const std::string_view end_tag = xml.substr(xml.rfind("</") + 1);
  const std::size_t colon = end_tag.find(':');
  return colon < end_tag.size() && colon > 1 &&
         !std::ranges::all_of(end_tag.substr(1, colon - 1),
                              [](char c) { return is_letter(c) || is_digit(c); });
}

/// Vectors give such an element the prefix x, or bind a familiar prefix anew in its own tag.
bool has_foreign_element(std::string_view xml) {
  constexpr std::string_view foreign = "urn:example:other";
  for (auto at = xml.find(foreign); at < xml.size(); at = xml.find(foreign, at + 1)) {
    const std::string_view tag = xml.substr(0, at).substr(xml.rfind('<', at) + 1);
    if (mentions(tag, fmt::format("xmlns:{}=", tag.substr(0, tag.find(':')))) &&
        tag.find('=') + 2 == tag.size()) {
      return true;
    }
  }
  return mentions(xml, "<x:");
}

constexpr const Rule* markup_rule = &implementation_rules["accepts-markup"];
constexpr const Rule* escape_rule = &implementation_rules["accepts-escapes"];
constexpr const Rule* blank_rule = &implementation_rules["accepts-white-space"];
constexpr const Rule* number_rule = &implementation_rules["accepts-number-forms"];
constexpr const Rule* document_rule = &implementation_rules["accepts-pidf"];

using Text = std::string_view;

constexpr auto document_spellings = std::to_array<Spelling>({
    {"comment", "a comment in the document", markup_rule,
     [](Text xml) { return mentions(xml, "<!--"); }},
    {"comment-in-value", "a comment inside a value", markup_rule,
     [](Text xml) { return splits_a_value(xml, "<!--"); }},
    {"instruction", "a processing instruction", markup_rule,
     [](Text xml) { return xml.find("<?", 8) < xml.size(); }},
    {"instruction-in-value", "a processing instruction inside a value", markup_rule,
     [](Text xml) { return splits_a_value(xml.substr(xml.find('>') + 1), "<?"); }},
    {"cdata", "a CDATA section", markup_rule, [](Text xml) { return mentions(xml, "<![CDATA["); }},
    {"single-quotes", "an attribute in single quotes", markup_rule,
     [](Text xml) { return mentions(xml, "entity='"); }},
    {"blank-before-equals", "white space around an attribute's =", markup_rule,
     [](Text xml) { return mentions(xml, "entity ="); }},
    {"blank-in-end-tag", "white space in an end tag", markup_rule,
     [](Text xml) { return mentions(xml, "presence\n>"); }},
    {"gml-id", "a shape with a gml:id", document_rule,
     [](Text xml) { return mentions(xml, "gml:id="); }},
    {"byte-order-mark", "a byte-order mark", markup_rule,
     [](Text xml) { return xml.starts_with("\xef\xbb\xbf"); }},
    {"reference", "a character reference", escape_rule,
     [](Text xml) { return mentions(xml, "&#"); }},
    {"hex-reference", "a character reference in hex", escape_rule,
     [](Text xml) { return mentions(xml, "&#x"); }},
    {"apos", "the entity &apos;", escape_rule, [](Text xml) { return mentions(xml, "&apos;"); }},
    {"unusual-prefixes", "a prefix with more than letters and digits",
     &implementation_rules["accepts-prefixes"], has_unusual_prefix},
    {"prefixes", "a document with other namespace prefixes",
     &implementation_rules["accepts-prefixes"], has_other_prefixes},
    {"carriage-return", "a carriage return", blank_rule,
     [](Text xml) { return mentions(xml, "\r"); }},
    {"padded-attribute", "white space around an attribute's value", blank_rule,
     [](Text xml) { return mentions(xml, "=\" ") || mentions(xml, "=' "); }},
    {"foreign", "an element of another namespace", &profile_rules["unknown-ignored"],
     has_foreign_element},
    {"no-declaration", "a document without an XML declaration", document_rule,
     [](Text xml) { return !mentions(xml.substr(0, 9), "<?xml"); }},
    {"utf-16", "a document in UTF-16", document_rule,
     [](Text xml) { return xml.substr(0, 4).find('\0') < 4; }},
    {"pos-elements", "a ring of pos elements", &implementation_rules["keeps-shape"],
     [](Text xml) { return mentions(xml, "LinearRing") && !mentions(xml, "posList"); }},
    {"boolean-digit", "a boolean written as a digit", &implementation_rules["keeps-usage-rules"],
     [](Text xml) { return mentions(xml, "allowed>1<") || mentions(xml, "allowed>0<"); }},
});

bool is_list_of_numbers(Text text) {
  return std::ranges::any_of(text, is_digit) &&
         text.find_first_not_of("0123456789.eE+- \t\r\n") > text.size();
}

constexpr auto value_spellings = std::to_array<Spelling>({
    {"padded", "white space around a value", blank_rule,
     [](Text text) { return trim(text) != text; }},
    {"loose-blanks", "white space other than single blanks in a value", blank_rule,
     [](Text text) { return collapse(text) != text; }},
    {"loose-list", "a list of numbers with more than single blanks", blank_rule,
     [](Text text) {
       return is_list_of_numbers(text) && mentions(collapse(text), " ") && collapse(text) != text;
     }},
    {"exponent", "a number with an exponent", number_rule,
     [](Text text) { return is_list_of_numbers(text) && text.find_first_of("eE") < text.size(); }},
    {"long-number", "a number of more than 20 characters", number_rule,
     [](Text text) {
       return is_list_of_numbers(text) && trim(text).find_first_of(" \t\r\n") > 20 &&
              trim(text).size() > 20;
     }},
    {"plus-sign", "a number with a plus sign", number_rule,
     [](Text text) {
       return is_list_of_numbers(text) && (text.starts_with('+') || mentions(text, " +"));
     }},
    {"bare-point", "a number that starts or ends with its point", number_rule,
     [](Text text) {
       return is_list_of_numbers(text) && (text.starts_with('.') || text.starts_with("-.") ||
                                           text.ends_with('.') || mentions(text, ".e"));
     }},
});

/// The text of each element that has no child, as it is written.
std::vector<Text> values_in(Text xml) {
  std::vector<Text> values;
  for (auto end = xml.find("</"); end < xml.size(); end = xml.find("</", end + 1)) {
    const std::size_t start = xml.rfind('>', end) + 1;
    if (const Text text = xml.substr(start, end - start); !trim(text).empty())
      values.push_back(text);
  }
  return values;
}

}  // namespace

void add_spelling_traits(TraitIndex& index, const Payload& input,
                         std::vector<const InputTrait*>& traits) {
  for (const std::size_t size : {127, 255, 511, 1024, 4096, 16384, 32767}) {
    if (input.bytes.size() <= size) break;
    traits.push_back(index.trait(fmt::format("input-over-{}-bytes", size), nullptr, 6, [&] {
      return fmt::format("an input of more than {} bytes", size);
    }));
  }
  if (input.format != Format::xml) return;
  const auto add = [&](const Spelling& spelling) {
    traits.push_back(index.trait(std::string(spelling.id), spelling.rule, 1,
                                 [&] { return std::string(spelling.phrase); }));
  };
  for (const Spelling& spelling : document_spellings) {
    if (spelling.shows_in(input.bytes)) add(spelling);
  }
  const std::vector<Text> values = values_in(input.bytes);
  for (const Spelling& spelling : value_spellings) {
    if (std::ranges::any_of(values, spelling.shows_in)) add(spelling);
  }
}

}  // namespace pidflo::conformance
