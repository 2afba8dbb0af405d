#pragma once

#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "suite/vector.hpp"
#include "text/embedded_file.hpp"

// What each released edition demanded, as recorded in corpus/editions. A later edition may add
// demands. It corrects a wrong one in every edition.

namespace pidflo::conformance {

inline constexpr int first_edition = 1;
inline constexpr int latest_edition = PIDFLO_RELEASED_EDITIONS + 1;

/// The id and level of each case. Not for the latest edition, which is the suite itself.
std::vector<std::pair<std::string_view, CaseLevel>> cases_in_edition(int edition);

/// The first edition in which breaking this rule failed a product.
int demanded_since(const Rule& rule);

std::span<const EmbeddedFile> edition_files();

}  // namespace pidflo::conformance
