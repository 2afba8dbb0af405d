#pragma once

#include <span>
#include <string_view>

#include "pidflo/civic.hpp"
#include "tlv/language.hpp"
#include "tlv/writing.hpp"

namespace pidflo::tlv {

/// Writes CAtypes 0 and 128, as far as `lang` differs from what is in force.
void switch_language(std::string_view lang, Language& in_force, Origin origin, Writing& writing);

/// Writes the elements of the addresses, grouped by language and ascending within each (RFC 4776
/// §3.4). The country has no CAtype, and is left to the caller.
void write_civic(std::span<const CivicAddress> addresses, Language& in_force, Writing& writing);

}  // namespace pidflo::tlv
