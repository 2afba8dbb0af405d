target_sources(pidflo_codec PRIVATE
  dhcp.cpp
  extent.cpp
  lci.cpp
  lci_reader.cpp
  lci_writer.cpp
  lldp.cpp
  payload_reader.cpp
  payload_writer.cpp)
