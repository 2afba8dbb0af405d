#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <optional>
#include <string_view>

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

/// Scans a file that is no capture. `from` names the format of a document, and in a container picks
/// the objects of one format. There is a payload even if it only says that nothing was found.
void scan_file(std::string_view bytes, std::optional<Format> from, const Sink& sink);

/// Told how many bytes have been read, about once for each mebibyte.
using Progress = std::function<void(std::uint64_t)>;

/// Scans a pcap or pcapng file in bounded memory, without seeking. `prefix` is what the caller has
/// already read from `file`. The file stays open; `ferror` tells a failed read from a short file.
void scan_capture(std::FILE* file, std::string_view prefix, const Sink& sink,
                  const Progress& progress = {});

/// Passes on the payloads of a container that have the format `from`, or none.
class Harvest {
 public:
  Harvest(std::optional<Format> from, const Sink& sink) : from_(from), sink_(sink) {}

  bool operator()(Payload payload);

  /// Whether there was a location, a reference to one, or an error that says why there is neither.
  bool found() const { return found_; }
  bool stopped() const { return stopped_; }

  /// Reports it if there was not. `container` is a noun, such as "capture".
  void finish(std::string_view container);

 private:
  std::optional<Format> from_;
  const Sink& sink_;
  bool found_ = false;
  bool stopped_ = false;
};

}  // namespace pidflo::carrier
