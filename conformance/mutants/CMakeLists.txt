add_library(pidflo_mutants STATIC
  byte_edits.cpp
  controls.cpp
  model_edits.cpp
  mutant.cpp
  variation.cpp
  variation_edits.cpp
  wire_edits.cpp)
pidflo_configure(pidflo_mutants)
file(GLOB by_format CONFIGURE_DEPENDS dhcp/*.cpp json/*.cpp place/*.cpp polk/*.cpp tlv/*.cpp xml/*.cpp)
target_sources(pidflo_mutants PRIVATE ${by_format})
set_target_properties(pidflo_mutants PROPERTIES UNITY_BUILD_BATCH_SIZE 20)
target_include_directories(pidflo_mutants PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(pidflo_mutants PUBLIC pidflo_conformance)

add_executable(pidflo-mutant main.cpp misbehaviour.cpp)
pidflo_configure(pidflo-mutant)
target_link_libraries(pidflo-mutant PRIVATE pidflo_mutants)

# Optimising these takes longer than running them.
target_compile_options(pidflo_mutants PRIVATE -O0)
target_compile_options(pidflo-mutant PRIVATE -O0)
