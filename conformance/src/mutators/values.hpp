#pragma once

#include <string>

#include "mutators/random.hpp"

// Values that parsers and converters get wrong more often than others.

namespace pidflo::fuzz {

/// Usually a finite xs:double; often one at a limit, or a hair from a binary32 rounding boundary.
std::string awkward_number(Random& random);

/// The four bytes of a binary32, most significant first.
std::string awkward_binary32(Random& random);

/// Plain text, not yet escaped: markup characters, long UTF-8, lengths about a byte's limits, or a
/// word that some field has a meaning for.
std::string awkward_text(Random& random);

/// Flips, inserts, removes or repeats a few bytes.
void disturb_bytes(std::string& bytes, Random& random);

}  // namespace pidflo::fuzz
