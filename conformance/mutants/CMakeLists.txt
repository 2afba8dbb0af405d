add_library(pidflo_mutants STATIC
  blind/options.cpp
  blind/polk.cpp
  blind/tlv.cpp
  blind/wire_edits.cpp
  blind/xml_reading.cpp
  blind/xml_writing.cpp
  byte_edits.cpp
  controls.cpp
  dhcp_mutants.cpp
  model_edits.cpp
  mutant.cpp
  polk_mutants.cpp
  tlv_mutants.cpp
  variation.cpp
  variations/binary_variations.cpp
  variations/report_variations.cpp
  variations/xml_variations.cpp
  xml_reader_mutants.cpp
  xml_writer_mutants.cpp)
pidflo_configure(pidflo_mutants)
# Their authors did not see each other's names.
set_source_files_properties(blind/options.cpp blind/polk.cpp blind/tlv.cpp blind/wire_edits.cpp blind/xml_reading.cpp blind/xml_writing.cpp
 variations/binary_variations.cpp variations/report_variations.cpp variations/xml_variations.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(pidflo_mutants PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(pidflo_mutants PUBLIC pidflo_conformance)

add_executable(pidflo-mutant main.cpp misbehaviour.cpp)
pidflo_configure(pidflo-mutant)
target_link_libraries(pidflo-mutant PRIVATE pidflo_mutants)

# Optimising these takes longer than running them.
target_compile_options(pidflo_mutants PRIVATE -O0)
target_compile_options(pidflo-mutant PRIVATE -O0)
