#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <optional>
#include <string_view>

#include "carrier/log_pieces.hpp"
#include "carrier/payload.hpp"

// Finds the location objects in a file: a document, pasted text, messages or a packet capture.
// Decoding them is the codec's job.

namespace pidflo::carrier {

enum class Container {
  none,  ///< One document, or binary data.
  capture,
  text,  ///< Messages, a log, or any other text that may hold locations.
};

/// How much of an input `detect_container` wants.
inline constexpr std::size_t detection_bytes = std::size_t{64} << 10;

Container detect_container(std::string_view first_bytes);

struct Wanted {
  /// The format of a document. In a container, it picks the objects of one format.
  std::optional<Format> format;
  CallPolicy calls = {};
};

/// Scans a file that is no capture. There is a payload even if it only says that nothing was found.
void scan_file(std::string_view bytes, const Wanted& wanted, const Sink& sink);

/// Scans a text that is longer than any document, in bounded memory. `start` has been read of it.
void scan_log(std::string start, const ReadUpTo& read, const Wanted& wanted, const Sink& sink);

/// Scans a pcap or pcapng file in bounded memory, without seeking. `prefix` is what the caller has
/// already read from `file`. The file stays open; `ferror` tells a failed read from a short file.
void scan_capture(std::FILE* file, std::string_view prefix, const CallPolicy& policy,
                  const Sink& sink, const Progress& progress = {});

/// Passes on what is wanted of a container's payloads.
class Harvest {
 public:
  Harvest(const Wanted& wanted, const Sink& sink) : wanted_(wanted), sink_(sink) {}

  bool operator()(Payload payload);

  /// Whether there was a location, a reference to one, or an error that says why there is neither.
  bool found() const { return found_; }
  bool stopped() const { return stopped_; }

  /// Reports it if there was not. `container` is a noun, such as "capture".
  void finish(std::string_view container);

 private:
  const Wanted& wanted_;
  const Sink& sink_;
  bool found_ = false;
  bool stopped_ = false;
};

}  // namespace pidflo::carrier
