#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "model/findings.hpp"

// What stands between the bytes of a body and the document in it.

namespace pidflo::carrier {

/// An `=` that starts no escape is kept (RFC 2045 §6.7).
std::string decode_quoted_printable(std::string_view text);

/// Replaces each `%xx`, as in a cid: URI (RFC 2392 §2).
std::string decode_percent(std::string_view text);

struct Chunks {
  enum class State { complete, unfinished, broken };

  std::string data;      ///< Up to the first fault.
  std::size_t size = 0;  ///< How much of the text they took.
  State state = State::unfinished;
};

/// RFC 9112 §7.1.
Chunks read_chunks(std::string_view text);

/// Makes the XML declaration name the encoding of the bytes, since the reader will not see the
/// charset parameter that overrides it (RFC 7303 §3.2). Adds no line.
void apply_charset(std::string& xml, std::string_view charset, Where where, Findings& findings);

}  // namespace pidflo::carrier
