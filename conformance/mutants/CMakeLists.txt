add_library(pidflo_mutants STATIC
  byte_edits.cpp
  controls.cpp
  dhcp_mutants.cpp
  model_edits.cpp
  mutant.cpp
  polk_mutants.cpp
  tlv_mutants.cpp
  variation.cpp
  wire_edits.cpp
  xml_reader_mutants.cpp
  xml_writer_mutants.cpp)
pidflo_configure(pidflo_mutants)
# Each set was written without sight of the vectors, or of the names in the other sets.
foreach(set first_set second_set third_set)
  file(GLOB sources CONFIGURE_DEPENDS ${set}/*.cpp)
  target_sources(pidflo_mutants PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endforeach()
target_include_directories(pidflo_mutants PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(pidflo_mutants PUBLIC pidflo_conformance)

add_executable(pidflo-mutant main.cpp misbehaviour.cpp)
pidflo_configure(pidflo-mutant)
target_link_libraries(pidflo-mutant PRIVATE pidflo_mutants)

# Optimising these takes longer than running them.
target_compile_options(pidflo_mutants PRIVATE -O0)
target_compile_options(pidflo-mutant PRIVATE -O0)
