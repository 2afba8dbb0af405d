#include "io/files.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "io/errors.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

[[noreturn]] void fail_to(std::string_view action, const std::filesystem::path& path) {
  const std::string cause = std::generic_category().message(errno);
  throw UsageError(fmt::format("cannot {} {}: {}", action, printable(path.string()), cause));
}

File open_for_writing(const std::filesystem::path& path, const char* mode) {
  std::error_code reported_by_fopen;
  std::filesystem::create_directories(path.parent_path(), reported_by_fopen);
  File file(std::fopen(path.c_str(), mode));
  if (!file) fail_to("write", path);
  return file;
}

void write_all(std::FILE* file, std::string_view content, const std::filesystem::path& path) {
  if (content.empty()) return;
  if (std::fwrite(content.data(), 1, content.size(), file) != content.size() ||
      std::fflush(file) != 0) {
    fail_to("write", path);
  }
}

}  // namespace

std::string read_text_file(const std::filesystem::path& path) {
  constexpr std::size_t largest = std::size_t{1} << 30;
  const File file(std::fopen(path.c_str(), "rb"));
  if (!file) fail_to("read", path);
  std::string bytes;
  std::array<char, 65536> block;
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), size);
    if (bytes.size() > largest) {
      throw UsageError(fmt::format("{} is larger than 1 GiB", printable(path.string())));
    }
  }
  if (std::ferror(file.get()) != 0) fail_to("read", path);
  return decode_saved_text(bytes);
}

void write_file(const std::filesystem::path& path, std::string_view content) {
  write_all(open_for_writing(path, "wb").get(), content, path);
}

void require_writable(const std::filesystem::path& path) {
  std::error_code ignored;
  const bool existed = std::filesystem::exists(std::filesystem::symlink_status(path, ignored));
  open_for_writing(path, "ab");
  if (!existed) std::filesystem::remove(path, ignored);
}

void print(std::string_view text) { write_all(stdout, text, "standard output"); }

}  // namespace pidflo::conformance
