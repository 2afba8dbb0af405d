# What the build derives from the enum `Format`: PIDFLO_FORMATS, the list of its enumerators, and
# PIDFLO_SCHEMA_DIR, a copy of schemas/ in which the JSON Schemas list the formats' names.

block(PROPAGATE PIDFLO_FORMATS PIDFLO_SCHEMA_DIR)
  set(header ${PROJECT_SOURCE_DIR}/codec/include/pidflo/format.hpp)
  file(READ ${header} text)
  string(REGEX MATCH "enum class Format {([^}]*)}" unused "${text}")
  string(REGEX MATCHALL "[a-z0-9_]+" PIDFLO_FORMATS "${CMAKE_MATCH_1}")

  list(JOIN PIDFLO_FORMATS "\", \"" names)
  string(REPLACE _ - names "${names}")
  set(PIDFLO_SCHEMA_DIR ${PROJECT_BINARY_DIR}/schemas)
  file(GLOB_RECURSE schemas CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/schemas schemas/*)
  foreach(schema IN LISTS schemas)
    file(READ ${PROJECT_SOURCE_DIR}/schemas/${schema} text)
    string(REPLACE [["$comment": "The build puts the enum of the formats here."]]
                   "\"enum\": [\"${names}\"]" text "${text}")
    file(CONFIGURE OUTPUT ${PIDFLO_SCHEMA_DIR}/${schema} CONTENT "@text@" @ONLY)
  endforeach()

  list(TRANSFORM schemas PREPEND schemas/)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header} ${schemas})
endblock()
