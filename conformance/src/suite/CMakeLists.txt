pidflo_suite_layer(suite USES internal::io pidflo_carrier pidflo_meaning Threads::Threads
  SOURCES case.cpp conversion.cpp edition.cpp features.cpp request.cpp right_place.cpp
          selection.cpp suite.cpp vector_reader.cpp vector_writer.cpp)
