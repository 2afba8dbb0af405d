pidflo_codec_layer(tlv USES internal::format SOURCES
  civic_reader.cpp
  civic_writer.cpp
  language.cpp
  parts_reader.cpp
  reading.cpp
  shapes.cpp
  stream_reader.cpp
  stream_writer.cpp
  tlv.cpp
  types.cpp
  writing.cpp)
