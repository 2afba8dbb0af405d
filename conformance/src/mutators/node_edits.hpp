#pragma once

#include "mutators/random.hpp"
#include "mutators/tree.hpp"

// The edits that depend on a node's syntax.

namespace pidflo::fuzz {

/// Gives the node, or one number in it, another value of the sort that it holds.
void change_value(Node& node, Random& random);

/// Changes the value as little as it can, so that a valid one most likely stays valid.
void nudge_value(Node& node, Random& random);

/// Gives the node another type code, name or key of its format.
void change_label(Node& node, Random& random);

/// A new node that could stand beside this one.
Node invent_sibling(const Node& model, Random& random);

/// Spells a text node in another way, which in XML keeps its meaning.
void respell(Node& node, Random& random);

}  // namespace pidflo::fuzz
