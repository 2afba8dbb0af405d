# Shared, with the suite and the checker hidden inside, so that a user links nothing else for them.
add_library(pidflo_fuzz SHARED fuzz.cpp)
add_library(pidflo::fuzz ALIAS pidflo_fuzz)
pidflo_configure(pidflo_fuzz)
set_target_properties(pidflo_fuzz PROPERTIES
  EXPORT_NAME fuzz VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(pidflo_fuzz PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/fuzz/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(pidflo_fuzz PUBLIC pidflo::codec PRIVATE pidflo_fuzzing)
target_link_options(pidflo_fuzz PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

install(TARGETS pidflo_fuzz EXPORT pidflo-targets)
install(DIRECTORY ../include/ TYPE INCLUDE)
install(DIRECTORY ../example/ USE_SOURCE_PERMISSIONS
        DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples/fuzzing)
