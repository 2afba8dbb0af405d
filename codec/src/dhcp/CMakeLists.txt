pidflo_codec_layer(dhcp USES internal::tlv SOURCES
  bare_value.cpp
  dhcp.cpp
  extent.cpp
  lci.cpp
  lci_reader.cpp
  lci_writer.cpp
  lldp.cpp
  payload_reader.cpp
  payload_writer.cpp)
