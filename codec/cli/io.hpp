#pragma once

#include <cstdio>
#include <string>
#include <string_view>

#include "program/files.hpp"
#include "program/usage_error.hpp"

namespace pidflo::cli {

enum class ExitCode { success = 0, failed = 1, usage = 2 };

using pidflo::UsageError;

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
  File file_;
};

/// Writes to standard output if `path` is empty or "-". A file is replaced in one step, so a
/// failure leaves the old one. Throws `UsageError`.
void write_output(const std::string& path, std::string_view bytes);

/// What reports call the file.
inline std::string shown_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

bool is_terminal(std::FILE* stream);

/// Text that waits in a temporary file, so that a report of any length takes little memory.
class Spool {
 public:
  void append(std::string_view text);
  void copy_to_output();

 private:
  File file_;
};

}  // namespace pidflo::cli
