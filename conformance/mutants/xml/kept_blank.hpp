#pragma once

#include <string>
#include <string_view>

#include "byte_edits.hpp"

// Lets a faulty reader report blanks that the reference codec would remove.

namespace pidflo::mutants {

inline constexpr std::string_view blanks = " \t\r\n";

/// U+E000, which stands for a blank that has to outlast the reference's normalisation.
inline constexpr std::string_view kept_blank = "\xEE\x80\x80";

inline void restore_blanks(std::string& json) { replace_all(json, kept_blank, " "); }

}  // namespace pidflo::mutants
