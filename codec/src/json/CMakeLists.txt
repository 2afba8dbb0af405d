find_package(nlohmann_json 3.11 CONFIG REQUIRED)

pidflo_codec_layer(json USES internal::format PRIVATE nlohmann_json::nlohmann_json SOURCES
  from_json.cpp
  json.cpp
  node.cpp
  parse.cpp
  serialize.cpp
  to_json.cpp
  value.cpp)
