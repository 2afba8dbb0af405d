#include "io.hpp"

#include <unistd.h>

#include <utility>

namespace pidflo::cli {

InputFile::InputFile(std::string path)
    : path_(std::move(path)), file_(path_ == "-" ? stdin : std::fopen(path_.c_str(), "rb")) {
  if (!file_) fail_to("open", path_);
}

void InputFile::read_up_to(std::size_t size, std::string& bytes) {
  pidflo::read_up_to(file_.get(), size, bytes, path_);
}

void InputFile::throw_if_failed() const {
  if (std::ferror(file_.get()) != 0) fail_to("read", path_);
}

void write_output(const std::string& path, std::string_view bytes) {
  if (!path.empty() && path != "-") return replace_file(path, bytes);
  write_all(stdout, bytes, "standard output");
}

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) == 1; }

void Spool::append(std::string_view text) {
  if (!file_) file_.reset(std::tmpfile());
  if (!file_) fail_to("write", "a temporary file");
  write_all(file_.get(), text, "a temporary file");
}

void Spool::copy_to_output() {
  constexpr std::size_t piece_bytes = std::size_t{64} << 10;
  if (!file_) return;
  if (std::fseek(file_.get(), 0, SEEK_SET) != 0) fail_to("write", "a temporary file");
  for (std::string piece; std::feof(file_.get()) == 0; piece.clear()) {
    read_up_to(file_.get(), piece_bytes, piece, "a temporary file");
    write_output("", piece);
  }
}

}  // namespace pidflo::cli
