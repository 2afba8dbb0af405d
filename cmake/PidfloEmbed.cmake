# pidflo_embed(TARGET FUNCTION ns::name BASE dir FILES file...)
#
# Compiles text files into TARGET. Defines `std::span<const pidflo::EmbeddedFile> ns::name()`, whose
# entries are named by their path below BASE.

if(CMAKE_SCRIPT_MODE_FILE)
  string(REGEX MATCH "^(.*)::([^:]+)$" unused ${FUNCTION})
  file(WRITE ${OUTPUT} "#include \"text/embedded_file.hpp\"\n\nnamespace ${CMAKE_MATCH_1} {\n"
       "std::span<const pidflo::EmbeddedFile> ${CMAKE_MATCH_2}() {\n"
       "  using namespace std::string_view_literals;\n"
       "  static constexpr pidflo::EmbeddedFile files[] = {\n")
  foreach(path IN LISTS FILES)
    file(READ ${path} text)
    file(RELATIVE_PATH name ${BASE} ${path})
    file(APPEND ${OUTPUT} "{\"${name}\"sv, R\"pidflo_file(${text})pidflo_file\"sv},\n")
  endforeach()
  file(APPEND ${OUTPUT} "  };\n  return files;\n}\n}\n")
  return()
endif()

function(pidflo_embed target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "FUNCTION;BASE" "FILES")
  string(MAKE_C_IDENTIFIER ${arg_FUNCTION} stem)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${stem}.embedded.cpp)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DFUNCTION=${arg_FUNCTION} -DBASE=${arg_BASE}
            "-DFILES=${arg_FILES}" -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${arg_FILES} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    COMMENT "Embedding files for ${arg_FUNCTION}"
    VERBATIM)
  set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_sources(${target} PRIVATE ${output})
endfunction()
