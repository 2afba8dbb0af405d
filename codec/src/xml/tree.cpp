#include "xml/tree.hpp"

#include <libxml/parser.h>

#include "model/rules/xml.hpp"
#include "text/strings.hpp"
#include "xml/encoding.hpp"
#include "xml/markup_limits.hpp"
#include "xml/pasted_markup.hpp"
#include "xml/prolog.hpp"
#include "xml/sax_session.hpp"

namespace pidflo::xml {

std::optional<std::string_view> Element::attribute(std::string_view attribute_name,
                                                   std::string_view attribute_uri) const {
  for (const Attribute& candidate : attributes) {
    if (candidate.name == attribute_name && candidate.uri == attribute_uri) {
      return trim(candidate.value);
    }
  }
  return std::nullopt;
}

std::string how_far_above(const Element& earlier, std::uint32_t line) {
  return line <= earlier.line ? "on this line" : counted(line - earlier.line, "line") + " above";
}

Parser::Parser() {
  // Before 2.12, libxml2's set-up is not safe to run on two threads at once.
  [[maybe_unused]] static const bool initialised = (xmlInitParser(), true);
}

Parser::Parser(Parser&&) noexcept = default;
Parser& Parser::operator=(Parser&&) noexcept = default;
Parser::~Parser() = default;

void Parser::discard_tree() {
  if (session_) session_->discard_tree();
}

const Element* Parser::parse(std::string_view input, Findings& findings) {
  std::string storage;
  const std::optional<std::string_view> decoded = decode_document(input, storage, findings);
  if (!decoded) return nullptr;
  std::string_view text = *decoded;
  // A sender in C often counts the terminator into the length.
  if (const std::size_t end = text.find_last_not_of('\0') + 1; end < text.size()) {
    text = text.substr(0, end);
    findings.add(xml_rules["xml-well-formed"], line_at(text, end),
                 "a zero byte follows the document");
  }
  if (trim(text).empty()) {
    findings.refuse(xml_rules["xml-well-formed"], Origin::line(1), "the document is empty");
    return nullptr;
  }
  Findings as_given;
  const Element* root = parse_decoded(text, as_given);
  const auto mended = root == nullptr ? mend_pasted_markup(text, findings) : std::nullopt;
  if (mended) {
    // The declaration may only now be legible.
    Findings same_cause;
    return parse_decoded(decode_document(*mended, storage, same_cause).value_or(*mended), findings);
  }
  findings.merge(std::move(as_given));
  return root;
}

const Element* Parser::parse_decoded(std::string_view text, Findings& findings) {
  if (const auto tag = find_crowded_tag(text)) {
    findings.refuse(xml_rules["limit-markup"], line_at(text, *tag),
                    "a tag has more than 1,000 attributes");
    return nullptr;
  }
  if (!session_ || !session_->is_reusable()) session_ = std::make_unique<SaxSession>();
  return session_->parse(text, findings);
}

}  // namespace pidflo::xml
