add_library(pidflo_check STATIC
  check.cpp
  enclosure.cpp
  model_rules.cpp
  pidf_rules.cpp
  placement_rules.cpp
  relative_rules.cpp
  resolve.cpp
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

# What a user links. It offers the public headers, and none of this folder's.
add_library(pidflo_check_api INTERFACE)
add_library(pidflo::check ALIAS pidflo_check_api)
target_link_libraries(pidflo_check_api INTERFACE $<LINK_ONLY:pidflo_check> pidflo::codec)
set_target_properties(pidflo_check_api PROPERTIES EXPORT_NAME check)
set_target_properties(pidflo_check PROPERTIES EXPORT_NAME internal_check)
