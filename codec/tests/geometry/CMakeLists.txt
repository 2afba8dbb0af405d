if(NOT PIDFLO_BUILD_TOOLS)
  return()
endif()

# The tests call GeographicLib and GEOS themselves, for a second opinion.
find_package(PkgConfig REQUIRED)
pkg_check_modules(GeometryOracles REQUIRED IMPORTED_TARGET geographiclib geos)

pidflo_add_test(geometry_test
  SOURCES centroid_test.cpp draw_test.cpp geojson_test.cpp properties_test.cpp resolve_test.cpp
          ring_test.cpp stand_in_test.cpp
  LIBRARIES pidflo_geometry pidflo_check PkgConfig::GeometryOracles)
