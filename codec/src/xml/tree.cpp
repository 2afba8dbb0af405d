#include "xml/tree.hpp"

#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <algorithm>
#include <bitset>
#include <new>

#include "model/rules/general.hpp"
#include "model/rules/xml.hpp"
#include "pidflo/format.hpp"
#include "text/strings.hpp"
#include "xml/prolog.hpp"
#include "xml/quiet_errors.hpp"
#include "xml/tree_builder.hpp"

namespace pidflo::xml {
namespace {

// libxml2 takes quadratic time over attributes and namespaces.
constexpr std::size_t max_elements = 500'000;
constexpr std::size_t max_attributes = 1000;
constexpr std::size_t max_namespaces = 1000;

constexpr std::size_t chunk_bytes = std::size_t{64} << 10;

std::string_view view(const xmlChar* text) {
  return text == nullptr ? std::string_view() : reinterpret_cast<const char*>(text);
}

std::string_view view(const xmlChar* begin, const xmlChar* end) {
  return {reinterpret_cast<const char*>(begin), static_cast<std::size_t>(end - begin)};
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  return 1 + std::ranges::count(text.substr(0, offset), '\n');
}

/// The offset of a tag with too many attributes, which has to be found before libxml2 meets it.
std::optional<std::size_t> find_crowded_tag(std::string_view text) {
  for (std::size_t tag = text.find('<'); tag < text.size() - 1; tag = text.find('<', tag + 1)) {
    if (text[tag + 1] == '!' || text[tag + 1] == '?') continue;
    std::size_t values = 0;
    char quote_mark = 0;
    for (const char c : text.substr(tag + 1)) {
      if (c == '<' || (c == '>' && quote_mark == 0)) break;
      if (c == quote_mark) {
        quote_mark = 0;
      } else if (quote_mark == 0 && (c == '"' || c == '\'')) {
        quote_mark = c;
        if (++values > max_attributes) return tag;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string_view> Element::attribute(std::string_view attribute_name,
                                                   std::string_view attribute_uri) const {
  for (const Attribute& candidate : attributes) {
    if (candidate.name == attribute_name && candidate.uri == attribute_uri) {
      return trim(candidate.value);
    }
  }
  return std::nullopt;
}

/// One libxml2 context, and the tree that its callbacks build.
class Parser::Session {
 public:
  Session() {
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

  /// A context keeps every name that it has seen, and after an error perhaps more.
  bool is_reusable() const { return !failed_ && xmlDictGetUsage(context_->dict) < chunk_bytes; }

  void discard_tree() { builder_.clear(); }

  const Element* parse(std::string_view text, Findings& findings) {
    const QuietErrors quiet;
    findings_ = &findings;
    text_ = text;
    builder_.clear();
    misspelt_.reset();
    undeclared_.reset();
    xmlCtxtResetPush(context_.get(), nullptr, 0, nullptr, nullptr);
    int status = 0;
    do {
      const std::string_view chunk = text.substr(0, chunk_bytes);
      text.remove_prefix(chunk.size());
      status = xmlParseChunk(context_.get(), chunk.data(), static_cast<int>(chunk.size()),
                             text.empty() ? 1 : 0);
    } while (!text.empty() && !failed_ && context_->wellFormed != 0);

    // A failed character conversion can stop the parser without a callback.
    if (builder_.root() == nullptr || builder_.depth() != 0 || status == XML_ERR_INVALID_ENCODING ||
        context_->wellFormed == 0) {
      fail(xml_rules["xml-encoding"], here(), "the text cannot be decoded from here on");
    }
    return failed_ ? nullptr : builder_.root();
  }

 private:
  struct KnownName {
    const xmlChar* interned = nullptr;
    std::string_view uri;
    Ns ns = Ns::none;
    bool exact = true;
  };

  static Session& as_session(void* self) { return *static_cast<Session*>(self); }

  Origin here() const { return Origin::line(context_->input ? context_->input->line : 1); }

  /// Only the first fault is reported: what follows it is mostly its echo.
  void fail(const Rule& rule, Origin origin, std::string_view message) {
    if (!std::exchange(failed_, true)) findings_->refuse(rule, origin, "{}", message);
  }

  void stop(const Rule& rule, std::string_view message) {
    fail(rule, here(), message);
    xmlStopParser(context_.get());
  }

  /// To the parser, a byte that the declared encoding lacks looks like the end of the document.
  bool has_undecoded_bytes() const {
    const xmlParserInputBuffer* buffer = context_->input ? context_->input->buf : nullptr;
    return buffer != nullptr && buffer->raw != nullptr && xmlBufUse(buffer->raw) > 0;
  }

  void report(const xmlError& error) {
    // `start` deals with an odd namespace name and an undeclared prefix.
    if (error.level == XML_ERR_WARNING || error.code == XML_WAR_NS_URI ||
        error.code == XML_NS_ERR_UNDEFINED_NAMESPACE) {
      return;
    }
    const Origin origin = Origin::line(std::max(error.line, 1));
    const std::string message = printable(collapse(error.message ? error.message : ""));
    const std::string_view label = declared_encoding(text_);
    const auto bad_byte = label.empty() || equal_ignoring_case(label, "UTF-8")
                              ? find_invalid_utf8(text_)
                              : std::nullopt;
    if (bad_byte && line_at(text_, *bad_byte) <= origin.position) {
      fail(xml_rules["xml-encoding"], Origin::line(line_at(text_, *bad_byte)),
           fmt::format("the byte 0x{} is not UTF-8", to_hex(text_.substr(*bad_byte, 1))));
    } else if (has_undecoded_bytes()) {
      fail(xml_rules["xml-encoding"], origin, "a byte near here is not " + printable(label));
    } else if (message.starts_with("xmlParseEntityRef")) {
      fail(xml_rules["xml-well-formed"], origin, "an ampersand in text has to be written as &amp;");
    } else if (error.code == XML_ERR_UNSUPPORTED_ENCODING) {
      fail(xml_rules["xml-encoding"], origin, message);
    } else if (error.code == XML_ERR_DOCUMENT_END && builder_.innermost() != nullptr) {
      fail(xml_rules["xml-well-formed"], Origin::line(line_at(text_, trim(text_).size())),
           fmt::format("the document ends inside {}, opened on line {}",
                       printable(builder_.innermost()->name), builder_.innermost()->line));
    } else if (error.code == XML_ERR_DOCUMENT_END && builder_.root() == nullptr) {
      fail(xml_rules["xml-well-formed"], origin, "the document has no root element");
    } else {
      fail(xml_rules["xml-well-formed"], origin, "not well-formed: " + message);
    }
  }

  /// libxml2 interns namespace names, so a pointer identifies one.
  const KnownName& look_up(const xmlChar* interned) {
    for (const KnownName& known : names_) {
      if (known.interned == interned) return known;
    }
    const std::string_view uri = view(interned);
    const Ns ns = classify_namespace(uri);
    return names_[next_name_++ % names_.size()] = {interned, uri, ns,
                                                   ns >= Ns::none || uri == info(ns).uri};
  }

  void mend_namespace(Element& element, const KnownName& known) {
    if (!known.exact && !is_repeat(misspelt_, known.ns)) {
      findings_->add(xml_rules["xml-namespace-name"], element.where(), "{} is read as \"{}\"",
                     quote(known.uri), info(known.ns).uri);
    }
    if (known.ns != Ns::none || element.prefix.empty()) return;

    const auto customary = namespace_by_custom(element.prefix);
    if (!customary) return refuse_prefix(element.prefix);
    element.ns = *customary;
    element.uri = info(*customary).uri;
    if (!is_repeat(undeclared_, *customary)) {
      findings_->add(xml_rules["xml-prefix-declared"], element.where(),
                     "the prefix {} is not declared, and is read as \"{}\"", element.prefix,
                     element.uri);
    }
  }

  void refuse_prefix(std::string_view prefix) {
    fail(xml_rules["xml-prefix-declared"], here(),
         fmt::format("the prefix {} is not declared", quote(prefix)));
  }

  using NamespaceSet = std::bitset<known_namespaces.size()>;

  static bool is_repeat(NamespaceSet& reported, Ns ns) {
    const bool before = reported[static_cast<std::size_t>(ns)];
    reported.set(static_cast<std::size_t>(ns));
    return before;
  }

  void start(const xmlChar* name, const xmlChar* prefix, const xmlChar* uri, int /*declared*/,
             const xmlChar** /*declarations*/, int attribute_count, int /*defaulted*/,
             const xmlChar** fields) {
    const KnownName& known = look_up(uri);
    Element& element = builder_.open(known.ns);
    element.line = here().position;
    element.uri = known.uri;
    element.prefix = view(prefix);
    element.name = view(name);
    if (!known.exact || known.ns == Ns::none) mend_namespace(element, known);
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

    if (builder_.depth() > max_depth) {
      stop(general_rules["limit-depth"], "elements nest more than 64 deep");
    } else if (builder_.element_count() > max_elements) {
      stop(xml_rules["limit-markup"], "there are more than 500,000 elements");
    } else if (static_cast<std::size_t>(context_->nsNr) > 2 * max_namespaces) {
      stop(xml_rules["limit-markup"], "more than 1,000 namespaces are in scope");
    } else if (longest_uri > max_namespace_bytes) {
      stop(xml_rules["limit-markup"], "a namespace name is longer than 1,024 bytes");
    }
  }

  std::unique_ptr<xmlParserCtxt, decltype(&xmlFreeParserCtxt)> context_{nullptr, xmlFreeParserCtxt};
  TreeBuilder builder_;
  std::array<KnownName, 16> names_;
  std::size_t next_name_ = 0;
  NamespaceSet misspelt_;
  NamespaceSet undeclared_;
  Findings* findings_ = nullptr;
  std::string_view text_;
  bool failed_ = false;
};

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
  std::string_view text = mend_prolog(input, storage, findings);
  // A sender in C often counts the terminator into the length.
  if (const std::size_t end = text.find_last_not_of('\0') + 1; end < text.size()) {
    text = text.substr(0, end);
    findings.add(xml_rules["xml-well-formed"], Origin::line(line_at(text, end)),
                 "a zero byte follows the document");
  }
  if (trim(text).empty()) {
    findings.refuse(xml_rules["xml-well-formed"], Origin::line(1), "the document is empty");
    return nullptr;
  }
  constexpr std::size_t shortest_attribute = std::string_view(" a=''").size();
  if (text.size() > max_attributes * shortest_attribute) {
    if (const auto tag = find_crowded_tag(text)) {
      findings.refuse(xml_rules["limit-markup"], Origin::line(line_at(text, *tag)),
                      "a tag has more than 1,000 attributes");
      return nullptr;
    }
  }
  if (!session_ || !session_->is_reusable()) session_ = std::make_unique<Session>();
  return session_->parse(text, findings);
}

}  // namespace pidflo::xml
