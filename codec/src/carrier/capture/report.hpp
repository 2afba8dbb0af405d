#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "carrier/capture/packet.hpp"
#include "carrier/message/framing.hpp"
#include "carrier/message/message.hpp"

namespace pidflo::carrier {

/// What may hide a location without showing one. There can be millions, so each kind is counted
/// and reported once.
enum class Blind {
  link_type,
  cut_message,
  stream_gap,
  bad_fragments,
  bad_checksum,
  snapped,
  lost_fragments,
  // These carry calls or locations.
  sealed_sip,
  ipsec,
  sip_transport,
  radius,
  tunnel,
  // Nothing shows that these do.
  opaque,
};

/// Where the parts of a capture scan send what they find.
class Report {
 public:
  Report(MessageOptions options, const Sink& sink) : options_(options), sink_(sink) {}

  bool stopped() const { return stopped_; }

  void add(Payload payload, std::uint64_t frame);
  /// `protocol` is the name that the finding gives it.
  void count(Blind kind, std::uint64_t frame, std::string protocol = {});
  void saw_frame(std::uint64_t frame) { last_frame_ = frame; }

  /// The messages that follow came in a packet with these addresses and ports.
  void saw_packet(const Addresses& addresses, std::uint32_t ports) {
    options_.calls.set_hosts(addresses.source, addresses.destination);
    ports_ = ports;
  }

  /// Whether that packet has a port on which SIP is usual: 5060 and the few after it.
  bool is_on_sip_port() const {
    const auto is_usual = [](std::uint32_t port) { return port >= 5060 && port <= 5089; };
    return is_usual(ports_ >> 16) || is_usual(ports_ & 0xffff);
  }

  /// Returns whether the message had to do with location.
  bool add_message(const Message& message, std::uint64_t frame, std::string_view why_cut);

  /// Reads the messages of a datagram.
  void add_datagram(Packet packet, std::uint64_t frame);

  /// Reports the counts, and what kept the file from being read to its end.
  void finish(const std::optional<std::string>& fault);

 private:
  struct Tally {
    std::uint64_t first_frame;
    std::uint64_t count = 0;
  };

  void send(Payload payload) { stopped_ = stopped_ || !sink_(std::move(payload)); }

  MessageOptions options_;
  const Sink& sink_;
  bool stopped_ = false;
  std::uint64_t last_frame_ = 0;
  std::uint32_t ports_ = 0;
  std::map<std::pair<Blind, std::string>, Tally> tallies_;
};

}  // namespace pidflo::carrier
