if(NOT PIDFLO_BUILD_TOOLS)
  return()
endif()

# A program of its own, so that `./run threads` builds little.
pidflo_add_test(threads_test SOURCES threads_test.cpp LIBRARIES pidflo_check)
