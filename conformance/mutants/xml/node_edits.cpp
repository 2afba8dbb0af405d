#include "xml/node_edits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "byte_edits.hpp"
#include "text/strings.hpp"

namespace pidflo::mutants {
namespace {

bool skip(std::string_view& rest, std::string_view prefix) {
  if (!rest.starts_with(prefix)) return false;
  rest.remove_prefix(prefix.size());
  return true;
}

std::string take_until(std::string_view& rest, std::string_view stops) {
  const std::string taken(rest.substr(0, rest.find_first_of(stops)));
  rest.remove_prefix(taken.size());
  return taken;
}

/// Reads elements, double-quoted attributes and text. Gives nothing for any other markup.
std::optional<Node> take_element(std::string_view& rest) {
  if (!skip(rest, "<") || rest.starts_with('!') || rest.starts_with('?')) return std::nullopt;
  Node element{take_until(rest, " \t\r\n/>")};
  for (;;) {
    while (!rest.empty() && is_blank(rest.front())) rest.remove_prefix(1);
    if (skip(rest, "/>")) return element;
    if (skip(rest, ">")) break;
    Attribute attribute{take_until(rest, "=")};
    if (!skip(rest, "=\"")) return std::nullopt;
    attribute.value = take_until(rest, "\"");
    if (!skip(rest, "\"")) return std::nullopt;
    element.attributes.push_back(std::move(attribute));
  }
  while (!skip(rest, "</" + element.name + ">")) {
    if (rest.empty()) return std::nullopt;
    auto child = rest.front() == '<' ? take_element(rest) : Node{{}, take_until(rest, "<")};
    if (!child) return std::nullopt;
    element.children.push_back(std::move(*child));
  }
  return element;
}

void append_node(std::string& out, const Node& node, char delimiter) {
  if (node.name.empty()) {
    out += node.text;
    return;
  }
  out += '<' + node.name;
  for (auto [name, value] : node.attributes) {
    if (delimiter == '\'') replace_all(value, "'", "&apos;");
    out += fmt::format(" {0}={1}{2}{1}", name, delimiter, value);
  }
  out += node.children.empty() ? "/>" : ">";
  for (const Node& child : node.children) append_node(out, child, delimiter);
  if (!node.children.empty()) out += "</" + node.name + '>';
}

}  // namespace

void edit_root(std::string& xml, const Edit<Node>& edit, char delimiter) {
  const auto start = xml.find('<', 1);
  if (!xml.starts_with("<?xml ") || start == xml.npos) return;
  std::string_view rest = std::string_view(xml).substr(start);
  auto root = take_element(rest);
  if (!root) return;
  const Node before = *root;
  edit(*root);
  if (*root == before && delimiter == '"') return;
  std::string out = xml.substr(0, start);
  std::ranges::replace(out, '"', delimiter);
  append_node(out, *root, delimiter);
  out += rest;
  xml = std::move(out);
}

void each_node(Node& node, const Edit<Node>& edit) {
  edit(node);
  for (Node& child : node.children) each_node(child, edit);
}

void each_own_element(Node& element, const Edit<Node>& edit) {
  edit(element);
  for (Node& child : element.children) {
    const bool foreign = std::ranges::any_of(
        child.attributes, [](const Attribute& a) { return a.name.starts_with("xmlns"); });
    if (!child.name.empty() && !foreign) each_own_element(child, edit);
  }
}

}  // namespace pidflo::mutants
