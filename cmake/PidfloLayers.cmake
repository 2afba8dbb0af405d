# No target has a source folder on its include path. It reaches the headers of a layer only by
# linking internal::NAME, so an include that runs against the dependencies does not compile.

# pidflo_layer(NAME [PATHS path...] [BASE dir] [USES target...] [OF library])
#
# Defines internal::NAME, which offers the files and folders PATHS below BASE, and all that USES
# offer. The default is the current folder. OF names the library that implements the headers; it and
# its users in this build get them.
function(pidflo_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "BASE;OF" "PATHS;USES")
  if(NOT arg_PATHS)
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME arg_PATHS)
    set(arg_BASE ..)
  endif()
  get_filename_component(base ${arg_BASE} ABSOLUTE)
  set(links ${CMAKE_CURRENT_BINARY_DIR}/layers/${name})
  foreach(path IN LISTS arg_PATHS)
    cmake_path(GET path PARENT_PATH folder)
    file(MAKE_DIRECTORY ${links}/${folder})
    file(CREATE_LINK ${base}/${path} ${links}/${path} SYMBOLIC)
  endforeach()

  set(target pidflo_${name}_layer)
  add_library(${target} INTERFACE)
  add_library(internal::${name} ALIAS ${target})
  target_include_directories(${target} INTERFACE ${links})
  # Debuggers and coverage reports name the source, not the link.
  target_compile_options(${target} INTERFACE -ffile-prefix-map=${links}=${base})
  target_link_libraries(${target} INTERFACE ${arg_USES})
  if(arg_OF)
    target_link_libraries(${arg_OF} PUBLIC $<BUILD_INTERFACE:${target}>)
  endif()
endfunction()

# pidflo_codec_layer(NAME USES target... [PRIVATE target...] SOURCES file...)
#
# Makes the current folder a layer of pidflo::codec. Only its own sources see the PRIVATE targets.
function(pidflo_codec_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;PRIVATE;SOURCES")
  pidflo_layer(${name} USES ${arg_USES})
  add_library(pidflo_${name} OBJECT ${arg_SOURCES})
  pidflo_configure(pidflo_${name})
  target_link_libraries(pidflo_${name} PRIVATE internal::${name} ${arg_PRIVATE})
  target_sources(pidflo_codec PRIVATE $<TARGET_OBJECTS:pidflo_${name}>)
  set_property(TARGET pidflo_codec APPEND PROPERTY PIDFLO_LAYERS internal::${name})
endfunction()
