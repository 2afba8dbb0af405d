find_package(PkgConfig REQUIRED)
pkg_check_modules(lab_libraries IMPORTED_TARGET libre>=1.1 cpp-httplib)
if(NOT lab_libraries_FOUND)
  message(WARNING "pidflo-lab is left out, since it needs libre and cpp-httplib")
  return()
endif()

add_compile_options(${PIDFLO_PROGRAM_FLAGS})
add_executable(pidflo-lab address.cpp lab_adapter.cpp main.cpp phone.cpp web_server.cpp)
pidflo_configure(pidflo-lab)
# libre's headers expect these of whoever includes them.
target_compile_definitions(pidflo-lab PRIVATE HAVE_INTTYPES_H HAVE_STDBOOL_H HAVE_INET6)
# They also declare a crc32 that is at odds with that of zlib, which cpp-httplib includes.
set_source_files_properties(phone.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(pidflo-lab PRIVATE
  pidflo_conformance pidflo_command_line PkgConfig::lab_libraries)
# It speaks the protocol, and has no use for the 50 MB of vectors in the same library.
foreach(layer IN ITEMS pidflo_adapter pidflo_suite)
  target_compile_options(${layer} PRIVATE -ffunction-sections -fdata-sections)
endforeach()
target_link_options(pidflo-lab PRIVATE LINKER:--gc-sections)

if(PIDFLO_BUILD_TESTS)
  add_subdirectory(tests)
endif()
