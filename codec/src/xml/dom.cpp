#include "xml/dom.hpp"

#include <libxml/parser.h>

#include "pidflo/format.hpp"
#include "xml/prolog.hpp"
#include "xml/quiet_errors.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

Dom parse_dom(std::string_view input) {
  // Our own parser goes first. It refuses a DOCTYPE and enforces the limits, which makes it safe to
  // lift libxml2's smaller ones.
  Findings findings;
  if (input.size() > max_document_bytes || Parser().parse(input, findings) == nullptr ||
      has_error(findings.list())) {
    return {nullptr, xmlFreeDoc};
  }
  std::string storage;
  const std::string_view text = decode_document(input, storage, findings).value();
  const QuietErrors quiet;
  constexpr int options = XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                          XML_PARSE_HUGE | XML_PARSE_BIG_LINES;
  return {xmlReadMemory(text.data(), static_cast<int>(text.size()), nullptr, nullptr, options),
          xmlFreeDoc};
}

}  // namespace pidflo::xml
