add_library(pidflo_check STATIC
  check.cpp
  enclosure.cpp
  model_rules.cpp
  pidf_rules.cpp
  placement_rules.cpp
  relative_rules.cpp
  schema_loading.cpp
  schema_validation.cpp)
pidflo_configure(pidflo_check)
pidflo_layer(check OF pidflo_check USES internal::codec)
target_link_libraries(pidflo_check
  PUBLIC pidflo::codec fmt::fmt LibXml2::LibXml2
  PRIVATE pidflo_geometry)

file(GLOB schemas CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/schemas/xsd/*.xsd)
pidflo_embed(pidflo_check FUNCTION pidflo::check::embedded_schemas
             BASE ${PROJECT_SOURCE_DIR}/schemas/xsd FILES ${schemas})
