#pragma once

#include "carrier/capture/capture_file.hpp"

// libpcap gives up on a pcapng file whose interfaces differ in link type or snap length, which is
// what Wireshark writes when it captures on several or merges two files.

namespace pidflo::carrier {

inline constexpr std::string_view pcapng_magic = "\n\r\r\n";

bool starts_pcapng_section(std::string_view bytes);

std::optional<std::string> read_pcapng(CaptureInput& input, const FrameSink& sink);

}  // namespace pidflo::carrier
