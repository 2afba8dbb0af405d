#pragma once

#include <array>
#include <bitset>

#include "model/findings.hpp"
#include "xml/libxml_text.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

/// Decides which namespace an element is in, forgiving a misspelt name and an undeclared customary
/// prefix. It serves one libxml2 context.
class NamespaceMender {
 public:
  struct Name {
    const xmlChar* interned = nullptr;
    std::string_view uri;
    Ns ns = Ns::none;
    bool exact = true;

    bool needs_mending() const { return !exact || ns == Ns::none; }
  };

  /// Each mend is reported once in a document.
  void start_document() {
    misspelt_.reset();
    undeclared_.reset();
  }

  /// A context interns namespace names, so a pointer identifies one.
  const Name& look_up(const xmlChar* interned) {
    for (const Name& name : recent_) {
      if (name.interned == interned) return name;
    }
    return remember(interned);
  }

  /// False if the element's prefix is neither declared nor customary.
  bool mend(Element& element, const Name& name, Findings& findings);

 private:
  using NamespaceSet = std::bitset<known_namespaces.size()>;

  const Name& remember(const xmlChar* interned);
  static bool is_repeat(NamespaceSet& reported, Ns ns);

  std::array<Name, 16> recent_;
  std::size_t next_ = 0;
  NamespaceSet misspelt_;
  NamespaceSet undeclared_;
};

}  // namespace pidflo::xml
