#include "builders.hpp"

#include "carrier/unwrap/unwrap.hpp"
#include "text/saved_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "support/support.hpp"

namespace pidflo::carrier::testing {

using pidflo::testing::bytes;

void Scan::add(Payload payload) {
  findings.insert(findings.end(), payload.findings.begin(), payload.findings.end());
  if (payload.format) locations.push_back(std::move(payload));
}

Strings Scan::documents() const {
  Strings all;
  for (const Payload& payload : locations) all.push_back(payload.bytes);
  return all;
}

Frames Scan::frames() const {
  Frames all;
  for (const Payload& payload : locations) all.push_back(payload.frame.value_or(0));
  return all;
}

Strings Scan::rules() const { return pidflo::testing::rule_ids(findings); }

std::string Scan::messages() const {
  std::string all;
  for (const Finding& finding : findings) all += (all.empty() ? "" : "\n") + finding.message;
  return all;
}

namespace {

Sink sink_into(Scan& scan) {
  return [&scan](Payload payload) {
    scan.add(std::move(payload));
    return true;
  };
}

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

std::string tcp_header(unsigned from, unsigned to, std::uint32_t sequence,
                       std::uint32_t acknowledged, unsigned flags) {
  return big_endian(from, 2) + big_endian(to, 2) + big_endian(sequence, 4) +
         big_endian(acknowledged, 4) + big_endian(0x6000 | flags, 2) +
         bytes("ffff 0000 0000 01010101");
}

}  // namespace

Scan scan_text(std::string_view text) {
  Scan scan;
  Calls calls;
  unwrap_file(decode_saved_text(text), calls, sink_into(scan));
  return scan;
}

Scan scan_file(std::string file, std::size_t prefix, const Progress& progress) {
  const std::unique_ptr<std::FILE, CloseFile> stream(fmemopen(file.data(), file.size(), "r"));
  std::string start(prefix, '\0');
  start.resize(std::fread(start.data(), 1, prefix, stream.get()));
  Scan scan;
  scan_capture(stream.get(), start, {}, sink_into(scan), progress);
  return scan;
}

Scan scan_frames(const Strings& frames) { return scan_file(pcap(frames)); }

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string pidf(int latitude) {
  return fmt::format(
      "<?xml version=\"1.0\"?>\r\n"
      "<presence xmlns=\"urn:ietf:params:xml:ns:pidf\" entity=\"pres:a@example.com\">\r\n"
      "<tuple id=\"t\"><status><gp:geopriv xmlns:gp=\"urn:ietf:params:xml:ns:pidf:geopriv10\">\r\n"
      "<gp:location-info><Point xmlns=\"http://www.opengis.net/gml\"\r\n"
      " srsName=\"urn:ogc:def:crs:EPSG::4326\"><pos>{}.25 4.5</pos></Point>\r\n"
      "</gp:location-info><gp:usage-rules/></gp:geopriv></status></tuple>\r\n"
      "</presence>",
      latitude);
}

std::string message(std::string_view start_line, std::string_view headers, std::string_view body) {
  return fmt::format("{}\r\nVia: SIP/2.0/TCP 192.0.2.1\r\n{}Content-Length: {}\r\n\r\n{}",
                     start_line, headers, body.size(), body);
}

std::string pidf_part(std::string_view id, std::string_view document) {
  return fmt::format("{}Content-ID: <{}>\r\n\r\n{}", pidf_type, id, document);
}

std::string multipart(std::string_view boundary, const Strings& parts) {
  std::string body;
  for (const std::string& part : parts) body += fmt::format("--{}\r\n{}\r\n", boundary, part);
  return fmt::format("{}--{}--\r\n", body, boundary);
}

std::string invite(std::string_view document) {
  return message(invite_line,
                 "Geolocation: <cid:a@example.com>\r\nContent-Type: multipart/mixed;boundary=b\r\n",
                 multipart("b", {"Content-Type: application/sdp\r\n\r\nv=0\r\n",
                                 pidf_part("a@example.com", document)}));
}

std::string notify(std::string_view document) {
  return message("NOTIFY sip:b@example.com SIP/2.0", pidf_type, document);
}

std::string little_endian(std::uint64_t value, int width) {
  std::string field;
  for (int i = 0; i < width; ++i) field += static_cast<char>(value >> (8 * i));
  return field;
}

std::string big_endian(std::uint64_t value, int width) {
  std::string field = little_endian(value, width);
  std::ranges::reverse(field);
  return field;
}

std::string ethernet(unsigned type, std::string_view payload) {
  std::string frame = bytes("020000000002 020000000001") + big_endian(type, 2);
  frame += payload;
  frame.resize(std::max<std::size_t>(frame.size(), 60));
  return frame;
}

std::string ipv4(int protocol, std::string_view payload, unsigned id, unsigned fragment) {
  return bytes("4500") + big_endian(20 + payload.size(), 2) + big_endian(id, 2) +
         big_endian(fragment, 2) + big_endian(0x4000 | protocol, 2) +
         bytes("0000 c0000201 c0000202") + std::string(payload);
}

std::string ipv6(int next_header, std::string_view payload) {
  const std::string network = bytes("20010db8 00000000 00000000 000000");
  return bytes("60000000") + big_endian(payload.size(), 2) + big_endian(next_header << 8 | 64, 2) +
         network + '\x01' + network + '\x02' + std::string(payload);
}

std::string udp(unsigned port, std::string_view payload) {
  return big_endian(40000, 2) + big_endian(port, 2) + big_endian(8 + payload.size(), 2) +
         bytes("0000") + std::string(payload);
}

std::string udp_frame(unsigned port, std::string_view payload) {
  return ethernet(0x0800, ipv4(17, udp(port, payload)));
}

std::string tcp_frame(std::uint32_t sequence, std::string_view data, unsigned flags,
                      unsigned port) {
  return ethernet(0x0800, ipv4(6, tcp_header(port, 7777, sequence, 0, flags) + std::string(data)));
}

std::string ack_frame(std::uint32_t acknowledged) {
  std::string packet = ipv4(6, tcp_header(7777, 40000, 1, acknowledged, ack));
  std::swap(packet[15], packet[19]);
  return ethernet(0x0800, packet);
}

std::string pcap_record(std::string_view frame, std::size_t snap, unsigned seconds) {
  const std::string_view kept = frame.substr(0, snap);
  return little_endian(seconds, 8) + little_endian(kept.size(), 4) +
         little_endian(frame.size(), 4) + std::string(kept);
}

std::string pcap(const Strings& frames, int link_type, std::size_t snap) {
  std::string file = bytes("d4c3b2a1 0200 0400 00000000 00000000") + little_endian(snap, 4) +
                     little_endian(link_type, 4);
  for (const std::string& frame : frames) file += pcap_record(frame, snap);
  return file;
}

}  // namespace pidflo::carrier::testing
