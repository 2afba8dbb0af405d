#include "text/base64.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "text/strings.hpp"

namespace pidflo {
namespace {

constexpr std::string_view base64_digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

constexpr auto base64_values = [] {
  std::array<int, 256> values{};
  values.fill(-1);
  for (int value = 0; const char digit : base64_digits) values[digit] = value++;
  return values;
}();

/// Decodes digits and white space. Returns how many bits are left over, or nothing for any other
/// character.
std::optional<int> append_base64_run(std::string& bytes, std::string_view run) {
  std::uint32_t bits = 0;
  int pending = 0;
  const std::size_t start = bytes.size();
  bytes.resize(start + run.size());
  char* out = bytes.data() + start;
  for (const char digit : run) {
    const int value = base64_values[static_cast<unsigned char>(digit)];
    if (value < 0 && is_blank(digit)) continue;
    if (value < 0) return std::nullopt;
    bits = bits << 6 | value;
    pending += 6;
    if (pending >= 8) {
      pending -= 8;
      *out++ = static_cast<char>(bits >> pending);
    }
  }
  bytes.resize(out - bytes.data());
  return pending;
}

}  // namespace

std::string to_base64(std::string_view bytes) {
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  char* out = text.data();
  std::uint32_t bits = 0;
  int pending = 0;
  for (const char byte : bytes) {
    bits = bits << 8 | static_cast<unsigned char>(byte);
    for (pending += 8; pending >= 6; pending -= 6)
      *out++ = base64_digits[bits >> (pending - 6) & 63];
  }
  if (pending > 0) *out = base64_digits[bits << (6 - pending) & 63];
  return text;
}

std::optional<std::string> from_base64(std::string_view text) {
  text = trim(text);
  for (int i = 0; i < 2 && text.ends_with('='); ++i) text.remove_suffix(1);
  std::string bytes;
  const std::optional<int> left_over = append_base64_run(bytes, text);
  if (!left_over || left_over == 6) return std::nullopt;
  return bytes;
}

std::optional<std::string> from_mime_base64(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    const std::string_view run = text.substr(0, text.find('='));
    if (!append_base64_run(bytes, run)) return std::nullopt;
    text.remove_prefix(std::min(run.size() + 1, text.size()));
  }
  return bytes;
}

}  // namespace pidflo
