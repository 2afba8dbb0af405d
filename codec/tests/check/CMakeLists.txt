if(NOT PIDFLO_BUILD_TOOLS)
  return()
endif()

pidflo_add_test(check_test
  SOURCES checker_test.cpp resolve_test.cpp schema_test.cpp vectors_test.cpp
  LIBRARIES pidflo_check
  PROGRAMS pidflo_generated_vectors)
target_compile_definitions(check_test PRIVATE
  PIDFLO_GENERATED_DIR="${PROJECT_BINARY_DIR}/conformance/generated")
