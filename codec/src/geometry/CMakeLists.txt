find_package(PkgConfig REQUIRED)
pkg_check_modules(GeographicLib REQUIRED IMPORTED_TARGET geographiclib)
pkg_check_modules(GEOS REQUIRED IMPORTED_TARGET geos>=3.10)

add_library(pidflo_geometry STATIC
  axes.cpp
  centroid.cpp
  civic_merge.cpp
  draw.cpp
  earth.cpp
  extent.cpp
  geojson.cpp
  geojson_geometry.cpp
  geos.cpp
  image.cpp
  legend.cpp
  map_transform.cpp
  outline.cpp
  place_offset.cpp
  resolution.cpp
  resolve.cpp
  ring.cpp
  scene.cpp
  svg.cpp
  vec.cpp
  view.cpp
  widen.cpp)
pidflo_configure(pidflo_geometry)
pidflo_layer(geometry OF pidflo_geometry USES internal::json internal::xml)
target_link_libraries(pidflo_geometry
  PUBLIC pidflo::codec fmt::fmt
  PRIVATE PkgConfig::GeographicLib PkgConfig::GEOS LibXml2::LibXml2)
