pidflo_codec_layer(text USES internal::bytes PRIVATE LibXml2::LibXml2 SOURCES
  base64.cpp
  hex_text.cpp
  pasted_characters.cpp
  saved_text.cpp
  strings.cpp
  syntax.cpp)
