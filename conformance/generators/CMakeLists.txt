find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

set(directory ${PROJECT_BINARY_DIR}/conformance/generated)
set(generated ${directory}/vectors.json ${directory}/index.txt)
file(GLOB inputs CONFIGURE_DEPENDS
  *.py
  matrix/*.py
  ${PROJECT_SOURCE_DIR}/schemas/xsd/*.xsd
  ${PROJECT_SOURCE_DIR}/corpus/vectors/*/*.json)

# -B keeps Python from writing its caches into the source tree.
add_custom_command(OUTPUT ${generated}
  COMMAND Python3::Interpreter -B -m generators ${PROJECT_SOURCE_DIR} ${directory}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/..
  DEPENDS ${inputs}
  COMMENT "Generating vectors"
  VERBATIM)
add_custom_target(pidflo_generated_vectors DEPENDS ${generated})
set(PIDFLO_GENERATED_VECTORS ${generated} PARENT_SCOPE)

if(PIDFLO_BUILD_TESTS)
  add_test(NAME generators.arithmetic
    COMMAND Python3::Interpreter -B -m unittest generators.test_arithmetic
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/..)
  add_test(NAME generators.matrix
    COMMAND Python3::Interpreter -B -m unittest generators.matrix.test_matrix
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/..)
  set_tests_properties(generators.matrix PROPERTIES
    ENVIRONMENT PIDFLO_BUILD_DIR=${PROJECT_BINARY_DIR})
endif()
