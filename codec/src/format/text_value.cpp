#include "format/text_value.hpp"

#include "model/plausibility.hpp"
#include "model/rules/general.hpp"
#include "text/strings.hpp"

namespace pidflo {

std::string tidy_text(std::string_view text, Where where, Findings& findings) {
  doubt_text(text, where, findings);
  std::string token = collapse(text);
  if (token != text) {
    findings.add(general_rules["text-white-space"], where, "{} is read as {}", quote(text),
                 quote(token));
  }
  return token;
}

}  // namespace pidflo
