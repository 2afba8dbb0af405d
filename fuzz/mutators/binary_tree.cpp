#include <optional>

#include "mutators/tree.hpp"

namespace pidflo::fuzz {
namespace {

using namespace std::string_view_literals;

/// How the frames of one level are laid out.
struct Framing {
  Kind kind;
  std::size_t type_bytes;
  std::size_t length_bytes;
};

constexpr Framing plain_tlvs{Kind::tlv, 1, 1};

std::size_t big_endian(std::string_view bytes) {
  std::size_t value = 0;
  for (const char byte : bytes) value = value << 8 | static_cast<unsigned char>(byte);
  return value;
}

std::optional<Node> take_frame(std::string_view& input, Framing framing) {
  const std::size_t header = framing.type_bytes + framing.length_bytes;
  if (input.size() < header) return std::nullopt;
  Node node{framing.kind, std::string(input.substr(0, framing.type_bytes))};
  std::size_t length = big_endian(input.substr(framing.type_bytes, framing.length_bytes));
  if (framing.kind == Kind::lldp_tlv) {
    length = big_endian(input.substr(0, 2)) & 0x1ff;
    node.label[0] &= ~1;
  }
  if (length > input.size() - header) return std::nullopt;
  node.value = input.substr(header, length);
  input.remove_prefix(header + length);
  return node;
}

void descend(Node& node, std::size_t depth);

/// Turns the node's value, from `header` on, into children.
void split_value(Node& node, std::size_t header, Framing framing, std::size_t depth) {
  if (node.value.size() < header || depth > max_tree_depth) return;
  std::string_view rest = std::string_view(node.value).substr(header);
  while (std::optional<Node> child = take_frame(rest, framing)) {
    descend(*child, depth + 1);
    node.children.push_back(*std::move(child));
    if (framing.kind == Kind::counted) break;
  }
  if (!rest.empty()) node.children.push_back({.value = std::string(rest)});
  node.value.resize(header);
}

void descend(Node& node, std::size_t depth) {
  constexpr std::size_t what_and_country = 3;
  constexpr std::string_view lldp_civic = "\x00\x12\xbb\x03\x02"sv;
  const std::size_t type = big_endian(node.label);
  if (node.kind == Kind::tlv && (type == 111 || type == 112)) {
    split_value(node, 0, plain_tlvs, depth);
  } else if ((node.kind == Kind::dhcp4_option && type == 99) ||
             (node.kind == Kind::dhcp6_option && type == 36) || node.kind == Kind::counted) {
    split_value(node, what_and_country, plain_tlvs, depth);
  } else if (node.kind == Kind::lldp_tlv && node.value.starts_with(lldp_civic)) {
    split_value(node, lldp_civic.size(), {Kind::counted, 0, 1}, depth);
  }
}

Framing outer_framing(Format format, std::string_view input) {
  switch (format) {
    case Format::tlv_polk:
      return {Kind::polk_tlv, input.starts_with('\0') ? 2U : 1U, 1};
    case Format::dhcp4:
      return {Kind::dhcp4_option, 1, 1};
    case Format::dhcp6:
      return {Kind::dhcp6_option, 2, 2};
    case Format::lldp:
      return {Kind::lldp_tlv, 1, 1};
    default:
      return plain_tlvs;
  }
}

}  // namespace

Node parse_binary_tree(Format format, std::string_view input) {
  Node root{.value = std::string(input)};
  split_value(root, 0, outer_framing(format, input), 0);
  return root;
}

}  // namespace pidflo::fuzz
