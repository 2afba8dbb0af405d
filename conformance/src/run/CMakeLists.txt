pidflo_suite_layer(run USES internal::judge
  SOURCES claims.cpp first_cases.cpp follow_ups.cpp record.cpp result.cpp runner.cpp sample.cpp)
