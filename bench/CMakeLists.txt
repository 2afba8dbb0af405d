find_package(benchmark CONFIG REQUIRED)
find_package(FastFloat CONFIG REQUIRED)
find_package(dragonbox CONFIG REQUIRED)
find_package(fmt REQUIRED)
find_package(LibXml2 REQUIRED)

add_executable(pidflo-bench
  documents.cpp
  heap.cpp
  main.cpp
  number_data.cpp
  parse_bench.cpp
  polygon_bench.cpp
  print_bench.cpp
  tlv_decode_bench.cpp
  tlv_to_xml_bench.cpp
  xml_to_tlv_bench.cpp)
pidflo_configure(pidflo-bench)
pidflo_embed(pidflo-bench FUNCTION pidflo::bench::example_files BASE ${PROJECT_SOURCE_DIR}/corpus
  FILES ${PROJECT_SOURCE_DIR}/corpus/vectors/draft05/examples.json)
# Its operator new must not be inlined into the code that is measured.
set_source_files_properties(heap.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(pidflo-bench PRIVATE
  internal::codec benchmark::benchmark dragonbox::dragonbox_to_chars FastFloat::fast_float fmt::fmt
  LibXml2::LibXml2)

if(PIDFLO_BUILD_TESTS)
  add_test(NAME bench.ratios COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/ratios_test.py)
  # One pass through each benchmark, for its check of the outputs.
  add_test(NAME bench.outputs COMMAND pidflo-bench --benchmark_min_time=0)
endif()
