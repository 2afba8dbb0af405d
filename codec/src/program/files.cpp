#include "program/files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "program/usage_error.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"

namespace pidflo {
namespace {

namespace fs = std::filesystem;

bool try_to_write(std::FILE* file, std::string_view bytes) {
  return bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
}

bool try_to_save(const fs::path& path, const char* mode, std::string_view bytes) {
  std::FILE* file = std::fopen(path.c_str(), mode);
  if (file == nullptr) return false;
  const bool written = try_to_write(file, bytes);
  return std::fclose(file) == 0 && written;
}

void save_with_folders(const fs::path& path, const char* mode, std::string_view bytes) {
  std::error_code reported_by_fopen;
  fs::create_directories(path.parent_path(), reported_by_fopen);
  if (!try_to_save(path, mode, bytes)) fail_to("write", path);
}

}  // namespace

void CloseUnlessStandardInput::operator()(std::FILE* file) const {
  if (file != stdin) std::fclose(file);
}

void fail_to(std::string_view action, const fs::path& path) {
  const std::string cause = std::generic_category().message(errno);
  throw UsageError(fmt::format("cannot {} {}: {}", action, printable(path.string()), cause));
}

void read_up_to(std::FILE* file, std::size_t size, std::string& bytes, const fs::path& path) {
  constexpr std::size_t block_bytes = std::size_t{64} << 10;
  while (bytes.size() < size && std::feof(file) == 0) {
    const std::size_t had = bytes.size();
    bytes.resize(std::min(size, had + block_bytes));
    bytes.resize(had + std::fread(bytes.data() + had, 1, bytes.size() - had, file));
    if (std::ferror(file) != 0) fail_to("read", path);
  }
}

void write_all(std::FILE* file, std::string_view bytes, const fs::path& path) {
  if (!try_to_write(file, bytes)) fail_to("write", path);
}

std::string read_text_file(const fs::path& path) {
  constexpr std::size_t largest = std::size_t{1} << 30;
  const File file(std::fopen(path.c_str(), "rb"));
  if (!file) fail_to("read", path);
  std::string bytes;
  read_up_to(file.get(), largest + 1, bytes, path);
  if (bytes.size() > largest) {
    throw UsageError(fmt::format("{} is larger than 1 GiB", printable(path.string())));
  }
  return decode_saved_text(bytes);
}

void write_file(const fs::path& path, std::string_view bytes) {
  save_with_folders(path, "wb", bytes);
}

void replace_file(const fs::path& path, std::string_view bytes) {
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  const bool existed = fs::exists(old);
  // A device or a pipe cannot be renamed over.
  if (existed && !fs::is_regular_file(old)) return write_file(path, bytes);

  const fs::path target = existed ? fs::canonical(path, ignored) : path;
  const fs::path draft = fmt::format("{}.{}.tmp", target.string(), getpid());
  if (try_to_save(draft, "wbx", bytes)) {
    if (existed) fs::permissions(draft, old.permissions(), ignored);
    if (std::rename(draft.c_str(), target.c_str()) == 0) return;
  }
  const int cause = errno;
  fs::remove(draft, ignored);
  errno = cause;
  fail_to("write", path);
}

void require_writable(const fs::path& path) {
  std::error_code ignored;
  const bool existed = fs::exists(fs::symlink_status(path, ignored));
  save_with_folders(path, "ab", "");
  if (!existed) fs::remove(path, ignored);
}

void print(std::string_view text) {
  if (!try_to_write(stdout, text) || std::fflush(stdout) != 0) fail_to("write", "standard output");
}

}  // namespace pidflo
