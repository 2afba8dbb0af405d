pidflo_suite_layer(io USES pidflo_program internal::codec PkgConfig::libmd
  SOURCES digest.cpp json_file.cpp wording.cpp)
