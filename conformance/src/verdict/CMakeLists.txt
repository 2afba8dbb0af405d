pidflo_suite_layer(verdict USES internal::causes
  SOURCES assessment.cpp known_failures.cpp verdict.cpp)
