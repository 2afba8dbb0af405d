#pragma once

#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace pidflo::cli {

enum class ExitCode { success = 0, failed = 1, usage = 2 };

/// A fault of the command line or of a file, as opposed to one in the data.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A file to read, where "-" is standard input. Its methods throw `UsageError`.
class InputFile {
 public:
  explicit InputFile(std::string path);

  /// Appends to `bytes` until it is `size` long or the file ends.
  void read_up_to(std::size_t size, std::string& bytes);

  void throw_if_failed() const;
  std::FILE* handle() const { return file_.get(); }

 private:
  std::string path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

/// Writes to standard output if `path` is empty or "-". A file is replaced in one step, so a
/// failure leaves the old one. Throws `UsageError`.
void write_output(const std::string& path, std::string_view bytes);

bool is_terminal(std::FILE* stream);

/// Text that waits in a temporary file, so that a report of any length takes little memory.
class Spool {
 public:
  void append(std::string_view text);
  void copy_to_output();

 private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, nullptr};
};

}  // namespace pidflo::cli
