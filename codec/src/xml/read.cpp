#include <utility>

#include "model/rules/general.hpp"
#include "model/rules/xml.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "xml/children.hpp"
#include "xml/homes.hpp"
#include "xml/read_geopriv.hpp"
#include "xml/read_place.hpp"
#include "xml/read_presence.hpp"
#include "xml/xml.hpp"

namespace pidflo::xml {
namespace {

Document read_pidf(const Element& presence, Findings& findings) {
  inspect_root(presence, Ns::pidf, findings);
  Document document = read_presence(presence, findings);
  if (document.locations.empty() && !findings.refused()) {
    findings.refuse(general_rules["location-present"], presence.where(),
                    "no tuple, device or person holds a geopriv element");
    findings.advise("add geopriv, with a location-info, to the status of a tuple");
  }
  return document;
}

// RFC 5985 §6.3.
void refuse_held_error(const Element& error, Findings& findings) {
  const Element* message = error.first_child;
  findings.refuse(xml_rules["held-error"], error.where(), "the server answered with the error {}{}",
                  quote(error.attribute("code").value_or("")),
                  message != nullptr && message->name == "message"
                      ? ": " + quote(collapse(message->text))
                      : "");
}

// RFC 5985 §6.5, §6.6.
Document read_held_response(const Element& response, Findings& findings) {
  const Element* presence = nullptr;
  for (const Element* child = response.first_child; child; child = child->next_sibling) {
    if (child->name == "presence" && child->ns != Ns::foreign && presence == nullptr) {
      presence = child;
    } else if (child->name == "locationUriSet") {
      if (const auto expiry = child->attribute("expires"); !parse_date_time(expiry.value_or(""))) {
        findings.add(
            xml_rules["held-uri-expires"], child->where(), "{}",
            expiry ? quote(*expiry) + " is not a date and time" : "locationUriSet has no expires");
      }
      for (const Element* uri = child->first_child; uri; uri = uri->next_sibling) {
        findings.add(xml_rules["held-location-uri"], uri->where(),
                     "the location URI \"{}\" is not fetched", printable(trim(uri->text)));
      }
    } else if (find_place_part(*child) != nullptr) {
      report_stray_element(*child, response.name, findings);
    } else {
      findings.add(xml_rules["xml-unused"], child->where(),
                   "{} stands beside the PIDF document and is left out", quote(child->name));
    }
  }
  if (presence != nullptr) {
    findings.add(xml_rules["held-response"], response.where(),
                 "the PIDF document is taken out of this response");
    return read_pidf(*presence, findings);
  }
  if (findings.refused()) return {};
  findings.refuse(general_rules["location-present"], response.where(),
                  "the HELD response holds no location by value, and pidflo follows no reference");
  findings.advise("ask the server for a civic or geodetic location");
  return {};
}

Document read_fragment(const Element& root, Findings& findings) {
  Document document;
  const bool is_ours = root.ns != Ns::foreign;
  if (is_holder(root)) {
    read_holder(root, document, findings);
  } else if (is_ours && root.name == "geopriv") {
    read_geopriv(root, document.locations, findings);
  } else if (is_ours && (root.name == "location-info" || is_location_part(root))) {
    const Element wrapper{
        .ns = Ns::geopriv, .line = root.line, .name = "location-info", .first_child = &root};
    Location& location = document.locations.emplace_back();
    location.origin = root.origin();
    read_location_info(root.name == wrapper.name ? root : wrapper, location, findings);
  } else {
    findings.refuse(xml_rules["xml-root"], root.where(),
                    "the root is {} in {}, which is no location", quote(root.name),
                    root.uri.empty() ? "no namespace" : quote(root.uri));
    return document;
  }
  findings.add(xml_rules["xml-fragment"], root.where(), "this is a bare {}", root.name);
  return document;
}

Document read_root(const Element& root, Findings& findings) {
  if (root.name == "presence" && root.ns != Ns::foreign) return read_pidf(root, findings);
  if (root.ns == Ns::held && root.name == "locationResponse") {
    return read_held_response(root, findings);
  }
  if (root.ns == Ns::held && root.name == "error") {
    refuse_held_error(root, findings);
    return {};
  }
  return read_fragment(root, findings);
}

/// One paste puts such characters on every line.
void keep_first_pasted_character(std::vector<Finding>& list) {
  bool seen = false;
  std::erase_if(list, [&](const Finding& finding) {
    return finding.rule == &xml_rules["xml-pasted-character"] && std::exchange(seen, true);
  });
}

}  // namespace

Document read(std::string_view input, Parser& parser, Findings& findings) {
  const Element* root = parser.parse(input, findings);
  Document document = root != nullptr ? read_root(*root, findings) : Document{};
  parser.discard_tree();
  keep_first_pasted_character(findings.list());
  return document;
}

}  // namespace pidflo::xml
