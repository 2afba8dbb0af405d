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
  # A link to a folder that is left from other PATHS would let the next one land among the sources.
  file(REMOVE_RECURSE ${links})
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

# pidflo_object_layer(LIBRARY NAME USES target... [PRIVATE target...] SOURCES file...)
#
# Makes the current folder, or BASE and PATHS, a layer of LIBRARY.
# Only its own sources see the PRIVATE targets.
function(pidflo_object_layer library name)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "BASE" "PATHS;USES;PRIVATE;SOURCES")
  pidflo_layer(${name} BASE ${arg_BASE} PATHS ${arg_PATHS} USES ${arg_USES})
  add_library(pidflo_${name} OBJECT ${arg_SOURCES})
  pidflo_configure(pidflo_${name})
  target_link_libraries(pidflo_${name} PRIVATE internal::${name} ${arg_PRIVATE})
  target_sources(${library} PRIVATE $<TARGET_OBJECTS:pidflo_${name}>)
  set_property(TARGET ${library} APPEND PROPERTY PIDFLO_LAYERS internal::${name})
endfunction()

macro(pidflo_codec_layer)
  pidflo_object_layer(pidflo_codec ${ARGV})
endmacro()

macro(pidflo_suite_layer)
  pidflo_object_layer(pidflo_conformance ${ARGV})
endmacro()
