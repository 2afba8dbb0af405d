find_package(PkgConfig REQUIRED)
# pidflo-config.cmake defines the same target for an installed library.
pkg_check_modules(pidflo_geometry REQUIRED IMPORTED_TARGET geographiclib geos>=3.10)

add_library(pidflo_geometry STATIC
  axes.cpp
  centroid.cpp
  civic_merge.cpp
  draw.cpp
  earth.cpp
  exif.cpp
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
  stand_in.cpp
  svg.cpp
  vec.cpp
  view.cpp
  widen.cpp)
pidflo_configure(pidflo_geometry)
pidflo_layer(geometry OF pidflo_geometry USES internal::json internal::xml)
set_target_properties(pidflo_geometry PROPERTIES EXPORT_NAME internal_geometry)
target_link_libraries(pidflo_geometry
  PUBLIC pidflo::codec fmt::fmt
  PRIVATE PkgConfig::pidflo_geometry LibXml2::LibXml2)
