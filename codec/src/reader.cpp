#include "reader.hpp"

#include "formats.hpp"
#include "model/plausibility.hpp"
#include "model/rules/general.hpp"
#include "model/validate.hpp"

namespace pidflo {

Document Reader::read(Format format, std::string_view input, Findings& findings, Trace* trace) {
  if (input.size() > max_document_bytes) {
    findings.refuse(general_rules["limit-size"], Origin::byte(max_document_bytes),
                    "the document is longer than 16 MiB");
    return {};
  }
  Document document = descriptor_of(format).read(input, {findings, trace, parser_});
  validate(document, findings);
  if (!findings.refused()) doubt_values(document, findings);
  return document;
}

}  // namespace pidflo
