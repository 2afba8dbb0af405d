# The target with an Oracle; build.sh builds the one in C.
# CC=clang-19 CXX=clang++-19 cmake -B build && cmake --build build && build/civic_oracle_fuzzer

cmake_minimum_required(VERSION 3.25)
project(civic_oracle_fuzzer LANGUAGES C CXX)

if(NOT TARGET pidflo::fuzz)
  find_package(pidflo REQUIRED)
endif()

add_executable(civic_oracle_fuzzer civic_oracle_fuzzer.cpp civic_option.c)
target_compile_options(civic_oracle_fuzzer PRIVATE -fsanitize=fuzzer,address)
target_link_options(civic_oracle_fuzzer PRIVATE -fsanitize=fuzzer,address)
target_link_libraries(civic_oracle_fuzzer PRIVATE pidflo::fuzz)
