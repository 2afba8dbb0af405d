#include "carrier/capture/report.hpp"

#include "carrier/message/message.hpp"
#include "model/findings.hpp"
#include "model/rules/carrier.hpp"

namespace pidflo::carrier {
namespace {

struct BlindSpot {
  const Rule& rule;
  std::string_view text;
};

BlindSpot describe(Blind kind) {
  const Rule& incomplete = carrier_rules["capture-incomplete"];
  const Rule& unread = carrier_rules["capture-unread"];
  switch (kind) {
    case Blind::link_type:
      return {carrier_rules["capture-format"], "a frame has a link type that is not read"};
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
      return {unread, "the snap length cut a frame short"};
    case Blind::lost_fragments:
      return {unread, "the first fragment of an IP datagram is missing"};
    case Blind::tls:
      return {unread, "a sender encrypts with TLS, so any location that it sends is not read"};
    case Blind::ipsec:
      return {unread, "a packet is sealed with IPsec, so any location in it is not read"};
    case Blind::sctp:
      return {unread, "SCTP carries SIP, which is not read"};
    case Blind::http2:
      return {unread, "a connection uses HTTP/2, which is not read"};
    case Blind::websocket:
      return {unread, "a connection changes to WebSocket, whose masked frames are not read"};
    case Blind::tunnel:
      break;
  }
  return {unread, "a packet carries SIP or a location inside a protocol that is not read"};
}

}  // namespace

void Report::add(Payload payload, std::uint64_t frame) {
  payload.frame = frame;
  send(std::move(payload));
}

void Report::count(Blind kind, std::uint64_t frame) {
  Tally& tally = tallies_.try_emplace(kind, Tally{frame}).first->second;
  tally.first_frame = std::min(tally.first_frame, frame);
  ++tally.count;
}

bool Report::add_message(const Message& message, std::uint64_t frame, std::string_view why_cut) {
  if (message.start.status == "101" && message.head.token("Upgrade") == "websocket") {
    count(Blind::websocket, frame);
  }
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
  for (const auto& [kind, tally] : tallies_) {
    const BlindSpot spot = describe(kind);
    Findings findings;
    findings.add(spot.rule, {}, "{}{}", spot.text,
                 tally.count > 1 ? fmt::format(" (the first of {})", tally.count) : "");
    add({.findings = std::move(findings.list())}, tally.first_frame);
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
