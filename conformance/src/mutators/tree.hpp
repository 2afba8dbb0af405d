#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "format/framing.hpp"
#include "pidflo/format.hpp"

// The syntax of every format as one kind of tree, so that one set of edits serves them all. These
// parsers share no code with the readers under test, and take any input: what they cannot follow
// becomes a raw node.
//
// fuzz/kit builds this folder with no library at all, so of the codec it uses only headers.

namespace pidflo::fuzz {

enum class Kind : std::uint8_t {
  raw,         ///< Bytes without a frame. The root is one.
  tlv,         ///< A frame that holds a CAtype or a TLV of RFC 7035.
  text_frame,  ///< A frame whose value is text.
  frame,       ///< Any other type, length and value.
  counted,     ///< A length byte without a type, as around an LLDP-MED address.
  element,
  attribute,
  text,
  object,
  array,
  scalar,
};

struct Node {
  Kind kind = Kind::raw;
  std::string label;  ///< The bytes of a type code, an XML name, or a JSON key with its quotes.
  std::string value;  ///< As it is spelt, escapes included. It comes before the children.
  std::vector<Node> children;
  const Framing* framing = nullptr;  ///< For the kinds that have a length.
};

/// Deeper nesting stays unparsed, which bounds the recursion.
inline constexpr std::size_t max_tree_depth = 2 * max_depth;

/// That of the format's descriptor. The kit has no descriptors, and defines this itself.
const Framing& framing_of(Format format);

Node parse_tree(Format format, std::string_view input);
Node parse_binary_tree(const Framing& framing, std::string_view input);
Node parse_xml_tree(std::string_view input);
Node parse_json_tree(std::string_view input);

/// Appends the node's header, with the length of `content`, and then `content`.
void print_frame(const Node& node, std::string_view content, std::string& out);

/// Puts a type code of the node's framing into its label.
void set_type(Node& node, unsigned type);

/// Works out every length, end tag and comma afresh.
std::string print_tree(const Node& root);

/// A node by its place in its parent. Any change to the tree's shape makes it stale.
struct Site {
  Node* parent;
  std::size_t index;

  Node& node() const { return parent->children[index]; }
  auto position() const { return parent->children.begin() + static_cast<std::ptrdiff_t>(index); }
};

/// Every node but the root, each before its children.
std::vector<Site> sites_of(Node& root);

}  // namespace pidflo::fuzz
