#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "mutators/random.hpp"
#include "pidflo/format.hpp"

namespace pidflo::fuzz {

/// A few edits to the input's tree. Lengths, tags and brackets stay consistent.
std::string mutate_structure(Format format, std::string_view input, Random& random);

/// The input with one subtree of the donor, beside or in place of a node of its own.
std::string graft(Format format, std::string_view input, std::string_view donor, Random& random);

/// The candidate whose syntax the input follows furthest.
Format likeliest_format(std::span<const Format> candidates, std::string_view input);

/// Whether a smaller input is to be kept. It may throw to end the search.
using Keep = std::function<bool(const std::string&)>;

/// Offers ever smaller inputs to `keep`: without a subtree, then without a run of bytes.
void shrink(Format format, std::string input, const Keep& keep);

/// Cuts binary input down to about `size` bytes, by whole frames where it can.
std::string abridge(Format format, std::string_view input, std::size_t size, Random& random);

}  // namespace pidflo::fuzz
