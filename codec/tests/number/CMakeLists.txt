add_library(pidflo_number_checks STATIC checks.cpp decimals.cpp)
pidflo_configure(pidflo_number_checks)
target_link_libraries(pidflo_number_checks PUBLIC pidflo::codec internal::number fmt::fmt)

pidflo_add_test(number_test
  SOURCES list_test.cpp parse_test.cpp print_test.cpp rounding_test.cpp
  LIBRARIES pidflo_number_checks rapidcheck)

# Takes minutes even when optimised, so CTest leaves it alone. See docs/evidence.md.
find_package(Threads REQUIRED)
add_executable(number_exhaustive exhaustive.cpp)
pidflo_configure(number_exhaustive)
set_target_properties(number_exhaustive PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
target_link_libraries(number_exhaustive PRIVATE pidflo_number_checks Threads::Threads)
