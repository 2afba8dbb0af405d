#include <algorithm>

#include "check/policy_rules.hpp"
#include "model/rules/profile.hpp"
#include "model/rules/xml.hpp"
#include "policy/additional_data.hpp"
#include "policy/derived.hpp"
#include "policy/emergency.hpp"
#include "text/strings.hpp"

namespace pidflo::check {
namespace {

/// A bare shape or address, as in a LoST request, has no place for a method or a provider.
bool is_bare_place(const Findings& findings) {
  return std::ranges::any_of(findings.list(), [](const Finding& finding) {
    return finding.rule == &xml_rules["xml-fragment"] && finding.element != "geopriv" &&
           finding.element != "tuple" && finding.element != "device" && finding.element != "person";
  });
}

void check_origin_stated(const Location& location, bool has_unread_provider, Findings& findings) {
  const Where where(location.origin, "geopriv");
  const std::string_view method = trim(location.method.value);
  if (method.empty())
    findings.add(emergency_rules["emergency-method"], where, "the location has no method");
  if (!location.provided_by.empty() || has_unread_provider) return;
  if (equal_ignoring_case(method, "Default")) {
    findings.add(emergency_rules["emergency-default-provider"], where,
                 "the default location does not say which proxy supplied it");
  } else {
    findings.add(emergency_rules["emergency-provided-by"], where,
                 "the location does not say who provided it");
  }
}

void check_provided_by_in(const xml::Element& element, Findings& findings) {
  if (element.ns == xml::Ns::foreign) return;
  policy::AdditionalData data(findings);
  for (const xml::Element* child = element.first_child; child; child = child->next_sibling) {
    if (element.name == "provided-by") {
      data.add_child_of_provided_by(*child, Origin::line);
    } else {
      check_provided_by_in(*child, findings);
    }
  }
  data.finish();
}

/// XML is parsed again, since the model does not keep the lines of foreign elements.
void check_additional_data(const Document& document, std::string_view input, Format format,
                           Findings& findings) {
  xml::Parser parser;
  Findings reported_before;
  if (format == Format::xml) {
    if (const xml::Element* root = parser.parse(input, reported_before))
      check_provided_by_in(*root, findings);
    return;
  }
  for (const Location& location : document.locations) {
    policy::AdditionalData data(findings);
    for (const std::string& text : location.provided_by) {
      const xml::Element* element = parser.parse(text, reported_before);
      if (element != nullptr)
        data.add_child_of_provided_by(*element, [&](std::uint32_t) { return location.origin; });
    }
    data.finish();
  }
}

}  // namespace

void apply_emergency_policy(const Document& document, std::string_view input, Source source,
                            Findings& findings) {
  if (is_binary(source.format) || is_bare_place(findings)) return;
  std::erase_if(findings.list(), [](const Finding& finding) {
    return finding.rule == &profile_rules["provided-by-needed"];
  });
  const bool has_unread_provider = std::ranges::any_of(findings.list(), [](const Finding& finding) {
    return finding.rule == &xml_rules["xml-element-known"] &&
           policy::call_data_type(finding.element);
  });
  const bool has_original = !std::ranges::all_of(document.locations, policy::is_derived);
  for (const Location& location : document.locations) {
    check_origin_stated(location, has_unread_provider, findings);
    if (!has_original || !policy::is_derived(location)) continue;
    findings.add(emergency_rules["emergency-derived"], {location.origin, "method"},
                 "the location is derived, although the document has another");
  }
  check_additional_data(document, input, source.format, findings);
}

}  // namespace pidflo::check
