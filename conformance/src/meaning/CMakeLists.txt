# Needs only the codec, so that a fuzzing build can add this folder without the rest.
find_package(fmt REQUIRED)

add_library(pidflo_meaning STATIC canonical.cpp compare.cpp hints.cpp numbers.cpp)
pidflo_configure(pidflo_meaning)
cmake_path(GET CMAKE_CURRENT_SOURCE_DIR PARENT_PATH source_root)
target_include_directories(pidflo_meaning PUBLIC $<BUILD_INTERFACE:${source_root}>)
target_link_libraries(pidflo_meaning PUBLIC pidflo::codec fmt::fmt)
