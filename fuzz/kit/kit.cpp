#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "buffer.hpp"
#include "bytes/byte_reader.hpp"
#include "mutators/mutate.hpp"
#include "pidflo/fuzz.h"

namespace pidflo::fuzz {
namespace {

/// An input, cut around the part that the mutators know.
struct Message {
  Format format;
  std::string_view before;
  std::string_view payload;
  std::string_view after;
};

Message cut(Format format, std::string_view bytes, std::size_t start,
            std::size_t end = std::string_view::npos) {
  end = std::min(end, bytes.size());
  start = std::min(start, end);
  return {format, bytes.substr(0, start), bytes.substr(start, end - start), bytes.substr(end)};
}

/// The first body or part that starts as XML does, up to the next boundary (RFC 2046 §5.1.1).
Message cut_sip(std::string_view bytes) {
  constexpr std::string_view start_of_xml = "\r\n\r\n<";
  const std::size_t found = bytes.find(start_of_xml);
  const std::size_t start = found < bytes.size() ? found + start_of_xml.size() - 1 : bytes.size();
  return cut(Format::xml, bytes, start, bytes.find("\r\n--", start));
}

/// Leaves out the three TLVs without which a receiver discards the frame (IEEE 802.1AB §8.2).
Message cut_lldp(std::string_view bytes) {
  constexpr std::size_t ethernet_header = 14;
  constexpr std::string_view end_tlv("\0\0", 2);
  ByteReader rest(bytes);
  rest.take(ethernet_header);
  for (int mandatory = 0; mandatory < 3; ++mandatory)
    rest.take(rest.take_u16().value_or(0) & 0x1ff);
  return cut(Format::lldp, bytes, rest.offset(),
             bytes.size() - (bytes.ends_with(end_tlv) ? end_tlv.size() : 0));
}

Message cut_message(pidflo_fuzz_input input, std::string_view bytes) {
  constexpr std::size_t dhcp4_header = 240;  // RFC 2131 §2, with the cookie of §3
  constexpr std::size_t dhcp6_header = 4;    // RFC 8415 §8
  switch (input) {
    case PIDFLO_FUZZ_XML:
    case PIDFLO_FUZZ_JSON:
    case PIDFLO_FUZZ_TLV_RFC7035:
    case PIDFLO_FUZZ_TLV_DRAFT05:
    case PIDFLO_FUZZ_TLV_POLK:
    case PIDFLO_FUZZ_DHCP4:
    case PIDFLO_FUZZ_DHCP6:
    case PIDFLO_FUZZ_LLDP:
      return cut(static_cast<Format>(input), bytes, 0);
    case PIDFLO_FUZZ_SIP_MESSAGE:
      return cut_sip(bytes);
    case PIDFLO_FUZZ_DHCP4_MESSAGE:
      return cut(Format::dhcp4, bytes, dhcp4_header,
                 bytes.size() - (bytes.ends_with('\xff') ? 1 : 0));
    case PIDFLO_FUZZ_DHCP6_MESSAGE:
      return cut(Format::dhcp6, bytes, dhcp6_header);
    case PIDFLO_FUZZ_LLDP_FRAME:
      return cut_lldp(bytes);
  }
  std::fprintf(stderr, "pidflo/fuzz.h: %d is no pidflo_fuzz_input\n", static_cast<int>(input));
  std::abort();
}

/// RFC 3261 §20.14
void correct_content_length(std::string& message) {
  constexpr std::string_view field = "\r\nContent-Length: ";
  const std::size_t end_of_head = message.find("\r\n\r\n");
  const std::size_t found = message.find(field);
  if (end_of_head == std::string::npos || found >= end_of_head) return;
  const std::size_t start = found + field.size();
  message.replace(start, message.find_first_not_of("0123456789", start) - start,
                  std::to_string(message.size() - end_of_head - 4));
}

std::string with_payload(pidflo_fuzz_input input, const Message& message,
                         std::string_view payload) {
  std::string bytes = std::string(message.before).append(payload).append(message.after);
  if (input == PIDFLO_FUZZ_SIP_MESSAGE) correct_content_length(bytes);
  return bytes;
}

}  // namespace
}  // namespace pidflo::fuzz

size_t pidflo_fuzz_mutate(pidflo_fuzz_input input, uint8_t* data, size_t size, size_t max_size,
                          unsigned seed) {
  using namespace pidflo::fuzz;
  Random random(seed);
  const Message message = cut_message(input, as_text(data, size));
  const std::string payload = mutate_input(message.format, message.payload, random);
  return copy_out(with_payload(input, message, payload), data, max_size);
}

size_t pidflo_fuzz_cross_over(pidflo_fuzz_input input, const uint8_t* data, size_t size,
                              const uint8_t* donor, size_t donor_size, uint8_t* out,
                              size_t max_size, unsigned seed) {
  using namespace pidflo::fuzz;
  Random random(seed);
  const Message message = cut_message(input, as_text(data, size));
  const std::string_view donated = cut_message(input, as_text(donor, donor_size)).payload;
  const std::string payload = graft(message.format, message.payload, donated, random);
  return copy_out(with_payload(input, message, payload), out, max_size);
}
