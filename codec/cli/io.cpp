#include "io.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include "text/strings.hpp"

namespace pidflo::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t block_bytes = std::size_t{64} << 10;

[[noreturn]] void throw_system_error(std::string_view action, std::string_view path) {
  const std::string reason = std::strerror(errno);
  throw UsageError(fmt::format("cannot {} {}: {}", action, printable(path), reason));
}

int close_unless_standard(std::FILE* file) { return file == stdin ? 0 : std::fclose(file); }

bool write_all(std::FILE* file, std::string_view bytes) {
  return bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
}

bool write_file(const fs::path& path, const char* mode, std::string_view bytes) {
  std::FILE* file = std::fopen(path.c_str(), mode);
  if (file == nullptr) return false;
  const bool written = write_all(file, bytes);
  return std::fclose(file) == 0 && written;
}

void replace_file(const std::string& path, std::string_view bytes) {
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  const bool existed = fs::exists(old);
  if (existed && !fs::is_regular_file(old)) {  // A device or a pipe cannot be renamed over.
    if (!write_file(path, "wb", bytes)) throw_system_error("write", path);
    return;
  }
  const fs::path target = existed ? fs::canonical(path, ignored) : fs::path(path);
  const fs::path draft = fmt::format("{}.{}.tmp", target.string(), getpid());
  if (write_file(draft, "wbx", bytes)) {
    if (existed) fs::permissions(draft, old.permissions(), ignored);
    if (std::rename(draft.c_str(), target.c_str()) == 0) return;
  }
  const int cause = errno;
  fs::remove(draft, ignored);
  errno = cause;
  throw_system_error("write", path);
}

}  // namespace

InputFile::InputFile(std::string path)
    : path_(std::move(path)),
      file_(path_ == "-" ? stdin : std::fopen(path_.c_str(), "rb"), close_unless_standard) {
  if (!file_) throw_system_error("open", path_);
}

void InputFile::read_up_to(std::size_t size, std::string& bytes) {
  while (bytes.size() < size && std::feof(file_.get()) == 0) {
    const std::size_t had = bytes.size();
    bytes.resize(std::min(size, had + block_bytes));
    bytes.resize(had + std::fread(bytes.data() + had, 1, bytes.size() - had, file_.get()));
    throw_if_failed();
  }
}

void InputFile::throw_if_failed() const {
  if (std::ferror(file_.get()) != 0) throw_system_error("read", path_);
}

void write_output(const std::string& path, std::string_view bytes) {
  if (!path.empty() && path != "-") return replace_file(path, bytes);
  if (!write_all(stdout, bytes)) throw_system_error("write", "standard output");
}

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) == 1; }

void Spool::append(std::string_view text) {
  if (!file_) file_ = {std::tmpfile(), close_unless_standard};
  if (!file_ || !write_all(file_.get(), text)) throw_system_error("write", "a temporary file");
}

void Spool::copy_to_output() {
  if (!file_) return;
  if (std::fseek(file_.get(), 0, SEEK_SET) != 0) throw_system_error("write", "a temporary file");
  std::array<char, block_bytes> block{};
  while (std::feof(file_.get()) == 0) {
    const std::size_t count = std::fread(block.data(), 1, block.size(), file_.get());
    if (std::ferror(file_.get()) != 0) throw_system_error("read", "a temporary file");
    write_output("", {block.data(), count});
  }
}

}  // namespace pidflo::cli
