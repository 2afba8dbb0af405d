#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "carrier/message/head.hpp"
#include "carrier/message/start_line.hpp"

// Finds where a message ends. An HTTP or SIP parser trusts Content-Length, as it must to be safe;
// here the length is one of the things on trial, so the content has the last word.

namespace pidflo::carrier {

/// Why the text ends where it does.
enum class Ending {
  open,    ///< More may come.
  closed,  ///< The sender ended the datagram or the connection.
  cut,     ///< What follows was not captured.
  saved,   ///< It is a file, which may have had its line ends changed and log lines added.
};

struct Message {
  StartLine start;
  Head head;
  std::string_view text;  ///< From the start line to the end of the body.
  std::string_view body;
  std::optional<std::string> joined_chunks;
  std::optional<std::size_t> declared_size;  ///< Of the body.
  std::string length_fault;                  ///< What is wrong with the framing, if anything.
  Ending ending = Ending::closed;            ///< `open` or `cut` only if the message is not whole.
  bool is_from_stream = false;
  /// By a log that dropped empty lines or the end, so that its syntax and length cannot be judged.
  bool is_damaged = false;

  std::string_view content() const { return joined_chunks ? *joined_chunks : body; }

  /// How many more bytes the head promises.
  std::size_t missing() const {
    return declared_size && *declared_size > body.size() ? *declared_size - body.size() : 0;
  }
};

/// Reads the message at `start.offset`.
Message frame_message(std::string_view text, const StartLine& start, Ending ending);

/// False once enough of a message has been seen to tell that the rest is something else.
bool may_hold_location(const Message& message);

}  // namespace pidflo::carrier
