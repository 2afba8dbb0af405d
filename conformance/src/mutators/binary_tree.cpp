#include <optional>

#include "bytes/byte_reader.hpp"
#include "mutators/tree.hpp"

// A frame's label holds the bytes of its header that have bits of the type. Where the last of them
// also has bits of the length, as in LLDP, those are zero.

namespace pidflo::fuzz {
namespace {

constexpr Framing length_byte_only{.length_bits = 8};

std::size_t header_size(const Framing& framing) {
  return (framing.type_bits + framing.length_bits) / 8;
}

std::uint32_t longest_value(const Framing& framing) { return (1U << framing.length_bits) - 1; }

Kind kind_of(const Framing& framing) {
  if (framing.type_bits == 0) return Kind::counted;
  if (framing.values == Framing::Values::catypes) return Kind::tlv;
  return framing.values == Framing::Values::text ? Kind::text_frame : Kind::frame;
}

/// A length that does not fit wraps round, as it would in a careless sender.
std::string header_of(const Framing& framing, unsigned type, std::size_t length) {
  std::size_t bits = std::size_t{type} << framing.length_bits | (length & longest_value(framing));
  std::string header(header_size(framing), '\0');
  for (std::size_t i = header.size(); i-- > 0; bits >>= 8) header[i] = static_cast<char>(bits);
  return header;
}

unsigned type_of(const Node& node) {
  return *ByteReader(node.label).peek(0, node.label.size()) >> node.framing->length_bits % 8;
}

std::optional<Node> take_frame(ByteReader& input, const Framing& framing) {
  ByteReader rest = input;
  const auto header = rest.take_unsigned(header_size(framing));
  const auto value = header ? rest.take(*header & longest_value(framing)) : std::nullopt;
  if (!value) return std::nullopt;
  input = rest;
  Node node{.kind = kind_of(framing), .value = std::string(value->rest()), .framing = &framing};
  set_type(node, *header >> framing.length_bits);
  return node;
}

/// Takes the frames that continue a full one, which `print_frame` splits off again.
void take_continuations(ByteReader& input, Node& node) {
  const std::size_t longest = longest_value(*node.framing);
  for (std::size_t last = node.value.size(); last == longest;) {
    ByteReader rest = input;
    const std::optional<Node> next = take_frame(rest, *node.framing);
    if (!next || next->label != node.label || next->value.empty()) return;
    input = rest;
    node.value += next->value;
    last = next->value.size();
  }
}

void descend(Node& node, std::size_t depth);

/// Turns the node's value, from `start` on, into children.
void split_value(Node& node, std::size_t start, const Framing& framing, std::size_t depth) {
  ByteReader rest(node.value);
  if (!rest.take(start) || depth > max_tree_depth) return;
  while (std::optional<Node> child = take_frame(rest, framing)) {
    if (framing.splits_long_values) take_continuations(rest, *child);
    descend(*child, depth + 1);
    node.children.push_back(*std::move(child));
    if (&framing == &length_byte_only) break;
  }
  if (!rest.empty()) node.children.push_back({.value = std::string(rest.rest())});
  node.value.resize(start);
}

void descend(Node& node, std::size_t depth) {
  constexpr std::size_t what_and_country = 3;
  const unsigned type = type_of(node);
  const auto& civic = node.framing->civic;
  if (node.kind == Kind::tlv && (type == 111 || type == 112)) {
    split_value(node, 0, catype_framing, depth);
  } else if (node.framing == &length_byte_only) {
    split_value(node, what_and_country, catype_framing, depth);
  } else if (civic && type == civic->type && node.value.starts_with(civic->prefix)) {
    if (civic->has_own_length)
      return split_value(node, civic->prefix.size(), length_byte_only, depth);
    split_value(node, civic->prefix.size() + what_and_country, catype_framing, depth);
  }
}

}  // namespace

Node parse_binary_tree(const Framing& framing, std::string_view input) {
  Node root{.value = std::string(input)};
  if (header_size(framing) == 0) return root;
  const bool switches = framing.after_zero != nullptr && input.starts_with('\0');
  split_value(root, 0, switches ? *framing.after_zero : framing, 0);
  return root;
}

void print_frame(const Node& node, std::string_view content, std::string& out) {
  const Framing& framing = *node.framing;
  const std::size_t longest = longest_value(framing);
  for (; framing.splits_long_values && content.size() > longest; content.remove_prefix(longest)) {
    out.append(header_of(framing, type_of(node), longest)).append(content.substr(0, longest));
  }
  out.append(header_of(framing, type_of(node), content.size())).append(content);
}

void set_type(Node& node, unsigned type) {
  node.label = header_of(*node.framing, type, 0).substr(0, (node.framing->type_bits + 7) / 8);
}

}  // namespace pidflo::fuzz
