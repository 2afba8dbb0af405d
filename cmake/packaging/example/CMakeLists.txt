cmake_minimum_required(VERSION 3.25)
project(pidflo_examples LANGUAGES CXX)

option(WITH_CHECK "Also build locate, which needs GeographicLib and GEOS" OFF)

if(PIDFLO_GIT_URL)
  set(PIDFLO_BUILD_CHECK ${WITH_CHECK})
  include(FetchContent)
  FetchContent_Declare(pidflo GIT_REPOSITORY ${PIDFLO_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(pidflo)
elseif(WITH_CHECK)
  find_package(pidflo 0.1 REQUIRED COMPONENTS check)
else()
  find_package(pidflo 0.1 REQUIRED)
endif()

add_executable(to_json to_json.cpp)
target_link_libraries(to_json PRIVATE pidflo::codec)

if(WITH_CHECK)
  add_executable(locate locate.cpp)
  target_link_libraries(locate PRIVATE pidflo::check)
endif()
