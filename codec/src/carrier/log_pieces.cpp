#include "carrier/log_pieces.hpp"

#include "carrier/lines.hpp"
#include "text/saved_text.hpp"

namespace pidflo::carrier {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t block_bytes = std::size_t{1} << 20;
constexpr std::size_t piece_bytes = std::size_t{4} << 20;
constexpr std::size_t longest_piece = std::size_t{256} << 20;

/// The first character or two, if they show an encoding: by a byte-order mark, or by their zeros.
std::string_view sign_of_encoding(std::string_view bytes) {
  for (const std::string_view start : {bytes.substr(0, 4), bytes.substr(0, 8)}) {
    if (decode_saved_text(start) != start) return start;
  }
  return "";
}

/// The start of the last line that begins a message, or else a document, in the second half.
std::size_t find_cut(std::string_view text) {
  const std::size_t half = text.size() / 2;
  const auto line_of = [&](std::size_t at) { return text.rfind('\n', at) + 1; };
  for (const std::string_view sign : {"SIP/2.0"sv, "HTTP/1."sv, "?xml"sv, "presence xmlns"sv}) {
    for (std::size_t at = text.rfind(sign); at != npos && at > half;
         at = text.rfind(sign, at - 1)) {
      const std::size_t line = line_of(at);
      if (line <= half) break;
      const bool is_via = text.substr(at + sign.size()).starts_with('/');
      if (!is_via) return line;
    }
  }
  return line_of(text.size());
}

}  // namespace

LogPieces::LogPieces(std::string start, const ReadUpTo& read)
    : read_(read),
      undecoded_(std::move(start)),
      sign_(sign_of_encoding(undecoded_)),
      text_(decode_saved_text(sign_)) {
  undecoded_.erase(0, sign_.size());
}

bool LogPieces::read_more() {
  read_(block_bytes, undecoded_);
  const std::string_view block = std::string_view(undecoded_).substr(0, block_bytes);
  if (block.empty()) return false;
  if (!sign_.empty()) {
    // A block may end inside a pair of surrogates.
    for (const std::size_t size : {block.size(), block.size() - 2}) {
      const std::string encoded = sign_ + std::string(block.substr(0, size));
      const std::string decoded = decode_saved_text(encoded);
      if (decoded == encoded || size == 0) continue;
      text_.append(decoded, decode_saved_text(sign_).size());
      undecoded_.erase(0, size);
      return true;
    }
  }
  text_ += block;
  undecoded_.erase(0, block.size());
  return true;
}

std::string_view LogPieces::next() {
  line_ += static_cast<std::uint32_t>(
      std::ranges::count(std::string_view(text_).substr(0, handed_out_), '\n'));
  text_.erase(0, handed_out_);
  for (std::size_t wanted = piece_bytes;; wanted *= 2) {
    while (text_.size() < wanted && read_more()) continue;
    const bool is_last = text_.size() < wanted || wanted == longest_piece;
    handed_out_ = is_last ? text_.size() : find_cut(text_);
    if (is_last || handed_out_ > 0) return std::string_view(text_).substr(0, handed_out_);
  }
}

}  // namespace pidflo::carrier
