#include "carrier/message/framing.hpp"

#include <fmt/format.h>

#include "carrier/lines.hpp"
#include "carrier/message/encodings.hpp"
#include "carrier/message/length.hpp"
#include "carrier/message/multipart.hpp"
#include "carrier/message/xml_sniff.hpp"

namespace pidflo::carrier {
namespace {

/// The bytes that a body may take.
struct Extent {
  std::string_view region;  ///< Up to the next message, or all there is.
  bool bounded = false;     ///< Whether no more can be added to the region.
  bool structured = false;  ///< Whether the content shows its own end.
  std::optional<std::size_t> content_end;
};

/// Whether the text ends with the headers of a part such as message/sipfrag.
bool ends_with_message_part(std::string_view text) {
  constexpr std::size_t reach = 512;
  text.remove_prefix(text.size() - std::min(text.size(), reach));
  const std::size_t delimiter = text.rfind("\n--");
  text.remove_prefix(delimiter == npos ? 0 : delimiter + 1);
  take_line(text);
  const Head head = read_head(text);
  return head.size == text.size() && head.token("Content-Type").starts_with("message/");
}

std::size_t find_next_message(std::string_view rest, bool multipart) {
  for (std::size_t from = 0; const auto next = find_start_line(rest.substr(from));) {
    const std::size_t at = from + next->offset;
    if (!multipart || !ends_with_message_part(rest.substr(0, at))) return at;
    from = at + first_line(rest.substr(at)).size();
  }
  return npos;
}

bool is_between_messages(std::string_view rest, std::size_t offset) {
  const std::string_view after = trim_front(rest.substr(offset, max_start_line));
  const auto next = find_start_line(after);
  return after.empty() || (next && next->offset == 0);
}

/// How far a length is followed past what looks like the next message. It keeps the work linear.
constexpr std::size_t largest_recounted = std::size_t{64} << 10;

/// Where the declared bytes end in a file whose line ends have become LF. Else past the end.
std::size_t end_if_crlf(std::size_t declared, std::string_view rest, Ending ending) {
  if (ending != Ending::saved || declared > largest_recounted) return npos;
  std::size_t end = 0;
  for (std::size_t counted = 0; counted < declared && end < rest.size(); ++end)
    counted += rest[end] == '\n' ? 2 : 1;
  return end;
}

/// Where the closing delimiter or end tag ends, if the region has it.
std::optional<std::size_t> content_end_in(const Message& message, std::string_view region,
                                          bool multipart) {
  const auto parts = multipart ? split_multipart(message.head, region) : std::nullopt;
  return parts ? parts->end : end_of_root(region);
}

Extent find_extent(const Message& message, std::string_view rest, Ending ending) {
  const bool multipart = message.head.token("Content-Type").starts_with("multipart/") ||
                         trim_front(rest).starts_with("--");
  const bool ended = ending == Ending::closed || ending == Ending::saved;
  Extent extent{.structured = multipart || starts_as_xml(rest)};
  // Other content may quote a message, so there a length that can be right is believed.
  if (const auto size = message.declared_size; size && !extent.structured) {
    if (*size > rest.size() && ending == Ending::open) return {.region = rest};
    if (*size <= rest.size() && is_between_messages(rest, *size)) {
      return {.region = rest.substr(0, *size), .bounded = true, .content_end = size};
    }
  }
  const std::size_t next = find_next_message(rest, multipart);
  extent.region = rest.substr(0, next);
  extent.bounded = next != npos || ended;
  extent.content_end = content_end_in(message, extent.region, multipart);
  if (extent.content_end || next == npos || message.declared_size <= next) return extent;

  // The start line is inside the declared length. It is quoted if the content closes just there.
  if (*message.declared_size > rest.size() && ending == Ending::open) return {.region = rest};
  for (const std::size_t end :
       {*message.declared_size, end_if_crlf(*message.declared_size, rest, ending)}) {
    const std::string_view region = rest.substr(0, end);
    if (end > rest.size() || end > next + largest_recounted) continue;
    const auto content_end = content_end_in(message, region, multipart);
    if (content_end && trim(region.substr(*content_end)).empty()) {
      return {.region = region, .bounded = true, .structured = true, .content_end = content_end};
    }
  }
  return extent;
}

/// Takes the declared bytes where that loses no content, and all the content otherwise.
void choose_body(Message& message, const Extent& extent, bool saved) {
  const std::string_view region = extent.region;
  message.body = region.substr(0, extent.content_end.value_or(npos));
  if (!message.declared_size) return;
  const std::size_t declared = *message.declared_size;
  const std::size_t all_text = region.find_last_not_of(" \t\r\n") + 1;
  const std::size_t least = extent.content_end.value_or(extent.bounded && !saved ? all_text : 0);
  const bool fits = least <= declared && declared <= region.size();
  const bool log_follows = saved && declared < all_text;
  const bool ends_line = fits && (declared == 0 || region[declared - 1] == '\n');
  const std::size_t lost_line_end = region.ends_with('\n') ? 0 : 2;
  if (fits && (!log_follows || (!extent.structured && ends_line))) {
    message.body = region.substr(0, declared);
  } else if (!saved || !length_fits(declared, region.substr(0, least), region, lost_line_end,
                                    Ending::saved)) {
    const std::size_t actual =
        all_text <= message.body.size() ? region.size() : message.body.size();
    message.length_fault =
        fmt::format("Content-Length is {} but the body has {} bytes", declared, actual);
  }
}

void check_length_fields(Message& message, Ending ending) {
  for (const Field* field : message.head.all("Content-Length")) {
    const auto size = parse_size(field->value);
    if (!size) {
      // SIPp fills in the length when it sends a message of its scenario.
      if (ending == Ending::saved && field->value.starts_with("[len")) continue;
      message.length_fault = fmt::format("Content-Length {} is not a number", quote(field->value));
    } else if (size != message.declared_size) {
      message.length_fault = "Content-Length is repeated with different values";
    }
  }
}

/// Returns whether the body is whole.
bool frame_plain_body(Message& message, std::string_view rest, Ending ending) {
  message.declared_size = parse_size(message.head.value("Content-Length"));
  const Extent extent = find_extent(message, rest, ending);
  const bool has_declared_bytes = rest.size() >= message.declared_size.value_or(0);
  // While more may come, a body that is unfinished at its declared length is given the chance.
  const bool ends = extent.content_end ||
                    (message.declared_size && (!extent.structured || ending == Ending::cut));
  if (!extent.bounded && !(has_declared_bytes && ends)) {
    message.body = rest;
    return false;
  }
  choose_body(message, extent, ending == Ending::saved);
  const bool ends_early =
      extent.structured && !extent.content_end &&
      message.declared_size > extent.region.size() + std::ranges::count(extent.region, '\n') + 2;
  if (ending == Ending::saved && ends_early) {
    message.is_damaged = true;
    return false;
  }
  check_length_fields(message, ending);
  return true;
}

/// Returns whether the body is whole.
bool frame_chunked_body(Message& message, std::string_view rest, Ending ending) {
  Chunks chunks = read_chunks(rest);
  // curl saves the header with the chunks already joined.
  if (chunks.size == 0 && (starts_as_xml(rest) || rest.starts_with("--"))) {
    if (ending != Ending::saved) message.length_fault = "the body is not chunked as it says";
    return frame_plain_body(message, rest, ending);
  }
  message.body = rest.substr(0, chunks.size);
  message.joined_chunks = std::move(chunks.data);
  if (chunks.state == Chunks::State::broken) {
    message.length_fault = "a chunk size is wrong, so the rest of the body is not read";
  } else if (chunks.state == Chunks::State::unfinished) {
    if (ending == Ending::open || ending == Ending::cut) return false;
    message.length_fault = "the body ends before its last chunk";
  }
  return true;
}

}  // namespace

Message frame_message(std::string_view text, const StartLine& start, Ending ending) {
  text.remove_prefix(start.offset);
  std::string_view rest = text;
  if (start.protocol != Protocol::none) take_line(rest);
  Message message{.start = start, .head = read_head(rest)};
  rest.remove_prefix(message.head.size);

  bool whole = false;
  if (message.head.end == Head::End::input) {
    whole = ending == Ending::closed || ending == Ending::saved;
  } else if (contains(message.head.token("Transfer-Encoding"), "chunked")) {
    whole = frame_chunked_body(message, rest, ending);
  } else {
    whole = frame_plain_body(message, rest, ending);
  }
  message.text = text.substr(0, text.size() - rest.size() + message.body.size());
  message.ending = message.is_damaged                 ? Ending::cut
                   : whole && ending != Ending::saved ? Ending::closed
                                                      : ending;
  return message;
}

bool may_hold_location(const Message& message) {
  const std::string type = message.head.token("Content-Type");
  return message.head.end == Head::End::input || type.ends_with("xml") || type.ends_with("json") ||
         type.starts_with("multipart/") || classify_xml(message.content(), type) != XmlKind::other;
}

}  // namespace pidflo::carrier
