find_package(FastFloat CONFIG REQUIRED)
find_package(dragonbox CONFIG REQUIRED)

target_sources(pidflo_codec PRIVATE cpu_paths.cpp parse.cpp parse_avx2.cpp print.cpp print_binary32.cpp)

# Only their headers are used. Linking the targets would make the installed library ask for them.
foreach(library IN ITEMS FastFloat::fast_float dragonbox::dragonbox)
  get_target_property(headers ${library} INTERFACE_INCLUDE_DIRECTORIES)
  target_include_directories(pidflo_codec SYSTEM PRIVATE ${headers})
endforeach()
