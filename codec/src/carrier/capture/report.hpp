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
  tls,
  ipsec,
  sctp,
  http2,
  websocket,
  tunnel,
};

/// Where the parts of a capture scan send what they find.
class Report {
 public:
  Report(MessageOptions options, const Sink& sink) : options_(options), sink_(sink) {}

  bool stopped() const { return stopped_; }

  void add(Payload payload, std::uint64_t frame);
  void count(Blind kind, std::uint64_t frame);
  void saw_frame(std::uint64_t frame) { last_frame_ = frame; }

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
  std::map<Blind, Tally> tallies_;
};

}  // namespace pidflo::carrier
