#include "program/files.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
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

bool try_to_save(const fs::path& path, const char* mode, const Producer& produce) {
  File file(std::fopen(path.c_str(), mode));
  if (!file) return false;
  int cause = 0;
  produce([&](std::string_view bytes) {
    if (cause == 0 && !try_to_write(file.get(), bytes)) cause = errno;
  });
  const bool is_closed = std::fclose(file.release()) == 0;
  if (cause != 0) errno = cause;
  return is_closed && cause == 0;
}

void save(const fs::path& path, const char* mode, const Producer& produce) {
  if (!try_to_save(path, mode, produce)) fail_to("write", path);
}

Producer giving(std::string_view bytes) {
  return [bytes](const Sink& sink) { sink(bytes); };
}

/// Standard output or standard error, if the path leads to its file. Else null.
std::FILE* stream_at(const fs::path& path) {
  struct stat named = {};
  if (stat(path.c_str(), &named) != 0) return nullptr;
  for (std::FILE* stream : {stdout, stderr}) {
    struct stat open = {};
    if (fstat(fileno(stream), &open) == 0 && open.st_dev == named.st_dev &&
        open.st_ino == named.st_ino) {
      return stream;
    }
  }
  return nullptr;
}

bool names_a_descriptor(const fs::path& path) {
  return path.parent_path() == "/dev/fd" || path.parent_path() == "/proc/self/fd";
}

/// While it lives, passing the limit on a file's size is an error, and does not end the process.
class SizeLimitAsError {
 public:
  SizeLimitAsError() = default;
  SizeLimitAsError(const SizeLimitAsError&) = delete;
  SizeLimitAsError& operator=(const SizeLimitAsError&) = delete;
  ~SizeLimitAsError() { std::signal(SIGXFSZ, earlier_); }

 private:
  void (*earlier_)(int) = std::signal(SIGXFSZ, SIG_IGN);
};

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

void create_folders_for(const fs::path& path) {
  std::error_code reported_by_fopen;
  fs::create_directories(path.parent_path(), reported_by_fopen);
}

void write_file(const fs::path& path, std::string_view bytes) {
  create_folders_for(path);
  save(path, "wb", giving(bytes));
}

bool would_replace(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) && stream_at(path) == nullptr &&
         !names_a_descriptor(path);
}

void replace_file(const fs::path& path, const Producer& produce) {
  const SizeLimitAsError size_limit;
  if (std::FILE* stream = stream_at(path)) {
    produce([&](std::string_view bytes) { write_all(stream, bytes, path); });
    if (std::fflush(stream) != 0) fail_to("write", path);
    return;
  }
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  const bool existed = fs::exists(old);
  if (existed && !would_replace(path)) return save(path, "ab", produce);

  const fs::path target = existed ? fs::canonical(path, ignored) : path;
  const fs::path draft = fmt::format("{}.{}.tmp", target.string(), getpid());
  if (try_to_save(draft, "wbx", produce)) {
    if (existed) fs::permissions(draft, old.permissions(), ignored);
    if (std::rename(draft.c_str(), target.c_str()) == 0) return;
  }
  const int cause = errno;
  fs::remove(draft, ignored);
  // A file that is mounted by itself, as in a container, cannot be renamed over.
  if (existed && (cause == EBUSY || cause == EROFS)) return save(path, "wb", produce);
  errno = cause;
  fail_to("write", path);
}

void replace_file(const fs::path& path, std::string_view bytes) {
  replace_file(path, giving(bytes));
}

void require_writable(const fs::path& path) {
  std::error_code ignored;
  const bool existed = fs::exists(fs::symlink_status(path, ignored));
  create_folders_for(path);
  save(path, "ab", giving(""));
  if (!existed) fs::remove(path, ignored);
}

void print(std::string_view text) {
  if (!try_to_write(stdout, text) || std::fflush(stdout) != 0) fail_to("write", "standard output");
}

}  // namespace pidflo
