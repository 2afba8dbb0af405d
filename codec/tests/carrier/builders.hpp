#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "carrier/container.hpp"

// Builds messages and captures from the layouts in their RFCs, and gathers what a scan finds.

namespace pidflo::carrier::testing {

using Strings = std::vector<std::string>;
using Frames = std::vector<std::uint64_t>;

struct Scan {
  std::vector<Payload> locations;  ///< The payloads that have a format.
  std::vector<Finding> findings;   ///< Of all payloads.

  void add(Payload payload);
  Strings documents() const;
  Frames frames() const;
  Strings rules() const;
  std::string messages() const;
};

Scan scan_text(std::string_view text);

/// Reads the first `prefix` bytes before the scan starts, as a caller does to detect the file.
Scan scan_file(std::string file, std::size_t prefix = 0, const Progress& progress = {});

/// Scans Ethernet frames.
Scan scan_frames(const Strings& frames);

std::string replaced(std::string text, std::string_view from, std::string_view to);

/// Seven lines, told from other documents by their latitude.
std::string pidf(int latitude = 51);

inline constexpr std::string_view invite_line = "INVITE urn:service:sos SIP/2.0";
inline const std::string pidf_type = "Content-Type: application/pidf+xml\r\n";

/// Adds Via, the right Content-Length and the empty line to `headers`.
std::string message(std::string_view start_line, std::string_view headers, std::string_view body);
std::string pidf_part(std::string_view id, std::string_view document);
std::string multipart(std::string_view boundary, const Strings& parts);

/// Faultless messages that carry `document`.
std::string invite(std::string_view document = pidf());
std::string notify(std::string_view document = pidf());

std::string big_endian(std::uint64_t value, int width);
std::string little_endian(std::uint64_t value, int width);

std::string ethernet(unsigned type, std::string_view payload);
std::string ipv4(int protocol, std::string_view payload, unsigned id = 0, unsigned fragment = 0);
std::string ipv6(int next_header, std::string_view payload);
std::string udp(unsigned port, std::string_view payload);
std::string udp_frame(unsigned port, std::string_view payload);

enum TcpFlags : unsigned { fin = 1, syn = 2, reset = 4, ack = 16 };
std::string tcp_frame(std::uint32_t sequence, std::string_view data, unsigned flags = 0,
                      unsigned port = 40000);

/// The peer's acknowledgement on the connection that `tcp_frame` uses by default.
std::string ack_frame(std::uint32_t acknowledged);

std::string pcap_record(std::string_view frame, std::size_t snap = 262144, unsigned seconds = 0);
std::string pcap(const Strings& frames, int link_type = 1, std::size_t snap = 262144);

}  // namespace pidflo::carrier::testing
