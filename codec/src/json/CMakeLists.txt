find_package(nlohmann_json 3.11 CONFIG REQUIRED)

target_sources(pidflo_codec PRIVATE
  from_json.cpp
  json.cpp
  node.cpp
  parse.cpp
  serialize.cpp
  to_json.cpp
  value.cpp)

# Linking the target would make it a dependency of the installed library; its headers are enough.
get_target_property(nlohmann_headers nlohmann_json::nlohmann_json INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(pidflo_codec SYSTEM PRIVATE ${nlohmann_headers})
