#pragma once

#include <cstdint>
#include <cstdio>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "carrier/payload.hpp"

namespace pidflo::carrier {

struct Frame {
  std::uint64_t number;  ///< From 1, as Wireshark counts.
  std::int64_t seconds;
  int link_type;
  std::string_view bytes;
  std::size_t missing;  ///< What the snap length cut off.
};

/// Returns false to stop.
using FrameSink = std::function<bool(const Frame&)>;

/// The bytes that the caller has already read, then the rest of the file.
class CaptureInput {
 public:
  CaptureInput(std::FILE* file, std::string_view prefix, const Progress& progress);
  CaptureInput(const CaptureInput&) = delete;
  CaptureInput& operator=(const CaptureInput&) = delete;

  std::string_view magic() const { return std::string_view(start_).substr(0, 4); }

  /// Reads less than `size` only at the end.
  std::size_t read(char* buffer, std::size_t size);

 private:
  std::FILE* file_;
  const Progress& progress_;
  std::string start_;
  std::string_view unread_start_;
  std::uint64_t position_ = 0;
};

bool is_capture(std::string_view first_bytes);

/// Hands over each frame of a pcap or pcapng file. Returns what kept it from reaching the end.
std::optional<std::string> read_frames(CaptureInput& input, const FrameSink& sink);

}  // namespace pidflo::carrier
