#pragma once

#include "carrier/capture/capture_file.hpp"
#include "carrier/capture/exported_pdus.hpp"
#include "carrier/capture/fragments.hpp"
#include "carrier/capture/link_layer.hpp"
#include "carrier/capture/tcp.hpp"

namespace pidflo::carrier {

/// Follows each frame down to the protocols that carry location. It ignores a frame's checksums,
/// since a capture on the sender is taken before the network card fills them in.
class Dissector {
 public:
  explicit Dissector(Report& report)
      : report_(report), fragments_(report), tcp_(report), pdus_(report) {}

  void add(const Frame& frame);

  /// For a frame whose link layer is already stripped.
  void read_network(const NetworkPacket& network, std::uint64_t frame);

  /// Gives what there is of everything unfinished.
  void finish();

 private:
  void pass_over(Packet packet, std::uint64_t frame, const std::function<std::string()>& name);
  void read_exported(Packet packet, std::uint64_t frame);
  void read_ipv4(Packet packet, std::uint64_t frame);
  void read_ipv6(Packet packet, std::uint64_t frame);
  void read_fragment(const Fragment& fragment);
  void read_transport(IpPayload payload);
  void read_protocol(const IpPayload& payload);
  void read_udp(const IpPayload& payload);
  void report_all(std::vector<Payload> payloads, std::uint64_t frame);

  Report& report_;
  Fragments fragments_;
  TcpFlows tcp_;
  ExportedPdus pdus_;
  std::int64_t seconds_ = 0;
  int depth_ = 0;
};

}  // namespace pidflo::carrier
