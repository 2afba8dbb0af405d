add_library(pidflo_fuzzing STATIC campaign.cpp input_pool.cpp oracle.cpp)
pidflo_configure(pidflo_fuzzing)
target_link_libraries(pidflo_fuzzing PUBLIC pidflo_conformance pidflo_mutators)
pidflo_layer(fuzzing OF pidflo_fuzzing)
