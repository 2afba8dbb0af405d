target_sources(pidflo_codec PRIVATE
  field.cpp
  field_values.cpp
  read.cpp
  read_figure.cpp
  read_polygon.cpp
  write.cpp)
