pidflo_add_test(polk_test SOURCES read_test.cpp write_test.cpp)
