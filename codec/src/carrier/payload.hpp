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
  /// Whether its findings tell of a call or a location that is there, but is not read.
  bool tells_of_unread_call = false;
  /// Whether its message has matched its blocks of additional data with their providers.
  bool has_matched_providers = false;
};

/// A SIP call, or another exchange that conveys a location.
struct Call {
  std::string id;
  std::string from;
  std::string to;
  std::string answer = {};  ///< Its final status, if the file has one.
  /// Whether any rule applied: it has to do with location, or is held to the policy `emergency`.
  bool is_judged = false;
};

struct CallPolicy {
  bool emergency = false;                 ///< Whether to hold messages to the policy of that name.
  std::vector<std::string> numbers = {};  ///< Emergency numbers beside the usual ones.
  std::function<void(const Call&)> report = {};  ///< Told of each call once, after its messages.
};

/// Takes payloads in document order (RFC 5491 §3, rule 9), and returns false to stop the scan.
using Sink = std::function<bool(Payload)>;

/// Told how many bytes have been read, about once for each mebibyte.
using Progress = std::function<void(std::uint64_t)>;

}  // namespace pidflo::carrier
