pidflo_add_test(fuzz_test
  SOURCES command_test.cpp kit_test.cpp losses_test.cpp mutator_test.cpp oracle_test.cpp
          ../kit/kit.cpp
  LIBRARIES pidflo_codec_targets pidflo_mutators pidflo::fuzz
  PROGRAMS pidflo-conform pidflo-mutant)
pidflo_add_test(wrappings_test SOURCES wrappings_test.cpp LIBRARIES pidflo_carrier_targets)

if(PIDFLO_BUILD_FUZZERS)
  add_subdirectory(../example example)
  add_test(NAME fuzz.example COMMAND civic_oracle_fuzzer -seed=5491 -runs=3000)
endif()
