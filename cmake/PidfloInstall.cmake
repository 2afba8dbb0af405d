# What `cmake --install` and CPack deliver.

include(CMakePackageConfigHelpers)

set(packaging ${CMAKE_CURRENT_LIST_DIR}/packaging)
set(generated ${PROJECT_BINARY_DIR}/packaging)

# The libraries, for find_package and pkg-config.

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/pidflo)
install(TARGETS pidflo_codec EXPORT pidflo-targets)
install(DIRECTORY codec/include/ TYPE INCLUDE)
install(EXPORT pidflo-targets NAMESPACE pidflo:: DESTINATION ${config_dir})
write_basic_package_version_file(${generated}/pidflo-config-version.cmake
                                 COMPATIBILITY AnyNewerVersion)
install(FILES ${packaging}/pidflo-config.cmake ${generated}/pidflo-config-version.cmake
        DESTINATION ${config_dir})

# Paths start from the file's own folder, so that an installation can be moved.
set(pc_dir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH pc_includedir ${pc_dir} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
function(pidflo_install_pc name)
  configure_file(${packaging}/${name}.pc.in ${generated}/${name}.pc @ONLY)
  install(FILES ${generated}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
pidflo_install_pc(pidflo)

if(TARGET pidflo::check)
  install(TARGETS pidflo_check_api pidflo_check pidflo_geometry EXPORT pidflo-check-targets)
  install(EXPORT pidflo-check-targets NAMESPACE pidflo:: DESTINATION ${config_dir})
  pidflo_install_pc(pidflo-check)
endif()

if(PIDFLO_BUILD_TESTS)
  add_test(NAME run.installs_and_skips COMMAND ${packaging}/test-run.sh)
endif()

# Schemas, documents and examples.

install(DIRECTORY ${PIDFLO_SCHEMA_DIR} DESTINATION ${CMAKE_INSTALL_DATADIR}/pidflo)
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY ${packaging}/example/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples/library)

if(NOT PIDFLO_BUILD_TOOLS)
  return()
endif()

# The programs, with the manual pages and shell completion that they write themselves.

install(TARGETS pidflo_cli pidflo-conform)
add_custom_target(pidflo-programs)
add_dependencies(pidflo-programs pidflo_cli pidflo-conform pidflo-mutant)
install(DIRECTORY conformance/adapters/python/ USE_SOURCE_PERMISSIONS
        DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples/python-adapter
        PATTERN __pycache__ EXCLUDE PATTERN .mypy_cache EXCLUDE)

function(pidflo_install_manuals target program)
  set(stem ${generated}/${program})
  add_custom_command(OUTPUT ${stem}.1 ${stem}.bash ${stem}.zsh
    COMMAND ${target} --generate man > ${stem}.1
    COMMAND ${target} --generate bash > ${stem}.bash
    COMMAND ${target} --generate zsh > ${stem}.zsh
    DEPENDS ${target}
    COMMENT "Writing the manual page and shell completion of ${program}"
    VERBATIM)
  add_custom_target(${target}_manuals ALL DEPENDS ${stem}.1)
  add_dependencies(pidflo-programs ${target}_manuals)
  install(FILES ${stem}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${stem}.bash RENAME ${program}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(FILES ${stem}.zsh RENAME _${program}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
endfunction()

if(NOT CMAKE_CROSSCOMPILING)
  pidflo_install_manuals(pidflo_cli pidflo)
  pidflo_install_manuals(pidflo-conform pidflo-conform)
endif()

if(TARGET pidflo-lab)
  install(TARGETS pidflo-lab)
  add_dependencies(pidflo-programs pidflo-lab)
  install(DIRECTORY conformance/adapters/kamailio USE_SOURCE_PERMISSIONS
          DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples FILES_MATCHING PATTERN *.cfg PATTERN *.sh)
  if(NOT CMAKE_CROSSCOMPILING)
    pidflo_install_manuals(pidflo-lab pidflo-lab)
  endif()
endif()

# The Debian package.

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" "^${PROJECT_SOURCE_DIR}/build/")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "The pidflo project")
set(CPACK_PACKAGE_DESCRIPTION
    "Certifies implementations of PIDF-LO, relative location and their binary
forms, and checks and converts the locations in documents, SIP messages and
packet captures. Includes the C++ libraries.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${packaging}/debian-layout.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The library is static, so a program that uses it links these itself.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev, libxml2-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3, pkg-config, libgeographiclib-dev, libgeos-dev")
include(CPack)
