#include "dhcp/frames.hpp"

namespace pidflo::mutants {

bool is_lldp(const Tlv& tlv, std::string_view header) {
  return tlv.type == 127 && tlv.value.starts_with(header);
}

std::size_t leading_coordinates(std::string_view message) {
  using namespace std::string_view_literals;
  for (const auto header : {"\x90\x10"sv, "\x00\x3f\x00\x10"sv, "\xfe\x15\x00\x12\xbb\x03\x01"sv}) {
    if (!message.starts_with(header)) continue;
    return message.size() >= header.size() + coordinate_bytes ? header.size() : 0;
  }
  return 0;
}

}  // namespace pidflo::mutants
