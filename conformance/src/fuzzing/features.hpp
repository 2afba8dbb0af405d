#pragma once

#include <set>
#include <string>
#include <string_view>

#include "pidflo/codec.hpp"

// Features that draw no finding, but whose handling a specification may leave open.

namespace pidflo::conformance {

using Traits = std::set<std::string>;

void add_model_features(Traits& traits, const Document& document);

/// Those that reading smooths away.
void add_spelling_features(Traits& traits, Format format, std::string_view input);

}  // namespace pidflo::conformance
