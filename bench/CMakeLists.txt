find_package(benchmark CONFIG REQUIRED)
find_package(FastFloat CONFIG REQUIRED)
find_package(dragonbox CONFIG REQUIRED)
find_package(fmt REQUIRED)
find_package(LibXml2 REQUIRED)

add_executable(pidflo-bench
  main.cpp
  number_data.cpp
  parse_bench.cpp
  print_bench.cpp)
pidflo_configure(pidflo-bench)
target_link_libraries(pidflo-bench PRIVATE
  pidflo::codec benchmark::benchmark dragonbox::dragonbox_to_chars FastFloat::fast_float fmt::fmt
  LibXml2::LibXml2)
