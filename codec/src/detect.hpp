#pragma once

#include <string_view>

#include "reader.hpp"

namespace pidflo {

/// The one format in which the input is valid; failing that, the one it most resembles, so that its
/// reader can say what is wrong.
Result<Format> detect_format(std::string_view input, Reader& reader);

}  // namespace pidflo
