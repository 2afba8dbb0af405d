pidflo_suite_layer(causes USES internal::run
  SOURCES cause.cpp description.cpp experiments.cpp inquiry.cpp symptom.cpp)
