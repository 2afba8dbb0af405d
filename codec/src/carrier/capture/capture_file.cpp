#include "carrier/capture/capture_file.hpp"

#include <pcap/pcap.h>

#include <algorithm>
#include <array>
#include <memory>
#include <type_traits>

#include "carrier/capture/pcapng.hpp"
#include "text/strings.hpp"

namespace pidflo::carrier {
namespace {

constexpr std::string_view gzip_magic = "\x1f\x8b\x08";

// Microseconds, nanoseconds and Kuznetzov's variant, each in both byte orders.
constexpr std::array<std::string_view, 6> pcap_magics = {"\xa1\xb2\xc3\xd4", "\xd4\xc3\xb2\xa1",
                                                         "\xa1\xb2\x3c\x4d", "\x4d\x3c\xb2\xa1",
                                                         "\xa1\xb2\xcd\x34", "\x34\xcd\xb2\xa1"};

/// libpcap wants a stream that starts at the magic number, and closes it.
std::FILE* open_stream(CaptureInput& input) {
  const auto read = [](void* cookie, char* buffer, auto size) {
    return static_cast<std::make_signed_t<decltype(size)>>(
        static_cast<CaptureInput*>(cookie)->read(buffer, size));
  };
#ifdef __linux__
  return fopencookie(&input, "r", {.read = read});
#else  // macOS and the BSDs
  return funopen(&input, read, nullptr, nullptr, nullptr);
#endif
}

std::optional<std::string> read_pcap(CaptureInput& input, const FrameSink& sink) {
  std::FILE* const stream = open_stream(input);
  if (stream == nullptr) return "out of memory";
  std::array<char, PCAP_ERRBUF_SIZE> error{};
  const std::unique_ptr<pcap_t, decltype(&pcap_close)> pcap(
      pcap_fopen_offline(stream, error.data()), pcap_close);
  if (!pcap) {
    std::fclose(stream);
    return printable(error.data());
  }
  const int link_type = pcap_datalink(pcap.get());
  for (std::uint64_t number = 1;; ++number) {
    pcap_pkthdr* header = nullptr;
    const u_char* data = nullptr;
    const int status = pcap_next_ex(pcap.get(), &header, &data);
    if (status == PCAP_ERROR_BREAK) return std::nullopt;
    if (status != 1) return printable(pcap_geterr(pcap.get()));
    const std::string_view bytes(reinterpret_cast<const char*>(data), header->caplen);
    const std::size_t missing = std::max(header->len, header->caplen) - header->caplen;
    if (!sink({number, header->ts.tv_sec, link_type, bytes, missing})) return std::nullopt;
  }
}

}  // namespace

CaptureInput::CaptureInput(std::FILE* file, std::string_view prefix, const Progress& progress)
    : file_(file), progress_(progress), start_(prefix) {
  for (int c = 0; start_.size() < 4 && (c = std::fgetc(file)) != EOF;) {
    start_ += static_cast<char>(c);
  }
  unread_start_ = start_;
}

std::size_t CaptureInput::read(char* buffer, std::size_t size) {
  std::size_t count = unread_start_.copy(buffer, size);
  unread_start_.remove_prefix(count);
  if (count < size) count += std::fread(buffer + count, 1, size - count, file_);
  const bool new_mebibyte = (position_ + count) >> 20 != position_ >> 20;
  position_ += count;
  if (new_mebibyte && progress_) progress_(position_);
  return count;
}

bool is_capture(std::string_view first_bytes) {
  // The pcapng magic is all line ends, so a text file could start with it.
  return std::ranges::count(pcap_magics, first_bytes.substr(0, 4)) > 0 ||
         starts_pcapng_section(first_bytes) || first_bytes.starts_with(gzip_magic);
}

std::optional<std::string> read_frames(CaptureInput& input, const FrameSink& sink) {
  if (input.magic().starts_with(gzip_magic)) {
    return "it is compressed; unpack it with zcat and pipe it in as -";
  }
  return input.magic() == pcapng_magic ? read_pcapng(input, sink) : read_pcap(input, sink);
}

}  // namespace pidflo::carrier
