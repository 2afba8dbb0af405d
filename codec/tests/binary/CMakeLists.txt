pidflo_add_test(binary_test SOURCES
  box_test.cpp
  byte_reader_test.cpp
  descriptor_test.cpp
  dhcp_test.cpp
  helpers.cpp
  lldp_test.cpp
  tlv_read_test.cpp
  tlv_write_test.cpp
  trace_test.cpp
  tshark_test.cpp)
