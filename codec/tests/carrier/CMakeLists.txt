pidflo_add_test(carrier_test
  SOURCES
    builders.cpp
    capture_file_test.cpp
    field_samples_test.cpp
    geolocation_test.cpp
    grammar_test.cpp
    message_test.cpp
    mime_test.cpp
    packet_test.cpp
    saved_text_test.cpp
    tcp_test.cpp
    unwrap_test.cpp
  LIBRARIES pidflo_carrier)
