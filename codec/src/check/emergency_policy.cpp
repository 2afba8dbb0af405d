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

/// An empty wrapper does not.
bool says_anything(const xml::Element& element) {
  bool found = !trim(element.text).empty() || !element.attributes.empty();
  for (const xml::Element* child = element.first_child; child && !found;
       child = child->next_sibling)
    found = says_anything(*child);
  return found;
}

bool names_provider(const Location& location, xml::Parser& parser) {
  return std::ranges::any_of(location.provided_by, [&](const std::string& text) {
    Findings reported_before;
    const xml::Element* element = parser.parse(text, reported_before);
    return element == nullptr || says_anything(*element);
  });
}

void check_origin_stated(const Location& location, const Faulted& faulted, bool has_provider,
                         Findings& findings) {
  const Where where(location.origin, "geopriv");
  const std::string_view method = trim(location.method.value);
  if (method.empty() && !faulted.has(location, "method"))
    findings.add(emergency_rules["emergency-method"], where, "the location has no method");
  if (has_provider || faulted.has(location, "provided-by")) return;
  if (equal_ignoring_case(method, "Default")) {
    findings.add(emergency_rules["emergency-default-provider"], where,
                 "the default location does not say which proxy supplied it");
  } else {
    findings.add(emergency_rules["emergency-provided-by"], where,
                 "the location does not say who provided it");
  }
  if (!location.provided_by.empty())
    findings.advise(
        "provided-by names nobody; give it a ProviderInfo block, or a reference to one");
}

/// XML is parsed again, since the model does not keep the lines of foreign elements.
void check_additional_data(const Document& document, std::string_view input, Format format,
                           Findings& findings) {
  xml::Parser parser;
  Findings reported_before;
  if (format == Format::xml) {
    policy::AdditionalData data(findings);
    if (const xml::Element* root = parser.parse(input, reported_before))
      data.add_provided_by_in(*root, Origin::line);
    return data.finish();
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
  const bool has_original = !std::ranges::all_of(document.locations, policy::is_derived);
  const Faulted faulted(document, findings);
  xml::Parser parser;
  for (const Location& location : document.locations) {
    check_origin_stated(location, faulted, names_provider(location, parser), findings);
    if (!has_original || !policy::is_derived(location)) continue;
    findings.add(emergency_rules["emergency-derived"], {location.origin, "method"},
                 "the location is derived, although the document has another");
  }
  check_additional_data(document, input, source.format, findings);
}

}  // namespace pidflo::check
