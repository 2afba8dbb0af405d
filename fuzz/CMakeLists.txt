find_package(fmt REQUIRED)

# The mutators are not under test, so an engine gains nothing from their coverage.
add_library(pidflo_mutators STATIC
  mutators/binary_tree.cpp
  mutators/mutate.cpp
  mutators/node_edits.cpp
  mutators/shrink.cpp
  mutators/text_tree.cpp
  mutators/tree.cpp
  mutators/values.cpp)
pidflo_configure(pidflo_mutators)
target_include_directories(pidflo_mutators PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(pidflo_mutators PRIVATE
  $<$<CXX_COMPILER_ID:Clang>:-fno-sanitize=fuzzer-no-link>)
target_link_libraries(pidflo_mutators PUBLIC pidflo::codec PRIVATE fmt::fmt)

if(PIDFLO_BUILD_TOOLS)
  add_subdirectory(library)
endif()
if(PIDFLO_BUILD_FUZZERS OR PIDFLO_BUILD_TESTS)
  include(Targets.cmake)
endif()
if(PIDFLO_BUILD_TOOLS AND PIDFLO_BUILD_TESTS)
  add_subdirectory(tests)
endif()
