pidflo_codec_layer(polk USES internal::format SOURCES
  field.cpp
  field_values.cpp
  polk.cpp
  read.cpp
  read_figure.cpp
  read_polygon.cpp
  write.cpp)
