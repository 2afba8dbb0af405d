pidflo_add_test(conformance_test
  SOURCES
    adapter_test.cpp
    cli_test.cpp
    corpus_test.cpp
    help_test.cpp
    judge_test.cpp
    meaning_test.cpp
    mutant_test.cpp
    peers_test.cpp
    released/files_test.cpp
    released/ids_test.cpp
    vector_file_test.cpp
    verdict_test.cpp
  LIBRARIES pidflo_mutants
  PROGRAMS pidflo_cli pidflo-conform pidflo-mutant)

# Links only installed targets, as a user's program does.
pidflo_add_test(released_headers_test SOURCES released/headers_test.cpp
  LIBRARIES pidflo::codec pidflo::fuzz)

# Debian's python3-jsonschema serves only Debian's own interpreter.
find_program(PIDFLO_SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME Formats.FilesAndReportsAreValid
  COMMAND ${PIDFLO_SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/formats_test.py)
set_tests_properties(Formats.FilesAndReportsAreValid PROPERTIES
  ENVIRONMENT PIDFLO_BUILD_DIR=${PROJECT_BINARY_DIR})
