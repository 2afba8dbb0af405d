cmake_minimum_required(VERSION 3.25)
project(to_json LANGUAGES CXX)

if(PIDFLO_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(pidflo GIT_REPOSITORY ${PIDFLO_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(pidflo)
else()
  find_package(pidflo 0.1 REQUIRED)
endif()

add_executable(to_json to_json.cpp)
target_link_libraries(to_json PRIVATE pidflo::codec)
