# These need only the codec, so a fuzzing build takes them without the rest.
add_subdirectory(src/meaning)
add_subdirectory(src/mutators)
if(NOT PIDFLO_BUILD_TOOLS)
  return()
endif()

find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(libmd REQUIRED IMPORTED_TARGET libmd)

add_library(pidflo_conformance STATIC
  src/adapter/child_process.cpp
  src/adapter/command_adapter.cpp
  src/adapter/interrupt.cpp
  src/adapter/piped_adapter.cpp
  src/adapter/protocol.cpp
  src/adapter/reference_adapter.cpp
  src/causes/cause.cpp
  src/causes/draft.cpp
  src/causes/draft_differences.cpp
  src/causes/input_traits.cpp
  src/causes/merging.cpp
  src/causes/spelling_traits.cpp
  src/causes/subject.cpp
  src/causes/triggers.cpp
  src/causes/value_traits.cpp
  src/io/json_file.cpp
  src/io/wording.cpp
  src/judge/address_choices.cpp
  src/judge/box_choices.cpp
  src/judge/choices.cpp
  src/judge/coordinate_choices.cpp
  src/judge/envelope_choices.cpp
  src/judge/judge.cpp
  src/judge/later_demands.cpp
  src/judge/output_rules.cpp
  src/judge/shape_choices.cpp
  src/report/cause_phrases.cpp
  src/report/diff.cpp
  src/report/feature_table.cpp
  src/report/html_causes.cpp
  src/report/html_report.cpp
  src/report/json_report.cpp
  src/report/junit_report.cpp
  src/report/markdown_report.cpp
  src/report/phrases.cpp
  src/report/report.cpp
  src/report/requirements.cpp
  src/report/terminal_report.cpp
  src/run/assessment.cpp
  src/run/claims.cpp
  src/run/known_failures.cpp
  src/run/runner.cpp
  src/run/verdict.cpp
  src/suite/case.cpp
  src/suite/edition.cpp
  src/suite/features.cpp
  src/suite/selection.cpp
  src/suite/suite.cpp
  src/suite/vector_reader.cpp
  src/suite/vector_writer.cpp)
pidflo_configure(pidflo_conformance)
set_target_properties(pidflo_conformance PROPERTIES UNITY_BUILD_BATCH_SIZE 16)
target_link_libraries(pidflo_conformance
  PUBLIC pidflo_meaning pidflo_check pidflo_geometry pidflo_program
  PRIVATE PkgConfig::libmd Threads::Threads)
pidflo_layer(conformance OF pidflo_conformance BASE src PATHS adapter causes io judge report run suite)

set(corpus ${PROJECT_SOURCE_DIR}/corpus/vectors)
file(GLOB_RECURSE corpus_files CONFIGURE_DEPENDS ${corpus}/*.json)
pidflo_embed(pidflo_conformance
  FUNCTION pidflo::conformance::corpus_files BASE ${corpus} FILES ${corpus_files})

pidflo_embed(pidflo_conformance FUNCTION pidflo::conformance::page_files
  BASE ${CMAKE_CURRENT_SOURCE_DIR}/src/report/page
  FILES ${CMAKE_CURRENT_SOURCE_DIR}/src/report/page/report.css
        ${CMAKE_CURRENT_SOURCE_DIR}/src/report/page/report.js)

set(editions ${PROJECT_SOURCE_DIR}/corpus/editions)
file(GLOB_RECURSE edition_files CONFIGURE_DEPENDS ${editions}/*)
pidflo_embed(pidflo_conformance
  FUNCTION pidflo::conformance::edition_files BASE ${editions} FILES ${edition_files})

file(GLOB_RECURSE schema_files ${PIDFLO_SCHEMA_DIR}/*)
pidflo_embed(pidflo_conformance
  FUNCTION pidflo::conformance::schema_files BASE ${PIDFLO_SCHEMA_DIR} FILES ${schema_files})

add_subdirectory(generators)
pidflo_embed(pidflo_conformance FUNCTION pidflo::conformance::generated_files
  BASE ${PROJECT_BINARY_DIR}/conformance/generated FILES ${PIDFLO_GENERATED_VECTORS})
add_dependencies(pidflo_conformance pidflo_generated_vectors)

add_subdirectory(src/fuzzing)

add_executable(pidflo-conform
  cli/adapter_command.cpp
  cli/diff_command.cpp
  cli/export_command.cpp
  cli/fuzz_command.cpp
  cli/list_command.cpp
  cli/main.cpp
  cli/new_adapter_command.cpp
  cli/options.cpp
  cli/run_command.cpp
  cli/show_command.cpp)
pidflo_configure(pidflo-conform)
target_link_libraries(pidflo-conform PRIVATE pidflo_conformance pidflo_fuzzing pidflo_command_line)

set(templates ${CMAKE_CURRENT_SOURCE_DIR}/adapters/templates)
file(GLOB template_files CONFIGURE_DEPENDS ${templates}/*/*.*)
pidflo_embed(pidflo-conform
  FUNCTION pidflo::conformance::adapter_templates BASE ${templates} FILES ${template_files})

add_subdirectory(mutants)
if(PIDFLO_BUILD_TESTS)
  add_subdirectory(tests)
endif()
