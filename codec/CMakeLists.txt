find_package(LibXml2 REQUIRED)
find_package(fmt REQUIRED)

add_library(pidflo_codec STATIC
  src/codec.cpp
  src/detect.cpp
  src/reader.cpp
  src/bytes/byte_writer.cpp
  src/model/civic_table.cpp
  src/model/finding.cpp
  src/model/location.cpp
  src/model/losses.cpp
  src/model/rule_table.cpp
  src/model/shape.cpp
  src/model/validate.cpp
  src/model/validate_shape.cpp
  src/text/strings.cpp
  src/text/syntax.cpp)
add_library(pidflo::codec ALIAS pidflo_codec)
pidflo_configure(pidflo_codec)
set_target_properties(pidflo_codec PROPERTIES EXPORT_NAME codec)
target_include_directories(pidflo_codec PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_definitions(pidflo_codec PRIVATE PIDFLO_VERSION="${PROJECT_VERSION}")
target_link_libraries(pidflo_codec PRIVATE LibXml2::LibXml2 fmt::fmt)

foreach(part IN ITEMS text number xml tlv polk dhcp json)
  add_subdirectory(src/${part})
endforeach()

if(PIDFLO_BUILD_TOOLS)
  add_subdirectory(src/geometry)
  add_subdirectory(src/check)
  add_subdirectory(src/carrier)
  add_subdirectory(src/program)
  add_subdirectory(cli)
endif()
if(PIDFLO_BUILD_TESTS)
  add_subdirectory(tests)
endif()
