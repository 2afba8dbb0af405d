# Stands in for fmt's own package. Its compiled library is built for libstdc++, whereas a fuzzing
# service builds with libc++, so only the headers are used.

if(NOT TARGET fmt::fmt)
  find_path(fmt_INCLUDE_DIR fmt/format.h REQUIRED)
  add_library(fmt::fmt INTERFACE IMPORTED)
  set_target_properties(fmt::fmt PROPERTIES
    INTERFACE_COMPILE_DEFINITIONS FMT_HEADER_ONLY
    INTERFACE_INCLUDE_DIRECTORIES ${fmt_INCLUDE_DIR})
endif()
