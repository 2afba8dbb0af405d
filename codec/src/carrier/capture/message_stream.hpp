#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "carrier/capture/report.hpp"

namespace pidflo::carrier {

/// Finds the SIP and HTTP messages in bytes that arrive in order. It looks for a start line rather
/// than expecting one, so it needs neither a known port nor the start of the connection.
class MessageStream {
 public:
  void add(std::string_view bytes, std::uint64_t frame, Report& report);

  /// What is new in bytes that may start again at the beginning of the unfinished message.
  std::string_view without_repeat(std::string_view bytes) const {
    return bytes.substr(bytes.starts_with(buffer_) ? buffer_.size() : 0);
  }

  /// Passes over bytes that were not captured. What comes before and after is never joined.
  void skip(std::size_t count, std::uint64_t frame, Report& report);

  /// The sender has finished.
  void close(Report& report) { read(Ending::closed, {}, report); }

  /// Gives what there is of an unfinished message.
  void cut(std::string_view why, Report& report) { read(Ending::cut, why, report); }

  std::size_t memory() const { return buffer_.capacity() + marks_.capacity() * sizeof(Mark); }

 private:
  /// Which frame brought the bytes up to `end`.
  struct Mark {
    std::size_t end;
    std::uint64_t frame;
  };

  /// Returns whether a message was cut.
  bool read(Ending ending, std::string_view why_cut, Report& report);
  void change_to_websocket(bool carries_sip, std::uint64_t frame, Report& report);
  bool await_rest(Message& message, std::size_t available);
  void pass_over(std::size_t from, std::size_t to, Report& report);
  std::uint64_t frame_of(std::size_t from, std::size_t to) const;
  void discard(std::size_t count);

  std::string buffer_;
  std::vector<Mark> marks_;
  std::size_t wanted_ = 0;    ///< The size at which the buffer is worth reading again.
  std::size_t unwanted_ = 0;  ///< What is still to come of a body that holds no location.
  bool has_messages_ = false;
  bool stray_reported_ = false;
  bool identified_ = false;
  bool is_sip_over_websocket_ = false;
};

}  // namespace pidflo::carrier
