pidflo_codec_layer(model USES internal::number fmt::fmt SOURCES
  civic_table.cpp
  finding.cpp
  location.cpp
  loss.cpp
  plausibility.cpp
  shape.cpp
  validate.cpp
  validate_shape.cpp)
