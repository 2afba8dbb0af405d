#pragma once

#include <optional>
#include <string_view>

#include "carrier/message/message.hpp"

// Input that is one location object, if it is any.

namespace pidflo::carrier {

/// Whether text is evidently meant as the JSON model, and not as JSON of some other kind.
bool is_json_model(std::string_view text);

/// Whether text is the hex of several packets or messages, as `tshark -T fields` prints them.
bool has_a_packet_on_each_line(std::string_view text);

/// A file as one object, in the format `from` or else the one that is detected.
Payload whole_file(std::string_view bytes, std::optional<Format> from);

/// The same for the bytes that a file of hex stands for.
Payload whole_bytes(std::string_view bytes, std::optional<Format> from);

/// Passes on the locations in bytes from a log, if they are a packet or a usable location.
void scan_embedded_bytes(std::string_view bytes, bool is_dump, MessageOptions options,
                         const Sink& sink);

}  // namespace pidflo::carrier
