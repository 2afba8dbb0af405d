#pragma once

#include <string_view>

#include "model/findings.hpp"
#include "pidflo/location.hpp"

// Values that no specification forbids, but that a sender hardly means.

namespace pidflo {

void doubt_values(const Document& document, Findings& findings);

/// Warns of a byte that is no text. Senders in C often count a string's terminator into its length.
void doubt_text(std::string_view text, Where where, Findings& findings);

}  // namespace pidflo
