#pragma once

#include <string>
#include <vector>

#include "model_edits.hpp"

// Edits to the output of the reference codec as a tree of elements.

namespace pidflo::mutants {

struct Attribute {
  std::string name;
  std::string value;
  bool operator==(const Attribute&) const = default;
};

/// An element, or text if it has no name. Text and values keep their escapes.
struct Node {
  std::string name;
  std::string text;
  std::vector<Attribute> attributes;
  std::vector<Node> children;
  bool operator==(const Node&) const = default;
};

void edit_root(std::string& xml, const Edit<Node>& edit, char delimiter = '"');

void each_node(Node& node, const Edit<Node>& edit);

/// Passes over foreign XML and extensions, which declare their own namespaces.
void each_own_element(Node& element, const Edit<Node>& edit);

}  // namespace pidflo::mutants
