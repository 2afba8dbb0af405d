#pragma once

#include <libxml/parser.h>

#include <array>
#include <memory>

#include "pidflo/format.hpp"
#include "xml/namespace_mender.hpp"
#include "xml/tree_builder.hpp"

namespace pidflo::xml {

/// One libxml2 context, and the tree that its callbacks build.
class SaxSession {
 public:
  SaxSession();
  SaxSession(const SaxSession&) = delete;
  SaxSession& operator=(const SaxSession&) = delete;

  /// Takes UTF-8. Returns the root, or null after a refusal.
  const Element* parse(std::string_view text, Findings& findings);

  /// A context keeps every name that it has seen, and after an error perhaps more.
  bool is_reusable() const { return !failed_ && bytes_seen_ < std::size_t{1} << 20; }

  void discard_tree() { builder_.clear(); }

 private:
  bool push(std::string_view text);
  Origin here() const;

  void start(const xmlChar* name, const xmlChar* prefix, const xmlChar* uri, int declared,
             const xmlChar** declarations, int attribute_count, int defaulted,
             const xmlChar** fields);
  void enforce_limits(int namespaces_declared, std::size_t longest_uri);
  void report(const xmlError& error);

  /// Only the first fault is reported: what follows it is mostly its echo.
  bool is_first_fault() { return !std::exchange(failed_, true); }
  void refuse_prefix(std::string_view prefix);
  void stop(const Rule& rule, std::string_view message);

  std::unique_ptr<xmlParserCtxt, decltype(&xmlFreeParserCtxt)> context_{nullptr, xmlFreeParserCtxt};
  TreeBuilder builder_;
  NamespaceMender namespaces_;
  std::array<std::size_t, max_depth + 1> namespaces_in_scope_{};  ///< By depth.
  Findings* findings_ = nullptr;
  std::string_view text_;
  std::size_t bytes_seen_ = 0;
  bool failed_ = false;
};

}  // namespace pidflo::xml
