pidflo_add_test(json_test SOURCES mapping_test.cpp value_test.cpp)

find_program(PIDFLO_SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME JsonSchema.AgreesWithTheModel
         COMMAND ${PIDFLO_SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/schema_test.py)
