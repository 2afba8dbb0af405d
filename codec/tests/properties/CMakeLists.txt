if(NOT PIDFLO_BUILD_TOOLS)
  return()
endif()

find_package(LibXml2 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GeographicLib REQUIRED IMPORTED_TARGET geographiclib)

pidflo_add_test(properties_test
  SOURCES choice.cpp conversions.cpp document_generators.cpp edges.cpp respelling.cpp
          tlv_layout.cpp value_generators.cpp
          box_test.cpp check_test.cpp damage_test.cpp detection_test.cpp generators_test.cpp
          layout_test.cpp limits_test.cpp prefix_test.cpp resolve_test.cpp round_trip_test.cpp
  LIBRARIES pidflo_check pidflo_geometry pidflo_number_checks rapidcheck
            LibXml2::LibXml2 PkgConfig::GeographicLib)
