# Users build the kit themselves, with build.sh. So it is installed as source, in our own layout.

set(kit ${CMAKE_INSTALL_DATADIR}/pidflo/fuzz-kit)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/conformance/src/mutators
        DESTINATION ${kit}/conformance/src COMPONENT fuzz-kit PATTERN CMakeLists.txt EXCLUDE)
install(PROGRAMS build.sh DESTINATION ${kit}/fuzz/kit COMPONENT fuzz-kit)
foreach(file IN ITEMS
    codec/include/pidflo/finding.hpp
    codec/include/pidflo/format.hpp
    codec/src/bytes/byte_reader.hpp
    codec/src/format/framing.hpp
    codec/src/text/strings.hpp
    codec/src/xml/namespaces.hpp
    fuzz/include/pidflo/fuzz.h
    fuzz/kit/buffer.hpp
    fuzz/kit/framings.cpp
    fuzz/kit/framings.hpp
    fuzz/kit/kit.cpp)
  cmake_path(GET file PARENT_PATH folder)
  install(FILES ${PROJECT_SOURCE_DIR}/${file} DESTINATION ${kit}/${folder} COMPONENT fuzz-kit)
endforeach()
