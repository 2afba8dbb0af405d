add_library(pidflo_test_support STATIC support/support.cpp)
pidflo_configure(pidflo_test_support)
target_include_directories(pidflo_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(pidflo_test_support PRIVATE
  PIDFLO_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  PIDFLO_PROGRAM_DIR="${PROJECT_BINARY_DIR}/bin"
  PIDFLO_REFERENCE_DIR="${PIDFLO_REFERENCE_DIR}")
target_link_libraries(pidflo_test_support PUBLIC internal::codec fmt::fmt GTest::gtest)

foreach(part IN ITEMS number xml binary polk json properties geometry check carrier cli threads)
  add_subdirectory(${part})
endforeach()
