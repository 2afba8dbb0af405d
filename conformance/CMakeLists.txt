# These need only the codec, so a fuzzing build takes them without the rest.
add_subdirectory(src/meaning)
add_subdirectory(src/mutators)
if(NOT PIDFLO_BUILD_TOOLS)
  return()
endif()

add_compile_options(${PIDFLO_PROGRAM_FLAGS})

find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(libmd REQUIRED IMPORTED_TARGET libmd)

set(editions ${PROJECT_SOURCE_DIR}/corpus/editions)
file(GLOB_RECURSE edition_files CONFIGURE_DEPENDS ${editions}/*)
file(GLOB released_editions ${editions}/*)
list(LENGTH released_editions released_editions)

add_library(pidflo_conformance STATIC)
pidflo_configure(pidflo_conformance)
# No layer reaches one that comes after it.
foreach(layer IN ITEMS io suite adapter judge run causes verdict report)
  add_subdirectory(src/${layer})
endforeach()
target_compile_definitions(pidflo_suite_layer INTERFACE
  PIDFLO_RELEASED_EDITIONS=${released_editions})
target_link_libraries(pidflo_conformance PUBLIC internal::report)

pidflo_embed(pidflo_conformance FUNCTION pidflo::conformance::page_files
  BASE ${CMAKE_CURRENT_SOURCE_DIR}/src/report/page
  FILES ${CMAKE_CURRENT_SOURCE_DIR}/src/report/page/report.css
        ${CMAKE_CURRENT_SOURCE_DIR}/src/report/page/report.js)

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
  cli/corpus_export.cpp
  cli/export_command.cpp
  cli/fuzz_command.cpp
  cli/list_command.cpp
  cli/main.cpp
  cli/new_adapter_command.cpp
  cli/options.cpp
  cli/outputs.cpp
  cli/report_commands.cpp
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
