set(PIDFLO_FUZZ_ENGINE "-fsanitize=fuzzer" CACHE STRING "The flags or libraries of the engine")
separate_arguments(engine UNIX_COMMAND "${PIDFLO_FUZZ_ENGINE}")
option(PIDFLO_FUZZ_MUTATORS "Give the fuzz targets structure-aware mutators" ON)

add_library(pidflo_codec_targets STATIC
  targets/conversion.cpp
  targets/formats.cpp
  targets/input.cpp
  targets/losses.cpp
  targets/number.cpp
  targets/require.cpp)
pidflo_configure(pidflo_codec_targets)
pidflo_layer(targets OF pidflo_codec_targets BASE . PATHS targets)
target_link_libraries(pidflo_codec_targets PUBLIC pidflo_meaning)

add_library(pidflo_carrier_targets STATIC
  targets/carrier.cpp targets/unwrap.cpp targets/wrappings.cpp)
pidflo_configure(pidflo_carrier_targets)
target_link_libraries(pidflo_carrier_targets PUBLIC pidflo_codec_targets PRIVATE pidflo_carrier)

# pidflo_add_fuzzer(NAME LIBRARY [FORMAT...]) makes the program NAME_fuzzer, with mutators for these
# formats, and tests that replay the target's corpus and each of its regressions.
function(pidflo_add_fuzzer name library)
  if(PIDFLO_BUILD_FUZZERS)
    add_executable(${name}_fuzzer drivers/entry.cpp)
    pidflo_configure(${name}_fuzzer)
    set_target_properties(${name}_fuzzer PROPERTIES
      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzzers)
    target_compile_definitions(${name}_fuzzer PRIVATE PIDFLO_FUZZ_TARGET=fuzz_${name})
    target_link_libraries(${name}_fuzzer PRIVATE ${library} ${engine})
    if(ARGN AND PIDFLO_FUZZ_MUTATORS)
      list(JOIN ARGN , formats)
      target_sources(${name}_fuzzer PRIVATE drivers/mutator_entry.cpp)
      target_compile_definitions(${name}_fuzzer PRIVATE PIDFLO_FUZZ_FORMATS=${formats})
      target_link_libraries(${name}_fuzzer PRIVATE pidflo_mutators)
    endif()
    add_dependencies(fuzzers ${name}_fuzzer)
  endif()
  if(TARGET pidflo-replay)
    set(corpus ${PROJECT_SOURCE_DIR}/corpus/fuzz)
    add_test(NAME fuzz.corpus.${name} COMMAND pidflo-replay ${name} ${corpus}/${name})
    file(GLOB regressions CONFIGURE_DEPENDS ${corpus}/regressions/${name}/*)
    foreach(input IN LISTS regressions)
      cmake_path(GET input STEM stem)
      add_test(NAME fuzz.regression.${name}.${stem} COMMAND pidflo-replay ${name} ${input})
    endforeach()
  endif()
endfunction()

add_custom_target(fuzzers)

# The sanitize preset traces no comparisons, which is slow. The carriers have no mutator that knows
# their lengths and magic numbers, so there the engine has to learn them.
if(CMAKE_CXX_FLAGS MATCHES "-fno-sanitize-coverage=trace-cmp")
  foreach(part IN ITEMS carrier message capture unwrap)
    target_compile_options(pidflo_${part} PRIVATE -fsanitize-coverage=trace-cmp)
  endforeach()
endif()

if(PIDFLO_BUILD_TOOLS)
  foreach(part IN ITEMS check suite)
    add_library(pidflo_${part}_targets STATIC targets/${part}.cpp)
    pidflo_configure(pidflo_${part}_targets)
    target_link_libraries(pidflo_${part}_targets PUBLIC pidflo_codec_targets)
  endforeach()
  target_link_libraries(pidflo_check_targets PRIVATE pidflo_check pidflo_geometry)
  target_link_libraries(pidflo_suite_targets PRIVATE pidflo_conformance)

  if(PIDFLO_BUILD_TESTS)
    add_executable(pidflo-replay drivers/replay.cpp)
    pidflo_configure(pidflo-replay)
    target_link_libraries(pidflo-replay PRIVATE
      pidflo_check_targets pidflo_carrier_targets pidflo_suite_targets)
  endif()

  pidflo_add_fuzzer(check pidflo_check_targets ${PIDFLO_FORMATS})
  pidflo_add_fuzzer(suite pidflo_suite_targets json)
endif()

pidflo_add_fuzzer(tlv pidflo_codec_targets tlv_rfc7035)
pidflo_add_fuzzer(polk pidflo_codec_targets tlv_polk)
pidflo_add_fuzzer(dhcp pidflo_codec_targets dhcp4 dhcp6 lldp)
set(binary_formats ${PIDFLO_FORMATS})
list(REMOVE_ITEM binary_formats xml json)
pidflo_add_fuzzer(convert pidflo_codec_targets ${binary_formats})
pidflo_add_fuzzer(xml pidflo_codec_targets xml)
pidflo_add_fuzzer(json pidflo_codec_targets json)
pidflo_add_fuzzer(number pidflo_codec_targets)
pidflo_add_fuzzer(input pidflo_codec_targets)
pidflo_add_fuzzer(message pidflo_carrier_targets)
pidflo_add_fuzzer(unwrap pidflo_carrier_targets)
pidflo_add_fuzzer(capture pidflo_carrier_targets)
