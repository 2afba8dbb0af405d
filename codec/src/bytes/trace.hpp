#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace pidflo {

/// One line of `pidflo explain`: a run of input bytes and what a binary reader made of it.
struct TraceEntry {
  std::size_t offset;
  std::size_t length;
  int depth;            ///< How many TLVs or options enclose it.
  std::string label;    ///< Such as "115 circle" or "radius".
  std::string meaning;  ///< Such as "5 m". Users' text is already quoted.
};

/// Entries in input order, none overlapping another. Readers take a pointer, null when not wanted.
using Trace = std::vector<TraceEntry>;

}  // namespace pidflo
