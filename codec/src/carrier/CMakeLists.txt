find_package(PkgConfig REQUIRED)
pkg_check_modules(PCAP REQUIRED IMPORTED_TARGET GLOBAL libpcap)

add_library(pidflo_carrier STATIC configuration.cpp container.cpp log_pieces.cpp)
pidflo_configure(pidflo_carrier)
target_link_libraries(pidflo_carrier PUBLIC pidflo::codec PRIVATE fmt::fmt PkgConfig::PCAP)

pidflo_object_layer(pidflo_carrier message
  BASE .. PATHS carrier/lines.hpp carrier/payload.hpp carrier/message
  USES internal::policy pidflo::codec SOURCES
  message/body.cpp
  message/calls.cpp
  message/changes.cpp
  message/conveyed.cpp
  message/emergency_call.cpp
  message/encodings.cpp
  message/framing.cpp
  message/geolocation.cpp
  message/head.cpp
  message/message.cpp
  message/multipart.cpp
  message/start_line.cpp
  message/tags.cpp
  message/xml_sniff.cpp)
pidflo_object_layer(pidflo_carrier capture BASE .. PATHS carrier/capture
  USES internal::message PRIVATE PkgConfig::PCAP SOURCES
  capture/bare_frame.cpp
  capture/capture_file.cpp
  capture/dissector.cpp
  capture/exported_pdus.cpp
  capture/fragments.cpp
  capture/lan_options.cpp
  capture/link_layer.cpp
  capture/message_stream.cpp
  capture/pcapng.cpp
  capture/report.cpp
  capture/tcp.cpp)
pidflo_object_layer(pidflo_carrier unwrap BASE .. PATHS carrier/document.hpp carrier/unwrap
  USES internal::capture SOURCES
  document.cpp
  unwrap/damage.cpp
  unwrap/enclosures.cpp
  unwrap/escapes.cpp
  unwrap/evidence.cpp
  unwrap/line_wrapping.cpp
  unwrap/prefix.cpp
  unwrap/unwrap.cpp
  unwrap/xml_islands.cpp)
pidflo_layer(carrier OF pidflo_carrier BASE ..
  PATHS carrier/configuration.hpp carrier/container.hpp carrier/log_pieces.hpp
  USES internal::unwrap)
