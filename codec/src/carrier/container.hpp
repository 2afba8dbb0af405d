#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"
#include "pidflo/finding.hpp"

// Finds the location objects in SIP and HTTP messages, MIME bodies and packet captures. Decoding
// them is the codec's job.

namespace pidflo::carrier {

enum class Container { none, capture, message };

/// How much of an input `detect_container` wants. A saved trace may start with lines of log.
inline constexpr std::size_t detection_bytes = std::size_t{64} << 10;

Container detect_container(std::string_view first_bytes);

/// One location object, or, without a format, findings about its container alone.
struct Payload {
  /// In a capture, the frame that completed it, counted from 1.
  std::optional<std::uint64_t> frame;
  /// Printable, such as "SIP INVITE, part 2 <a@example.com>". Empty for the file as a whole.
  std::string label;
  /// The line of a message file on which `bytes` start. 0 in a capture, and for an encoded body.
  std::uint32_t first_line = 0;
  std::optional<Format> format;
  /// An XML document, or whole DHCP options or LLDP TLVs with their headers.
  std::string bytes;
  /// About the container. A line here is already a line of the file.
  std::vector<Finding> findings;
};

/// Takes payloads in document order (RFC 5491 §3, rule 9), and returns false to stop the scan.
using Sink = std::function<bool(Payload)>;

/// Told how many bytes have been read, about once for each mebibyte.
using Progress = std::function<void(std::uint64_t)>;

/// Scans a saved message, a trace of several, or a bare MIME body.
void scan_message(std::string_view text, const Sink& sink);

/// Scans a pcap or pcapng file in bounded memory, without seeking. `prefix` is what the caller has
/// already read from `file`. The file stays open; `ferror` tells a failed read from a short file.
void scan_capture(std::FILE* file, std::string_view prefix, const Sink& sink,
                  const Progress& progress = {});

}  // namespace pidflo::carrier
