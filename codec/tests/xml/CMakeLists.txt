pidflo_add_test(xml_tests
  SOURCES detect_test.cpp doubt_test.cpp hostile_test.cpp read_test.cpp syntax_test.cpp
          write_test.cpp
  LIBRARIES LibXml2::LibXml2)
