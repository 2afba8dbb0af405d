#include "carrier/capture/report.hpp"

#include "carrier/message/message.hpp"
#include "model/findings.hpp"
#include "model/rules/carrier.hpp"

namespace pidflo::carrier {
namespace {

struct BlindSpot {
  const Rule& rule;
  std::string_view text;  ///< With {} for the protocol.
  std::string_view mend = {};
};

BlindSpot describe(Blind kind) {
  const Rule& incomplete = carrier_rules["capture-incomplete"];
  const Rule& unread = carrier_rules["capture-unread"];
  const Rule& opaque = carrier_rules["capture-opaque"];
  constexpr std::string_view decrypt =
      "with the keys, run tshark -r FILE -o tls.keylog_file:KEYS -U 'OSI layer 7' -w plain.pcapng";
  constexpr std::string_view exported =
      "check what tshark -r FILE -U 'OSI layer 7' -w plain.pcapng writes";
  switch (kind) {
    case Blind::link_type:
      return {unread, "a frame has the link type {}, which is not read", exported};
    case Blind::cut_message:
      return {incomplete, "a message is cut short before it shows whether it has a location"};
    case Blind::stream_gap:
      return {incomplete, "bytes of a SIP or HTTP connection are missing from the capture"};
    case Blind::bad_fragments:
      return {incomplete, "IP fragments contradict each other, and are not joined"};
    case Blind::bad_checksum:
      return {incomplete,
              "joined fragments fail their UDP checksum, so they may not belong together"};
    case Blind::snapped:
      return {opaque, "the snap length cut a frame short", incomplete.mend};
    case Blind::lost_fragments:
      return {unread, "the first fragment of an IP datagram of text is missing", incomplete.mend};
    case Blind::sealed_sip:
      return {unread, "a connection on a port of SIP uses {}, so its calls are not read", decrypt};
    case Blind::ipsec:
      return {unread, "a packet is sealed with IPsec, so any call in it is not read",
              "give Wireshark the keys, and use tshark -r FILE -U 'OSI layer 7' -w plain.pcapng"};
    case Blind::sip_transport:
      return {unread, "{} carries SIP, which is not read there", exported};
    case Blind::radius:
      return {unread, "RADIUS carries a location (RFC 5580), which is not read there",
              "tshark -r FILE -V -Y radius shows its attributes"};
    case Blind::tunnel:
      return {unread, "{} carries SIP or a location, which is not read there", exported};
    case Blind::opaque:
      break;
  }
  return {opaque, "{} is not read; nothing shows that it has to do with a call"};
}

}  // namespace

void Report::add(Payload payload, std::uint64_t frame) {
  payload.frame = frame;
  send(std::move(payload));
}

void Report::count(Blind kind, std::uint64_t frame, std::string protocol) {
  constexpr std::size_t most_protocols = 64;
  std::pair key(kind, std::move(protocol));
  if (tallies_.size() > most_protocols && !tallies_.contains(key)) key.second = "another protocol";
  Tally& tally = tallies_.try_emplace(std::move(key), Tally{frame}).first->second;
  tally.first_frame = std::min(tally.first_frame, frame);
  ++tally.count;
}

bool Report::add_message(const Message& message, std::uint64_t frame, std::string_view why_cut) {
  std::vector<Payload> payloads = read_message(message, options_, {}, why_cut);
  if (payloads.empty() && message.ending == Ending::cut && may_hold_location(message)) {
    count(Blind::cut_message, frame);
  }
  for (Payload& payload : payloads) add(std::move(payload), frame);
  return !payloads.empty();
}

void Report::add_datagram(Packet packet, std::uint64_t frame) {
  const Ending ending = packet.missing > 0 ? Ending::cut : Ending::closed;
  for (std::string_view rest = packet.bytes; const auto start = find_start_line(rest);) {
    const Message message = frame_message(rest, *start, ending);
    add_message(message, frame, "the rest of its datagram is missing from the capture");
    rest.remove_prefix(start->offset + message.text.size());
  }
}

void Report::finish(const std::optional<std::string>& fault) {
  for (const auto& [key, tally] : tallies_) {
    const BlindSpot spot = describe(key.first);
    Findings findings;
    findings.add(spot.rule, {}, "{}{}", fmt::format(fmt::runtime(spot.text), key.second),
                 tally.count > 1 ? fmt::format(" (the first of {})", tally.count) : "");
    if (!spot.mend.empty()) findings.advise(std::string(spot.mend));
    const bool is_seen = key.first == Blind::sip_transport || key.first == Blind::radius;
    add({.findings = std::move(findings.list()), .tells_of_unread_call = is_seen},
        tally.first_frame);
  }
  if (!fault) return;
  Findings findings;
  findings.add(carrier_rules["capture-format"], {}, "the capture cannot be read{}: {}",
               last_frame_ > 0 ? fmt::format(" past frame {}", last_frame_) : "", *fault);
  Payload payload{.findings = std::move(findings.list())};
  if (last_frame_ > 0) payload.frame = last_frame_ + 1;
  send(std::move(payload));
}

}  // namespace pidflo::carrier
