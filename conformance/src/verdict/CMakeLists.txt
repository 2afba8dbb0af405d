pidflo_suite_layer(verdict USES internal::causes
  SOURCES assessment.cpp gate.cpp known_failures.cpp objections.cpp renewal.cpp stale.cpp
          verdict.cpp)
