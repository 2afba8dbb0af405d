#include "xml/sax_session.hpp"

#include <libxml/SAX2.h>

#include <algorithm>
#include <new>

#include "model/rules/general.hpp"
#include "model/rules/xml.hpp"
#include "text/strings.hpp"
#include "xml/encoding.hpp"
#include "xml/markup_limits.hpp"
#include "xml/quiet_errors.hpp"
#include "xml/syntax_error.hpp"

namespace pidflo::xml {
namespace {

SaxSession& as_session(void* self) { return *static_cast<SaxSession*>(self); }

}  // namespace

SaxSession::SaxSession() {
  xmlSAXHandler handler{};
  handler.initialized = XML_SAX2_MAGIC;
  handler.startElementNs = [](void* self, auto... args) { as_session(self).start(args...); };
  handler.endElementNs = [](void* self, auto...) { as_session(self).builder_.close(); };
  handler.characters = [](void* self, const xmlChar* text, int length) {
    as_session(self).builder_.add_text(view(text, text + length));
  };
  handler.cdataBlock = handler.ignorableWhitespace = handler.characters;
  handler.internalSubset = [](void* self, auto...) {
    as_session(self).stop(xml_rules["xml-doctype"], "the document has a DOCTYPE");
  };
  handler.serror = [](void* self, auto* error) { as_session(self).report(*error); };
  context_.reset(xmlCreatePushParserCtxt(&handler, this, nullptr, 0, nullptr));
  if (!context_) throw std::bad_alloc();
  // Without a DTD, NOENT only decodes the five predefined entities in attribute values.
  xmlCtxtUseOptions(context_.get(), XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE);
}

const Element* SaxSession::parse(std::string_view text, Findings& findings) {
  const QuietErrors quiet;
  findings_ = &findings;
  text_ = text;
  bytes_seen_ += text.size();
  builder_.clear();
  namespaces_.start_document();

  // Nothing after the last '>' can be complete, and each version of libxml2 blames it differently.
  const std::size_t end = text.rfind('>') + 1;
  const std::string_view rest = trim(text.substr(end));
  const bool complete = push(text.substr(0, end)) && builder_.root() && builder_.depth() == 0;
  if ((!complete || !rest.empty()) && is_first_fault()) {
    refuse_ending(text, rest.empty() ? here() : line_at(text, rest.data() - text.data()), builder_,
                  findings);
  }
  return failed_ ? nullptr : builder_.root();
}

/// Goes in chunks, since libxml2 copies what it is given.
bool SaxSession::push(std::string_view text) {
  constexpr std::size_t chunk_bytes = std::size_t{64} << 10;
  if (xmlCtxtResetPush(context_.get(), nullptr, 0, nullptr, nullptr) != 0) throw std::bad_alloc();
  do {
    const std::string_view chunk = text.substr(0, chunk_bytes);
    text.remove_prefix(chunk.size());
    const int status = xmlParseChunk(context_.get(), chunk.data(), static_cast<int>(chunk.size()),
                                     text.empty() ? 1 : 0);
    if (status != XML_ERR_OK || failed_) return false;
  } while (!text.empty());
  return true;
}

Origin SaxSession::here() const { return Origin::line(xmlSAX2GetLineNumber(context_.get())); }

void SaxSession::start(const xmlChar* name, const xmlChar* prefix, const xmlChar* uri, int declared,
                       const xmlChar** /*declarations*/, int attribute_count, int /*defaulted*/,
                       const xmlChar** fields) {
  const NamespaceMender::Name& known = namespaces_.look_up(uri);
  Element& element = builder_.open(known.ns, here().position, known.uri, view(prefix), view(name));
  if (known.needs_mending() && !failed_ && !namespaces_.mend(element, known, *findings_)) {
    refuse_prefix(element.prefix);
  }
  std::size_t longest_uri = element.uri.size();

  const std::span<Attribute> attributes = builder_.new_attributes(attribute_count);
  for (Attribute& attribute : attributes) {
    attribute = {view(fields[2]), view(fields[1]), view(fields[0]),
                 builder_.keep(view(fields[3], fields[4]))};
    if (attribute.uri.empty() && !attribute.prefix.empty()) refuse_prefix(attribute.prefix);
    longest_uri = std::max(longest_uri, attribute.uri.size());
    fields += 5;
  }
  element.attributes = attributes;
  enforce_limits(declared, longest_uri);
}

void SaxSession::enforce_limits(int namespaces_declared, std::size_t longest_uri) {
  const std::size_t depth = builder_.depth();
  if (depth > max_depth)
    return stop(general_rules["limit-depth"], "elements nest more than 64 deep");
  namespaces_in_scope_[depth] = namespaces_in_scope_[depth - 1] + namespaces_declared;
  if (builder_.element_count() > max_elements) {
    stop(xml_rules["limit-markup"], "there are more than 500,000 elements");
  } else if (namespaces_in_scope_[depth] > max_namespaces) {
    stop(xml_rules["limit-markup"], "more than 1,000 namespaces are in scope");
  } else if (longest_uri > max_namespace_bytes) {
    stop(xml_rules["limit-markup"], "a namespace name is longer than 1,024 bytes");
  }
}

void SaxSession::report(const xmlError& error) {
  // `start` deals with an odd namespace name and an undeclared prefix.
  if (error.level == XML_ERR_WARNING || error.code == XML_WAR_NS_URI ||
      error.code == XML_NS_ERR_UNDEFINED_NAMESPACE) {
    return;
  }
  if (is_first_fault()) refuse_syntax(error, text_, builder_, *findings_);
}

void SaxSession::refuse_prefix(std::string_view prefix) {
  if (!is_first_fault()) return;
  findings_->refuse(xml_rules["xml-prefix-declared"], here(), "the prefix {} is not declared",
                    quote(prefix));
}

void SaxSession::stop(const Rule& rule, std::string_view message) {
  if (is_first_fault()) findings_->refuse(rule, here(), "{}", message);
  xmlStopParser(context_.get());
}

}  // namespace pidflo::xml
