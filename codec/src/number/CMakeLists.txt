find_package(FastFloat CONFIG REQUIRED)
find_package(dragonbox CONFIG REQUIRED)

pidflo_codec_layer(number USES internal::text
  PRIVATE FastFloat::fast_float dragonbox::dragonbox fmt::fmt
  SOURCES cpu_paths.cpp parse.cpp parse_avx2.cpp parse_portable.cpp print.cpp print_binary32.cpp
          print_binary64.cpp)
