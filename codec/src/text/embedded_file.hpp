#pragma once

#include <span>
#include <string_view>

namespace pidflo {

/// A file compiled into a program by `pidflo_embed` in CMake.
struct EmbeddedFile {
  std::string_view name;
  std::string_view content;
};

}  // namespace pidflo
