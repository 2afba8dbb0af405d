# CC=clang-19 CXX=clang++-19 cmake -B build && cmake --build build && build/civic_fuzzer

cmake_minimum_required(VERSION 3.25)
project(civic_fuzzer LANGUAGES C CXX)

if(NOT TARGET pidflo::fuzz)
  find_package(pidflo REQUIRED)
endif()

add_executable(civic_fuzzer civic_fuzzer.cpp civic_option.c)
target_compile_options(civic_fuzzer PRIVATE -fsanitize=fuzzer,address)
target_link_options(civic_fuzzer PRIVATE -fsanitize=fuzzer,address)
target_link_libraries(civic_fuzzer PRIVATE pidflo::fuzz)
