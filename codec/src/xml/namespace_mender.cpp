#include "xml/namespace_mender.hpp"

#include "model/rules/xml.hpp"
#include "text/strings.hpp"

namespace pidflo::xml {

bool NamespaceMender::mend(Element& element, const Name& name, Findings& findings) {
  if (!name.exact && !is_repeat(misspelt_, name.ns)) {
    findings.add(xml_rules["xml-namespace-name"], element.where(), "{} is read as \"{}\"",
                 quote(name.uri), info(name.ns).uri);
  }
  if (name.ns != Ns::none || element.prefix.empty()) return true;

  const auto customary = namespace_by_custom(element.prefix);
  if (!customary) return false;
  element.ns = *customary;
  element.uri = info(*customary).uri;
  if (!is_repeat(undeclared_, *customary)) {
    findings.add(xml_rules["xml-prefix-declared"], element.where(),
                 "the prefix {} is not declared, and is read as \"{}\"", element.prefix,
                 element.uri);
  }
  return true;
}

const NamespaceMender::Name& NamespaceMender::remember(const xmlChar* interned) {
  const std::string_view uri = view(interned);
  const Ns ns = classify_namespace(uri);
  const bool exact = ns >= Ns::none || uri == info(ns).uri;
  return recent_[next_++ % recent_.size()] = {interned, uri, ns, exact};
}

bool NamespaceMender::is_repeat(NamespaceSet& reported, Ns ns) {
  const bool before = reported[static_cast<std::size_t>(ns)];
  reported.set(static_cast<std::size_t>(ns));
  return before;
}

}  // namespace pidflo::xml
