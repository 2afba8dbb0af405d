add_library(pidflo_check STATIC
  address_policy.cpp
  check.cpp
  emergency_policy.cpp
  enclosure.cpp
  model_rules.cpp
  pidf_rules.cpp
  placement_rules.cpp
  policy_rules.cpp
  registry_rules.cpp
  relative_rules.cpp
  resolve.cpp
  schema_loading.cpp
  schema_validation.cpp)
pidflo_configure(pidflo_check)
pidflo_layer(check OF pidflo_check USES internal::codec)
target_link_libraries(pidflo_check
  PUBLIC pidflo::codec fmt::fmt LibXml2::LibXml2
  PRIVATE pidflo_geometry)

# Only the codes are taken, so that the programs need no data files.
find_path(PIDFLO_ISO_CODES_PREFIX share/iso-codes/json/iso_3166-1.json
          PATHS ${CMAKE_PREFIX_PATH} ${CMAKE_SYSTEM_PREFIX_PATH} NO_CMAKE_FIND_ROOT_PATH REQUIRED
          DOC "Where the package iso-codes is installed")
file(STRINGS ${PIDFLO_ISO_CODES_PREFIX}/share/pkgconfig/iso-codes.pc iso_version REGEX "^Version:")
string(REPLACE "Version: " "" iso_version "${iso_version}")
function(pidflo_iso_codes result part key pattern)
  set(file ${PIDFLO_ISO_CODES_PREFIX}/share/iso-codes/json/iso_3166-${part}.json)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(STRINGS ${file} codes REGEX "\"${key}\": \"${pattern}\"")
  list(TRANSFORM codes REPLACE ".*\"(${pattern})\".*" "\\1")
  set(${result} ${codes} PARENT_SCOPE)
endfunction()
pidflo_iso_codes(countries 1 alpha_2 "[A-Z][A-Z]")
pidflo_iso_codes(subdivisions 2 code "[A-Z][A-Z]-[A-Z][A-Z]")
list(TRANSFORM countries REPLACE ".+" "\"\\0\"")
list(JOIN countries ", " iso_countries)
list(JOIN subdivisions " " iso_subdivisions)
configure_file(iso_3166.hpp.in generated/iso_3166.hpp @ONLY)
target_include_directories(pidflo_check PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

file(GLOB schemas CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/schemas/xsd/*.xsd)
pidflo_embed(pidflo_check FUNCTION pidflo::check::embedded_schemas
             BASE ${PROJECT_SOURCE_DIR}/schemas/xsd FILES ${schemas})

# What a user links. It offers the public headers, and none of this folder's.
add_library(pidflo_check_api INTERFACE)
add_library(pidflo::check ALIAS pidflo_check_api)
target_link_libraries(pidflo_check_api INTERFACE $<LINK_ONLY:pidflo_check> pidflo::codec)
set_target_properties(pidflo_check_api PROPERTIES EXPORT_NAME check)
set_target_properties(pidflo_check PROPERTIES EXPORT_NAME internal_check)
