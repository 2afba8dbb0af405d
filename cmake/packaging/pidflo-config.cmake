include(CMakeFindDependencyMacro)
find_dependency(Iconv)
find_dependency(LibXml2)
find_dependency(fmt)

include(${CMAKE_CURRENT_LIST_DIR}/pidflo-targets.cmake)
set(pidflo_codec_FOUND TRUE)

# pidflo::check exists where its libraries do, so that a user of the codec alone needs neither.
set(pidflo_check_FOUND FALSE)
if(EXISTS ${CMAKE_CURRENT_LIST_DIR}/pidflo-check-targets.cmake)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(pidflo_geometry QUIET IMPORTED_TARGET geographiclib geos>=3.10)
  endif()
  if(pidflo_geometry_FOUND)
    include(${CMAKE_CURRENT_LIST_DIR}/pidflo-check-targets.cmake)
    set(pidflo_check_FOUND TRUE)
  endif()
endif()

if(pidflo_FIND_REQUIRED_check AND NOT pidflo_check_FOUND)
  set(pidflo_FOUND FALSE)
  set(pidflo_NOT_FOUND_MESSAGE
      "pidflo::check is not installed, or pkg-config does not find geographiclib and geos 3.10.")
endif()
