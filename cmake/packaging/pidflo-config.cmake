include(CMakeFindDependencyMacro)
find_dependency(Iconv)
find_dependency(LibXml2)
find_dependency(fmt)

include(${CMAKE_CURRENT_LIST_DIR}/pidflo-targets.cmake)
