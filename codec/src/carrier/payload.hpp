#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "pidflo/finding.hpp"
#include "pidflo/format.hpp"

namespace pidflo::carrier {

/// One location object, or, without a format, findings about its container alone.
struct Payload {
  /// In a capture, the frame that completed it, counted from 1.
  std::optional<std::uint64_t> frame;
  /// Printable, such as "SIP INVITE, part 2 <a@example.com>". Empty for the file as a whole.
  std::string label;
  /// For each line of `bytes`, its line in the file. Empty in a capture, and for an encoded body.
  std::vector<std::uint32_t> lines;
  std::optional<Format> format;
  /// An XML document, or whole DHCP options or LLDP TLVs with their headers.
  std::string bytes;
  /// About the container. A line here is already a line of the file.
  std::vector<Finding> findings;
  /// Whether the file is this object and nothing else, so that its lines are the file's.
  bool is_whole_file = false;
};

/// Whether a scan also holds SIP messages to the policy `emergency`.
enum class CallPolicy : std::uint8_t { none, emergency };

/// Takes payloads in document order (RFC 5491 §3, rule 9), and returns false to stop the scan.
using Sink = std::function<bool(Payload)>;

/// Told how many bytes have been read, about once for each mebibyte.
using Progress = std::function<void(std::uint64_t)>;

}  // namespace pidflo::carrier
