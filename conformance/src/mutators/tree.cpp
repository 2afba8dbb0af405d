#include "mutators/tree.hpp"

namespace pidflo::fuzz {
namespace {

void print_node(const Node& node, std::string& out);

std::string content_of(const Node& node) {
  std::string content = node.value;
  for (const Node& child : node.children) print_node(child, content);
  return content;
}

void print_element(const Node& node, std::string& out) {
  out.append("<").append(node.label);
  for (const Node& child : node.children) {
    if (child.kind == Kind::attribute) print_node(child, out);
  }
  out += '>';
  for (const Node& child : node.children) {
    if (child.kind != Kind::attribute) print_node(child, out);
  }
  out.append("</").append(node.label).append(">");
}

void print_attribute(const Node& node, std::string& out) {
  const char* mark = node.value.find('"') == std::string::npos ? "\"" : "'";
  out.append(" ").append(node.label).append("=").append(mark).append(node.value).append(mark);
}

void print_collection(const Node& node, std::string& out) {
  const bool is_object = node.kind == Kind::object;
  out += is_object ? '{' : '[';
  for (const Node& child : node.children) {
    if (&child != node.children.data()) out += ',';
    if (is_object) out.append(child.label.empty() ? "\"\"" : child.label).append(":");
    print_node(child, out);
  }
  out += is_object ? '}' : ']';
}

void print_node(const Node& node, std::string& out) {
  switch (node.kind) {
    case Kind::raw:
    case Kind::text:
    case Kind::scalar:
      out += content_of(node);
      return;
    case Kind::element:
      return print_element(node, out);
    case Kind::attribute:
      return print_attribute(node, out);
    case Kind::object:
    case Kind::array:
      return print_collection(node, out);
    default:
      return print_frame(node, content_of(node), out);
  }
}

void collect_sites(Node& parent, std::vector<Site>& sites) {
  for (std::size_t index = 0; index < parent.children.size(); ++index) {
    sites.push_back({&parent, index});
    collect_sites(parent.children[index], sites);
  }
}

}  // namespace

Node parse_tree(Format format, std::string_view input) {
  if (is_binary(format)) return parse_binary_tree(framing_of(format), input);
  return format == Format::xml ? parse_xml_tree(input) : parse_json_tree(input);
}

std::string print_tree(const Node& root) { return content_of(root); }

std::vector<Site> sites_of(Node& root) {
  std::vector<Site> sites;
  collect_sites(root, sites);
  return sites;
}

}  // namespace pidflo::fuzz
