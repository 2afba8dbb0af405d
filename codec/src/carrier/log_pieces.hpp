#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace pidflo::carrier {

/// Appends to `bytes` until it is `size` long or the file ends.
using ReadUpTo = std::function<void(std::size_t size, std::string& bytes)>;

/// Reads a long log in pieces that are cut between its messages, as UTF-8.
class LogPieces {
 public:
  /// `start` is what has been read of the file.
  LogPieces(std::string start, const ReadUpTo& read);

  /// Empty at the end. It is valid until the next call.
  std::string_view next();

  /// The line of the file on which the last piece starts.
  std::uint32_t first_line() const { return line_; }

 private:
  bool read_more();

  const ReadUpTo& read_;
  std::string undecoded_;
  std::string sign_;  ///< Put before each block, so that it is decoded like the first.
  std::string text_;
  std::size_t handed_out_ = 0;
  std::uint32_t line_ = 1;
};

}  // namespace pidflo::carrier
