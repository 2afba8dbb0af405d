#include <algorithm>

#include "mutators/tree.hpp"
#include "text/strings.hpp"

namespace pidflo::fuzz {
namespace {

std::string take(std::string_view& input, std::size_t count) {
  std::string taken(input.substr(0, count));
  input.remove_prefix(taken.size());
  return taken;
}

std::string take_through(std::string_view& input, std::string_view end) {
  return take(input, std::min(input.find(end), input.size()) + end.size());
}

void skip_any_of(std::string_view& input, std::string_view characters) {
  take(input, input.find_first_not_of(characters));
}

/// Returns whether content follows, as it does not after `/>`.
bool read_attributes(std::string_view& input, Node& element) {
  while (true) {
    skip_any_of(input, " \t\r\n");
    const std::size_t mark = input.find_first_of("\"'<>");
    if (mark == std::string_view::npos || input[mark] == '<') return true;
    if (input[mark] == '>') return !take(input, mark + 1).ends_with("/>");
    std::string name = take(input, mark);
    name.resize(std::min(name.find_first_of("= \t\r\n"), name.size()));
    const std::string closing = take(input, 1);
    element.children.push_back({Kind::attribute, name, take(input, input.find(closing))});
    take(input, 1);
  }
}

/// Reads up to and including the parent's end tag, whatever name that has.
void read_content(std::string_view& input, Node& parent, std::size_t depth) {
  const auto keep_raw = [&](std::string_view end) {
    parent.children.push_back({.value = take_through(input, end)});
  };
  while (!input.empty()) {
    if (input.starts_with("</") && depth > 0) {
      take_through(input, ">");
      return;
    }
    if (!input.starts_with('<')) {
      // Indentation would draw most of the edits to itself.
      std::string text = take(input, input.find('<'));
      if (!trim(text).empty()) parent.children.push_back({Kind::text, {}, std::move(text)});
    } else if (input.starts_with("<!--")) {
      keep_raw("-->");
    } else if (input.starts_with("<![CDATA[")) {
      keep_raw("]]>");
    } else if (input.find_first_of("?!/") == 1 || depth > max_tree_depth) {
      keep_raw(">");
    } else {
      take(input, 1);
      Node element{Kind::element, take(input, input.find_first_of(" \t\r\n/<>"))};
      if (read_attributes(input, element)) read_content(input, element, depth + 1);
      parent.children.push_back(std::move(element));
    }
  }
}

std::string take_json_token(std::string_view& input) {
  if (!input.starts_with('"')) return take(input, input.find_first_of(" \t\r\n,:[]{}\"", 1));
  std::size_t end = 1;
  while (end < input.size() && input[end] != '"') end += input[end] == '\\' ? 2 : 1;
  return take(input, end + 1);
}

/// Reads up to and including the parent's closing bracket.
void read_members(std::string_view& input, Node& parent, std::size_t depth) {
  constexpr std::string_view separators = " \t\r\n,:";
  for (skip_any_of(input, separators); !input.empty(); skip_any_of(input, separators)) {
    if (depth > 0 && input.find_first_of("]}") == 0) {
      take(input, 1);
      return;
    }
    Node node{Kind::scalar};
    if (parent.kind == Kind::object) {
      node.label = take_json_token(input);
      skip_any_of(input, separators);
    }
    if (input.find_first_of("[{") == 0 && depth <= max_tree_depth) {
      node.kind = take(input, 1) == "{" ? Kind::object : Kind::array;
      read_members(input, node, depth + 1);
    } else {
      node.value = take_json_token(input);
    }
    parent.children.push_back(std::move(node));
  }
}

}  // namespace

Node parse_xml_tree(std::string_view input) {
  Node root;
  read_content(input, root, 0);
  return root;
}

Node parse_json_tree(std::string_view input) {
  Node root;
  read_members(input, root, 0);
  return root;
}

}  // namespace pidflo::fuzz
