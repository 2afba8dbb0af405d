#pragma once

#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

// Each function throws `UsageError`, naming the file and the cause.

namespace pidflo {

struct CloseUnlessStandardInput {
  void operator()(std::FILE* file) const;
};
using File = std::unique_ptr<std::FILE, CloseUnlessStandardInput>;

/// Throws "cannot `action` `path`", with the cause that `errno` holds.
[[noreturn]] void fail_to(std::string_view action, const std::filesystem::path& path);

/// Appends to `bytes` until it is `size` long or the file ends.
void read_up_to(std::FILE* file, std::size_t size, std::string& bytes,
                const std::filesystem::path& path);

void write_all(std::FILE* file, std::string_view bytes, const std::filesystem::path& path);

/// The file as UTF-8, whichever Unicode encoding it was saved in.
std::string read_text_file(const std::filesystem::path& path);

/// A failure shows when the file is written.
void create_folders_for(const std::filesystem::path& path);

/// Writes in place, and creates any missing folders.
void write_file(const std::filesystem::path& path, std::string_view bytes);

using Sink = std::function<void(std::string_view)>;
/// Gives a sink the content of a file, piece by piece.
using Producer = std::function<void(const Sink&)>;

/// Replaces the file in one step, so that a failure leaves the old one. A device, a pipe or an open
/// stream such as /dev/stdout is appended to.
void replace_file(const std::filesystem::path& path, const Producer& produce);
void replace_file(const std::filesystem::path& path, std::string_view bytes);

/// Whether `replace_file` would do away with content.
bool would_replace(const std::filesystem::path& path);

/// Fails now if `write_file` would fail later, and leaves an existing file as it is.
void require_writable(const std::filesystem::path& path);

/// Writes to standard output at once.
void print(std::string_view text);

}  // namespace pidflo
