#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "suite/vector.hpp"
#include "text/embedded_file.hpp"

// What each released edition demanded, as recorded in corpus/editions. A later edition may add
// demands. It corrects a wrong one in every edition.

namespace pidflo::conformance {

inline constexpr int first_edition = 1;
inline constexpr int latest_edition = 2;

/// Nothing if that edition had no such case. Not for the latest edition, which is the suite itself.
std::optional<CaseLevel> level_in_edition(int edition, std::string_view case_id);

/// The first edition in which breaking this rule failed a writer.
int binds_writers_since(const Rule& rule);

std::span<const EmbeddedFile> edition_files();

}  // namespace pidflo::conformance
