#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "model/findings.hpp"
#include "xml/namespaces.hpp"

namespace pidflo::xml {

struct Attribute {
  std::string_view uri;
  std::string_view prefix;
  std::string_view name;
  std::string_view value;
};

/// A node of the tree that `Parser` builds. Comments and processing instructions are gone, and so
/// is text that is only white space, except inside foreign elements.
struct Element {
  Ns ns;
  std::uint32_t line;
  std::string_view uri;
  std::string_view prefix;
  std::string_view name;
  std::span<const Attribute> attributes;
  std::string_view text;  ///< Up to the first child.
  std::string_view tail;  ///< From the end tag up to the next sibling.
  const Element* parent;
  const Element* first_child;
  const Element* next_sibling;

  Origin origin() const { return Origin::line(line); }
  Where where() const { return {origin(), name}; }

  /// The trimmed value of an attribute.
  std::optional<std::string_view> attribute(std::string_view attribute_name,
                                            std::string_view attribute_uri = {}) const;
};

/// Such as "3 lines above". Unlike a line number, it holds wherever the document stands in a file.
std::string how_far_above(const Element& earlier, std::uint32_t line);

class SaxSession;

/// Parses through SAX2 on a reused context, which is three times as fast as building a DOM. Loads
/// no DTD and no entity.
class Parser {
 public:
  Parser();
  Parser(Parser&&) noexcept;
  Parser& operator=(Parser&&) noexcept;
  ~Parser();

  /// The root, valid until the next call; or null after a refusal.
  const Element* parse(std::string_view input, Findings& findings);

  /// Frees the tree, which for a long ring is larger than the document.
  void discard_tree();

 private:
  const Element* parse_decoded(std::string_view text, Findings& findings);

  std::unique_ptr<SaxSession> session_;
};

}  // namespace pidflo::xml
