# iconv is part of the C library on Linux, and a library of its own on macOS.
find_package(Iconv REQUIRED)
target_link_libraries(pidflo_codec PRIVATE Iconv::Iconv)

pidflo_codec_layer(xml USES internal::format PRIVATE Iconv::Iconv LibXml2::LibXml2 SOURCES
  children.cpp
  dom.cpp
  encoding.cpp
  foreign.cpp
  homes.cpp
  markup.cpp
  markup_limits.cpp
  namespace_mender.cpp
  namespaces.cpp
  pasted_markup.cpp
  prolog.cpp
  read.cpp
  read_civic.cpp
  read_coordinates.cpp
  read_geopriv.cpp
  read_place.cpp
  read_presence.cpp
  read_relative.cpp
  read_shape.cpp
  read_usage_rules.cpp
  regrouping.cpp
  sax_session.cpp
  syntax_error.cpp
  tree.cpp
  urns.cpp
  values.cpp
  write.cpp
  write_place.cpp
  write_shape.cpp
  xml.cpp)
