# Settings shared by every target of the project.

if(PIDFLO_BUILD_TESTS)
  enable_testing()
  find_package(GTest CONFIG REQUIRED)
  find_package(rapidcheck CONFIG REQUIRED)
  include(GoogleTest)
endif()

function(pidflo_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF
    POSITION_INDEPENDENT_CODE ON
    UNITY_BUILD_BATCH_SIZE 24
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  target_compile_options(${target} PRIVATE
    # Without this, g++ inlines no external function into position-independent code.
    -fno-semantic-interposition
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wno-missing-field-initializers -Wno-overlength-strings
    # g++ 12 reports these inside std::string and std::optional (GCC bugs 105651, 80635).
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized>
    $<$<BOOL:${PIDFLO_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# pidflo_add_test(NAME SOURCES file... [LIBRARIES target...] [PROGRAMS target...]
#                 [TOGETHER name=filter...])
# PROGRAMS are built first; the test finds them in PIDFLO_PROGRAM_DIR.
function(pidflo_add_test name)
  if(NOT PIDFLO_BUILD_TESTS)
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;PROGRAMS;TOGETHER")
  add_executable(${name} ${arg_SOURCES})
  pidflo_configure(${name})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  # Optimising test code takes longer than running it.
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} pidflo_test_support GTest::gtest_main)
  if(arg_PROGRAMS)
    add_dependencies(${name} ${arg_PROGRAMS})
  endif()
  # Each NAME=FILTER is one test in one process, for cases that would each load much the same.
  set(grouped "")
  foreach(group IN LISTS arg_TOGETHER)
    string(REGEX MATCH "(.*)=(.*)" parts ${group})
    add_test(NAME ${CMAKE_MATCH_1} COMMAND ${name} --gtest_filter=${CMAKE_MATCH_2})
    set_tests_properties(${CMAKE_MATCH_1} PROPERTIES COST 100 TIMEOUT 3600)
    string(APPEND grouped ":${CMAKE_MATCH_2}")
  endforeach()
  # RapidCheck takes the last seed that it is given, so one in the caller's RC_PARAMS wins.
  gtest_discover_tests(${name} TEST_FILTER -${grouped} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
    PROPERTIES ENVIRONMENT_MODIFICATION "RC_PARAMS=string_prepend:seed=5491 " TIMEOUT 900)
endfunction()

function(pidflo_add_python_test name file)
  # Debian's Python packages serve only Debian's own interpreter.
  find_program(PIDFLO_SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)
  add_test(NAME ${name} COMMAND ${PIDFLO_SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${file})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT PIDFLO_BUILD_DIR=${PROJECT_BINARY_DIR})
endfunction()
