find_package(PkgConfig REQUIRED)
pkg_check_modules(PCAP REQUIRED IMPORTED_TARGET GLOBAL libpcap)

add_library(pidflo_carrier STATIC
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
  capture/tcp.cpp
  container.cpp
  document.cpp
  message/body.cpp
  message/emergency_call.cpp
  message/encodings.cpp
  message/framing.cpp
  message/geolocation.cpp
  message/head.cpp
  message/message.cpp
  message/multipart.cpp
  message/start_line.cpp
  message/xml_sniff.cpp
  unwrap/damage.cpp
  unwrap/enclosures.cpp
  unwrap/escapes.cpp
  unwrap/landmarks.cpp
  unwrap/line_wrapping.cpp
  unwrap/prefix.cpp
  unwrap/tags.cpp
  unwrap/unwrap.cpp
  unwrap/writers.cpp
  unwrap/xml_islands.cpp)
pidflo_configure(pidflo_carrier)
target_link_libraries(pidflo_carrier PUBLIC pidflo::codec PRIVATE fmt::fmt PkgConfig::PCAP)
pidflo_layer(carrier OF pidflo_carrier USES internal::policy)
