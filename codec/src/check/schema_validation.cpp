#include <libxml/xmlschemastypes.h>

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "check/schema.hpp"
#include "model/rules/profile.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "xml/dom.hpp"
#include "xml/libxml_text.hpp"
#include "xml/quiet_errors.hpp"
#include "xml/tree.hpp"

namespace pidflo::check {
namespace {

using xml::view;

/// A libxml2 node counts lines in 16 bits, so in a long document each gets its twin in our tree.
/// `_private` is the field that libxml2 leaves to the application.
void link_twins(xmlNode* node, const xml::Element* twin) {
  for (; node != nullptr && twin != nullptr;
       node = xmlNextElementSibling(node), twin = twin->next_sibling) {
    node->_private = const_cast<xml::Element*>(twin);
    link_twins(xmlFirstElementChild(node), twin->first_child);
  }
}

std::uint32_t line_of(const xmlNode* element) {
  const auto* twin = static_cast<const xml::Element*>(element->_private);
  return twin != nullptr ? twin->line : element->line;
}

void set_text(xmlNode* node, const std::string& text) {
  xmlNodeSetContent(node, reinterpret_cast<const xmlChar*>(text.c_str()));
}

/// libxml2 holds an xs:anyURI to RFC 3986, where XML Schema names RFC 2396 and RFC 2732.
bool is_uri_that_libxml2_refuses(const xmlChar* value) {
  xmlSchemaType* const any_uri = xmlSchemaGetBuiltInType(XML_SCHEMAS_ANYURI);
  return is_uri_reference(trim(view(value))) &&
         xmlSchemaValidatePredefinedType(any_uri, value, nullptr) != 0;
}

/// Rewrites valid values that libxml2 would reject, in an element or an attribute.
void spare_valid_value(std::string_view name, xmlNode* children) {
  constexpr auto uris = std::to_array<std::string_view>(
      {"entity", "contact", "deviceID", "external-ruleset", "url", "locationURI", "ref"});
  for (xmlNode* child = children; child != nullptr; child = child->next) {
    if (child->type != XML_TEXT_NODE && child->type != XML_CDATA_SECTION_NODE) continue;
    if (name == "timestamp" || name == "retention-expiry") {
      // XML Schema ignores blanks around an xs:dateTime, but libxml2 2.9 rejects leading ones.
      set_text(child, std::string(trim(view(child->content))));
    } else if (std::ranges::count(uris, name) > 0 && is_uri_that_libxml2_refuses(child->content)) {
      set_text(child, "urn:valid");
    }
  }
}

void spare_valid_values(xmlNode* element) {
  spare_valid_value(view(element->name), element->children);
  for (xmlAttr* attribute = element->properties; attribute; attribute = attribute->next) {
    spare_valid_value(view(attribute->name), attribute->children);
  }
  for (xmlNode* child = xmlFirstElementChild(element); child != nullptr;
       child = xmlNextElementSibling(child)) {
    spare_valid_values(child);
  }
}

enum class Fault { missing_child, unexpected, other };

/// libxml2 has one code for a missing child and an unexpected one, so only its text tells which.
Fault fault_of(const xmlError& error) {
  if (error.code != XML_SCHEMAV_ELEMENT_CONTENT || error.message == nullptr) return Fault::other;
  const bool missing = std::string_view(error.message).find("Missing child") != std::string::npos;
  return missing ? Fault::missing_child : Fault::unexpected;
}

/// For an attribute that is refused only because of its prefix. `message` has no namespaces.
std::string_view mend_for_attribute(std::string_view message) {
  constexpr auto mends = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"'id' is not allowed", "write gml:id on a shape; elsewhere only a holder has an id"},
      {"'lang' is not allowed", "write xml:lang, on an element that holds text in a language"},
      {"'srsName' is not allowed", "write srsName without a prefix, on the shape itself"},
      {"'uom' is not allowed", "write uom without a prefix, on a length or an angle"},
  });
  for (const auto& [fault, mend] : mends) {
    if (message.find(fault) != std::string_view::npos) return mend;
  }
  return {};
}

/// The places of the errors that the reader found.
class KnownErrors {
 public:
  explicit KnownErrors(const Findings& findings) {
    for (const Finding& finding : findings.list()) {
      if (finding.rule->level != Level::error) continue;
      places_.emplace(finding.origin.position, finding.element);
    }
  }

  /// Whether one of them is the fault that the schema finds at `element`.
  bool cover(const xmlNode* element, Fault fault) const {
    // The reader names the container or any child; the schema, the first child that does not fit.
    if (fault == Fault::missing_child) {
      return has(element) || has_among(element->children) || in_faulty_shape(element);
    }
    if (fault == Fault::unexpected && has_among(element->parent->children)) return true;
    // A bad value may have been reported at the shape, address or holder that it belongs to.
    for (const xmlNode* outer = element; is_element(outer); outer = outer->parent) {
      if (places_.contains({line_of(outer), std::string(view(element->name))})) return true;
    }
    return is_element(element->parent) && has(element->parent);
  }

 private:
  static bool is_element(const xmlNode* node) {
    return node != nullptr && node->type == XML_ELEMENT_NODE;
  }

  bool has(const xmlNode* element) const {
    return places_.contains({line_of(element), std::string(view(element->name))});
  }

  /// A ring with too few positions is reported at its polygon or prism.
  bool in_faulty_shape(const xmlNode* element) const {
    if (view(element->name) != "LinearRing") return false;
    for (; is_element(element); element = element->parent) {
      const std::string_view name = view(element->name);
      if ((name == "Polygon" || name == "Prism") && has(element)) return true;
    }
    return false;
  }

  bool has_among(const xmlNode* node) const {
    while (node != nullptr && !(is_element(node) && has(node))) node = node->next;
    return node != nullptr;
  }

  std::set<std::pair<std::uint32_t, std::string>> places_;
};

class Validation {
 public:
  Validation(xmlSchema* schema, Findings& findings)
      : context_(xmlSchemaNewValidCtxt(schema), xmlSchemaFreeValidCtxt),
        known_(findings),
        findings_(findings) {
    xmlSchemaSetValidStructuredErrors(
        context_.get(),
        [](void* self, auto* error) { static_cast<Validation*>(self)->record(*error); }, this);
  }

  /// Validates the outermost elements that the schema declares. False if there are none.
  bool validate(xmlNode* element) {
    undeclared_ = false;
    const int result = xmlSchemaValidateOneElement(context_.get(), element);
    if (result < 0) report(element, Fault::other, "libxml2 could not validate the element");
    if (!undeclared_) return true;
    if (view(element->name) == "presence") return false;
    bool any = false;
    for (xmlNode* child = xmlFirstElementChild(element); child != nullptr;
         child = xmlNextElementSibling(child)) {
      any |= validate(child);
    }
    return any;
  }

  void report(const xmlNode* element, Fault fault, std::string_view message,
              std::string_view mend = {}) {
    if (known_.cover(element, fault)) return;
    findings_.add(profile_rules["schema-valid"],
                  {Origin::line(line_of(element)), view(element->name)}, "{}", message);
    if (!mend.empty()) findings_.advise(std::string(mend));
    if (element->ns == nullptr) return;
    findings_.cite(xml::schema_clause(xml::classify_namespace(view(element->ns->href))));
  }

 private:
  void record(const xmlError& error) {
    if (error.code == XML_SCHEMAV_CVC_ELT_1) {
      undeclared_ = true;
      return;
    }
    const auto* node = static_cast<const xmlNode*>(error.node);
    while (node != nullptr && node->type != XML_ELEMENT_NODE) node = node->parent;
    if (node == nullptr || error.level < XML_ERR_ERROR) return;
    // One bad value fails its item type, its list type and each facet in turn.
    const bool in_value = error.code >= XML_SCHEMAV_CVC_DATATYPE_VALID_1_2_1 &&
                          error.code <= XML_SCHEMAV_CVC_ENUMERATION_VALID;
    if (std::exchange(last_bad_value_, in_value ? node : nullptr) == node && in_value) return;
    const std::string message = plain_message(error);
    report(node, fault_of(error), message, mend_for_attribute(message));
  }

  std::unique_ptr<xmlSchemaValidCtxt, void (*)(xmlSchemaValidCtxt*)> context_;
  KnownErrors known_;
  Findings& findings_;
  const xmlNode* last_bad_value_ = nullptr;
  bool undeclared_ = false;
};

}  // namespace

std::string plain_message(const xmlError& error) {
  constexpr std::size_t longest = 400;
  std::string_view rest = trim(error.message == nullptr ? "" : error.message);
  std::string message;
  while (!rest.empty() && message.size() < longest) {
    const bool at_namespace = rest.starts_with("{urn:") || rest.starts_with("{http:");
    const std::size_t end = at_namespace ? rest.find('}') : std::string_view::npos;
    if (end == std::string_view::npos) message += rest.front();
    rest.remove_prefix(end == std::string_view::npos ? 1 : end + 1);
  }
  return printable(collapse(message)) + (rest.empty() ? "" : "...");
}

void Schema::validate(std::string_view input, Findings& findings) const {
  const auto document = xml::parse_dom(input);
  xmlNode* root = document ? xmlDocGetRootElement(document.get()) : nullptr;
  if (root == nullptr) return;
  xml::Parser parser;
  if (input.size() > std::numeric_limits<std::uint16_t>::max()) {
    Findings already_reported;
    link_twins(root, parser.parse(input, already_reported));
  }
  const xml::QuietErrors quiet;
  spare_valid_values(root);
  Validation validation(schema_.get(), findings);
  if (!validation.validate(root) && !findings.refused()) {
    validation.report(root, Fault::other, "the schema declares no such element in this namespace");
  }
}

}  // namespace pidflo::check
