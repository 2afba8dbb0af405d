find_package(LibXml2 REQUIRED)
find_package(fmt REQUIRED)

add_library(pidflo_codec STATIC
  src/codec.cpp
  src/detect.cpp
  src/formats.cpp
  src/reader.cpp
  src/rules.cpp)
add_library(pidflo::codec ALIAS pidflo_codec)
pidflo_configure(pidflo_codec)
set_target_properties(pidflo_codec PROPERTIES EXPORT_NAME codec)
target_include_directories(pidflo_codec PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_definitions(pidflo_codec PRIVATE PIDFLO_VERSION="${PROJECT_VERSION}")
target_compile_options(pidflo_codec PRIVATE -Werror=switch)
target_link_libraries(pidflo_codec PRIVATE LibXml2::LibXml2 fmt::fmt)

# The public headers that stand below the formats. pidflo/codec.hpp stands above them.
pidflo_layer(types BASE include PATHS
  pidflo/civic.hpp pidflo/finding.hpp pidflo/format.hpp pidflo/location.hpp pidflo/number.hpp
  pidflo/shape.hpp)

foreach(layer IN ITEMS bytes text number model format)
  add_subdirectory(src/${layer})
endforeach()
foreach(format IN ITEMS xml json tlv polk dhcp)
  add_subdirectory(src/${format})
endforeach()

add_subdirectory(src/policy)

# Every layer above, with what reads and describes any format.
get_target_property(layers pidflo_codec PIDFLO_LAYERS)
pidflo_layer(codec BASE src PATHS formats.hpp reader.hpp USES pidflo::codec ${layers})
target_link_libraries(pidflo_codec PRIVATE "$<BUILD_INTERFACE:${layers}>")

if(PIDFLO_BUILD_TOOLS OR PIDFLO_BUILD_CHECK)
  add_subdirectory(src/geometry)
  add_subdirectory(src/check)
endif()
if(PIDFLO_BUILD_TOOLS OR PIDFLO_BUILD_FUZZERS)
  add_subdirectory(src/carrier)
endif()
if(PIDFLO_BUILD_TOOLS)
  add_subdirectory(src/program)
  add_subdirectory(cli)
endif()
if(PIDFLO_BUILD_TESTS)
  add_subdirectory(tests)
endif()
