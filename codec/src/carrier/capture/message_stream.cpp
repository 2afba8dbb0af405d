#include "carrier/capture/message_stream.hpp"

#include <algorithm>

#include "carrier/message/message.hpp"

namespace pidflo::carrier {
namespace {

/// Up to this size a message is kept whatever it holds.
constexpr std::size_t small_message = std::size_t{32} << 10;
constexpr std::size_t largest_message = std::size_t{4} << 20;

bool starts_tls_record(std::string_view bytes) {
  return bytes.size() >= 5 && bytes[0] >= 20 && bytes[0] <= 23 && bytes[1] == 3 &&
         static_cast<unsigned char>(bytes[2]) <= 4;
}

/// A text or binary frame (RFC 6455 §5.2) that starts a SIP message, masked or not.
bool starts_sip_in_websocket(std::string_view bytes) {
  const Packet frame{bytes};
  const std::uint32_t length = frame.u8(1) & 0x7f;
  if ((frame.u8(0) != 0x81 && frame.u8(0) != 0x82) || length == 127) return false;
  const std::size_t key = length == 126 ? 4 : 2;
  const bool is_masked = (frame.u8(1) & 0x80) != 0;
  std::string start(frame.after(key + (is_masked ? 4 : 0)).bytes.substr(0, 256));
  for (std::size_t i = 0; is_masked && i < start.size(); ++i)
    start[i] = static_cast<char>(start[i] ^ bytes[key + i % 4]);
  const auto line = find_start_line(start);
  return line && line->offset == 0 && line->protocol == Protocol::sip;
}

/// How many of the last bytes could be the beginning of a start line.
std::size_t unfinished_line_size(std::string_view text) {
  std::size_t size = 0;
  for (; size < std::min(text.size(), max_start_line); ++size) {
    const char c = text[text.size() - 1 - size];
    if ((c < ' ' || c > '~') && c != '\r') break;
  }
  return size;
}

}  // namespace

void MessageStream::add(std::string_view bytes, std::uint64_t frame, Report& report) {
  if (!is_sip_over_websocket_ && starts_sip_in_websocket(bytes)) {
    close(report);
    if (!is_sip_over_websocket_) change_to_websocket(true, frame, report);
  }
  if (is_sip_over_websocket_) return;
  if (!identified_ && starts_tls_record(bytes))
    report.count(report.is_on_sip_port() ? Blind::sealed_sip : Blind::opaque, frame, "TLS");
  if (!identified_ && bytes.starts_with("PRI * HTTP/2.0"))
    report.count(Blind::opaque, frame, "HTTP/2");
  // A capture can start inside a TLS record, so the question stays open until something is known.
  identified_ =
      identified_ || has_messages_ || starts_tls_record(bytes) || bytes.starts_with("PRI *");
  const std::size_t dropped = std::min(unwanted_, bytes.size());
  unwanted_ -= dropped;
  if (dropped == bytes.size()) return;
  buffer_ += bytes.substr(dropped);
  marks_.push_back({buffer_.size(), frame});
  if (buffer_.size() >= wanted_) read(Ending::open, {}, report);
}

void MessageStream::skip(std::size_t count, std::uint64_t frame, Report& report) {
  const bool harmless = count <= unwanted_;
  unwanted_ -= std::min(count, unwanted_);
  if (harmless || is_sip_over_websocket_) return;
  const bool told = read(Ending::cut, "the bytes that follow are missing from the capture", report);
  if (has_messages_ && !told) report.count(Blind::stream_gap, frame);
}

bool MessageStream::read(Ending ending, std::string_view why_cut, Report& report) {
  const std::string_view text = buffer_;
  std::size_t done = 0;
  bool any_cut = false;
  wanted_ = 0;
  while (const auto start = find_start_line(text.substr(done))) {
    const std::size_t from = done + start->offset;
    pass_over(done, from, report);
    Message message = frame_message(text.substr(done), *start, ending);
    if (message.start.status == "101" && message.head.end == Head::End::empty_line &&
        message.head.token("Upgrade") == "websocket") {
      change_to_websocket(message.head.token("Sec-WebSocket-Protocol") == "sip" ||
                              contains(text.substr(from), "SIP/2.0"),
                          frame_of(from, from + 1), report);
      discard(text.size());
      return false;
    }
    if (message.ending == Ending::open) {
      if (await_rest(message, text.size() - from)) {
        discard(from);
        return false;
      }
      why_cut = "pidflo keeps at most 4 MiB of one message";
    }
    message.is_from_stream = true;
    done = from + message.text.size();
    const bool cut = message.ending == Ending::cut;
    // The rest of a cut message is not a second location to report.
    stray_reported_ = report.add_message(message, frame_of(from, done), why_cut) && cut;
    any_cut = any_cut || (cut && (stray_reported_ || may_hold_location(message)));
    has_messages_ = true;
  }
  pass_over(done, text.size(), report);
  discard(text.size() - (ending == Ending::open ? unfinished_line_size(text.substr(done)) : 0));
  return any_cut;
}

/// Its frames would pass for broken messages.
void MessageStream::change_to_websocket(bool carries_sip, std::uint64_t frame, Report& report) {
  is_sip_over_websocket_ = carries_sip;
  report.count(carries_sip ? Blind::sip_transport : Blind::opaque, frame, "WebSocket");
}

/// Decides whether to keep an unfinished message, and if not, marks it as cut.
bool MessageStream::await_rest(Message& message, std::size_t available) {
  const bool small = available < small_message;
  if (small || (available < largest_message && may_hold_location(message))) {
    // Reading a long message again for each segment would take quadratic time.
    const std::size_t step = small ? 1 : available / 16;
    const std::size_t missing = message.missing();
    wanted_ = available + (missing > 0 ? std::min(missing, std::max(step, small_message)) : step);
    return true;
  }
  message.ending = Ending::cut;
  unwanted_ = message.missing();
  return false;
}

void MessageStream::pass_over(std::size_t from, std::size_t to, Report& report) {
  if (stray_reported_) return;
  if (auto stray = report_stray_location(std::string_view(buffer_).substr(from, to - from))) {
    report.add(std::move(*stray), frame_of(from, to));
    stray_reported_ = true;
  }
}

/// The frame after which all of these bytes were in hand.
std::uint64_t MessageStream::frame_of(std::size_t from, std::size_t to) const {
  std::uint64_t frame = 0;
  for (auto mark = std::ranges::upper_bound(marks_, from, {}, &Mark::end); mark != marks_.end();
       ++mark) {
    frame = std::max(frame, mark->frame);
    if (mark->end >= to) break;
  }
  return frame;
}

void MessageStream::discard(std::size_t count) {
  if (count == 0) return;
  // Fresh copies give the memory back, which erasing would not.
  std::string(buffer_, count).swap(buffer_);
  std::vector<Mark>(std::ranges::upper_bound(marks_, count, {}, &Mark::end), marks_.end())
      .swap(marks_);
  for (Mark& mark : marks_) mark.end -= count;
}

}  // namespace pidflo::carrier
