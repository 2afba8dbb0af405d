#pragma once

#include <filesystem>
#include <string>
#include <string_view>

// Each function throws `UsageError`, naming the file and the cause.

namespace pidflo::conformance {

/// The file as UTF-8, whichever Unicode encoding it was saved in.
std::string read_text_file(const std::filesystem::path& path);

/// Creates any missing folders.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Fails now if `write_file` would fail later, and leaves an existing file as it is.
void require_writable(const std::filesystem::path& path);

/// Writes to standard output.
void print(std::string_view text);

}  // namespace pidflo::conformance
