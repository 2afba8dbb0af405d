#include "json/json.hpp"

#include "json/mapping.hpp"
#include "model/rules/general.hpp"

namespace pidflo::json {

Document read(std::string_view input, Findings& findings) {
  if (input.size() > max_document_bytes) {
    findings.refuse(general_rules["limit-size"], {}, "the document has {} bytes; the limit is {}",
                    input.size(), max_document_bytes);
    return {};
  }
  const auto value = parse(input, findings);
  return value ? from_json(*value, findings) : Document{};
}

std::string write(const Document& document) {
  return serialize(to_json_view(document), Layout::indented) + '\n';
}

}  // namespace pidflo::json
