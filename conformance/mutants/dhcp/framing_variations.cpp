// Legal ways to order, split and pad DHCP options and LLDP-MED TLVs.

#include <algorithm>
#include <utility>

#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "dhcp/frames.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

constexpr auto emits_options = emits<Format::dhcp4, Format::dhcp6, Format::lldp>;

/// RFC 3396 §6: a cut may fall on any byte. Cutting without need breaks only a SHOULD NOT (§4).
void cut_civic_option_short(std::string& message, Conversion) {
  edit_tlvs(message, [](std::vector<Tlv>& options) {
    constexpr std::size_t piece = 23;
    std::vector<Tlv> pieces;
    for (auto& option : options) {
      for (; option.type == 99 && option.value.size() > piece; option.value.erase(0, piece)) {
        pieces.push_back({option.type, option.value.substr(0, piece)});
      }
      pieces.push_back(option);
    }
    options = pieces;
  });
}

/// Neither RFC 4776, RFC 6225 nor LLDP-MED orders the location options of a message.
void send_coordinates_last(std::string& message, Conversion) {
  const auto start = leading_coordinates(message);
  if (start) move_forward(message, 0, start + coordinate_bytes, message.size());
}

/// RFC 3396 §6: a long option may be cut anywhere, so also where an element ends.
void splits_between_elements(std::string& stream, Conversion) {
  constexpr std::size_t room = 255;
  edit_frames(stream, Format::dhcp4, [&](std::vector<Tlv>& options) {
    std::string payload;
    for (const Tlv& option : options) {
      if (option.type == dhcp4_civic) payload += option.value;
    }
    if (payload.size() <= room) return;
    std::vector<Tlv> pieces{{dhcp4_civic, payload.substr(0, 3)}};
    for (std::size_t at = 3; at < payload.size();) {
      if (at + 1 == payload.size()) return;
      const auto element = payload.substr(at, 2 + static_cast<unsigned char>(payload[at + 1]));
      if (element.size() > room) return;
      if (pieces.back().value.size() + element.size() > room) pieces.push_back({dhcp4_civic});
      pieces.back().value += element;
      at += element.size();
    }
    const auto place = std::ranges::find(options, dhcp4_civic, &Tlv::type) - options.begin();
    std::erase_if(options, [&](const Tlv& option) { return option.type == dhcp4_civic; });
    options.insert(options.begin() + place, pieces.begin(), pieces.end());
  });
}

/// RFC 2132 §3.1, §3.2: the end option closes the list, and pad options fill what is left.
void ends_and_pads(std::string& stream, Conversion) {
  if (stream.empty()) return;
  stream += '\xFF';
  stream.append((4 - stream.size() % 4) % 4, '\0');
}

/// IEEE 802.1AB §8.2: optional TLVs may come in any order.
void elin_first(std::string& stream, Conversion) {
  edit_frames(stream, Format::lldp, [](std::vector<Tlv>& tlvs) {
    const auto elin = std::ranges::find_if(tlvs, [](const Tlv& tlv) {
      return tlv.type == 127 && tlv.value.starts_with(std::string_view("\x00\x12\xBB\x03\x03", 5));
    });
    if (elin != tlvs.end()) std::rotate(tlvs.begin(), elin, elin + 1);
  });
}

/// RFC 3396 §6 and §7: the pieces of an option are joined in order, whatever lies between them.
void coordinates_between_pieces(std::string& stream, Conversion) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    if (options.size() < 2 || options[0].type == 99 || options[1].type != 99) return;
    if (options.size() == 2) {
      const std::string whole = options[1].value;
      if (whole.size() < 8) return;
      options[1].value = whole.substr(0, whole.size() / 2);
      options.push_back({99, whole.substr(whole.size() / 2)});
    }
    std::swap(options[0], options[1]);
  });
}

/// RFC 2132 §3.1: pad options may bring the next option to a word boundary.
void aligns_options(std::string& stream, Conversion) {
  std::string out;
  edit_frames(stream, Format::dhcp4, [&](std::vector<Tlv>& options) {
    for (const Tlv& option : options) {
      out.append((4 - out.size() % 4) % 4, '\0');
      out += static_cast<char>(option.type);
      out += static_cast<char>(option.value.size());
      out += option.value;
    }
  });
  if (!out.empty()) stream = out;
}

/// IEEE 802.1AB §8.5.1: the End Of LLDPDU TLV, of type and length 0, may close the list.
void end_tlv(std::string& stream, Conversion) {
  if (!stream.empty()) stream.append(2, '\0');
}

}  // namespace

std::span<const Variation> dhcp_framing_variations() {
  static constexpr Variation table[] = {
      {.name = "dhcp4-splits-early",
       .applies = emits<Format::dhcp4>,
       .output = cut_civic_option_short},
      {.name = "options-coordinates-last",
       .applies = emits_options,
       .output = send_coordinates_last},
      {.name = "dhcp4-splits-between-elements",
       .applies = writes<Format::dhcp4>,
       .output = splits_between_elements},
      {.name = "dhcp4-ends-and-pads", .applies = writes<Format::dhcp4>, .output = ends_and_pads},
      {.name = "lldp-elin-first", .applies = writes<Format::lldp>, .output = elin_first},
      {.name = "dhcp4-coordinates-between-pieces",
       .applies = writes<Format::dhcp4>,
       .output = coordinates_between_pieces},
      {.name = "dhcp4-aligns-options", .applies = writes<Format::dhcp4>, .output = aligns_options},
      {.name = "lldp-end-tlv", .applies = writes<Format::lldp>, .output = end_tlv},
  };
  return table;
}

}  // namespace pidflo::mutants
