// Faults in the codes, lengths and pieces of DHCP options and LLDP-MED TLVs.

#include <algorithm>
#include <utility>

#include "catalogue.hpp"
#include "dhcp/frames.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

constexpr std::size_t civic_header_bytes = 3;

// RFC 3396 has a reader join the pieces of a long option.
void keep_first_piece(std::string& options) {
  edit_tlvs(options, [](std::vector<Tlv>& pieces) {
    if (pieces.size() > 1 && pieces[0].type == pieces[1].type) pieces.resize(1);
  });
}

// RFC 3396 §7: the pieces of an option are joined only while they are neighbours.
void join_neighbours_only(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    const auto civic = [](const Tlv& option) { return option.type == 99; };
    const auto gap = std::find_if_not(std::ranges::find_if(options, civic), options.end(), civic);
    options.erase(std::remove_if(gap, options.end(), civic), options.end());
  });
}

// RFC 3396 §6, §7: each piece is decoded before joining, which ruins a character that is cut.
void pieces_decoded_apart(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    std::string joined;
    std::vector<char*> bytes;
    std::vector<std::size_t> cuts;
    for (Tlv& option : options) {
      if (option.type != dhcp4_civic) continue;
      cuts.push_back(joined.size());
      joined += option.value;
      for (char& byte : option.value) bytes.push_back(&byte);
    }
    for (std::size_t at = civic_header_bytes; at + 2 <= joined.size();) {
      const std::size_t begin = at + 2;
      at = std::min(joined.size(), begin + static_cast<unsigned char>(joined[at + 1]));
      const auto continues = [&](std::size_t i) { return i < at && (joined[i] & 0xC0) == 0x80; };
      for (std::size_t cut : cuts) {
        if (cut <= begin || !continues(cut)) continue;
        while (cut > begin && continues(cut)) --cut;
        do *bytes[cut++] = '?';
        while (continues(cut));
      }
    }
  });
}

// RFC 2132 §3.2: the end option is found by searching for its byte, even inside a value.
void end_found_by_search(std::string& stream) {
  stream.resize(std::min(stream.size(), stream.find('\xFF')));
}

// RFC 2132 §3.1: a pad is a single byte, but the byte after it is read as its length.
void pad_with_length(std::string& stream) {
  std::string seen;
  for (std::string_view rest = stream; rest.size() >= 2 && rest[0] != '\xFF';) {
    const auto option = rest.substr(0, 2 + static_cast<unsigned char>(rest[1]));
    if (option[0] != '\0') seen += option;
    rest.remove_prefix(option.size());
  }
  if (stream.size() >= 2) stream = std::move(seen);
}

// RFC 3396 §7: the least length of RFC 4776 §3.1 is asked of each piece, not of the joined option.
void short_piece_skipped(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    std::erase_if(options,
                  [](const Tlv& piece) { return piece.type == 99 && piece.value.size() < 3; });
  });
}

// RFC 4776 §3.1: option 99 is looked for only where the message has no coordinate option.
void coordinates_hide_address(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    const auto is_geodetic = [](const Tlv& tlv) { return tlv.type == 123 || tlv.type == 144; };
    if (std::ranges::none_of(options, is_geodetic)) return;
    std::erase_if(options, [](const Tlv& option) { return option.type == 99; });
  });
}

void read_eight_bits_of_length(std::string& tlv) {
  if (!tlv.empty()) tlv[0] = static_cast<char>(tlv[0] & ~1);
}

// LLDP-MED: subtype 3 is a location only under the TIA's OUI; under IEEE 802.1's it is a VLAN name.
void subtype_without_oui(std::string& stream) {
  edit_frames(stream, Format::lldp, [](std::vector<Tlv>& frames) {
    for (Tlv& frame : frames) {
      if (frame.type == 127 && frame.value.size() > 3) frame.value.replace(0, 3, "\0\x12\xBB", 3);
    }
  });
}

// ANSI/TIA-1057, civic LCI: its length byte is a signed char, so 128 and more are refused.
void civic_length_signed(std::string& stream) {
  edit_frames(stream, Format::lldp, [](std::vector<Tlv>& tlvs) {
    const auto negative = [](const Tlv& tlv) {
      return is_lldp(tlv, lldp_civic) && tlv.value.size() > 5 && (tlv.value[5] & 0x80) != 0;
    };
    if (std::ranges::any_of(tlvs, negative)) tlvs.clear();
  });
}

// ANSI/TIA-1057: each location format has a TLV of its own, but each one replaces the last.
void last_location_only(std::string& stream) {
  edit_frames(stream, Format::lldp, [](std::vector<Tlv>& tlvs) {
    const auto is_location = [](const Tlv& tlv) { return is_lldp(tlv, lldp_location); };
    while (std::ranges::count_if(tlvs, is_location) > 1) {
      tlvs.erase(std::ranges::find_if(tlvs, is_location));
    }
  });
}

// RFC 3396 §6: a long option is split once, so whatever needs a third piece is lost.
void split_only_once(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    int pieces = 0;
    std::erase_if(options, [&](const Tlv& option) { return option.type == 99 && ++pieces > 2; });
  });
}

// RFC 3396 §6: each piece of a long option starts with `what` and the country again.
void header_in_every_piece(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    std::string joined;
    for (const Tlv& option : options) {
      if (option.type == dhcp4_civic) joined += option.value;
    }
    if (joined.size() <= 255) return;
    std::erase_if(options, [](const Tlv& option) { return option.type == dhcp4_civic; });
    constexpr std::size_t room = 255 - civic_header_bytes;
    const std::string header = joined.substr(0, civic_header_bytes);
    for (std::size_t at = civic_header_bytes; at < joined.size(); at += room) {
      options.push_back({dhcp4_civic, header + joined.substr(at, room)});
    }
  });
}

// RFC 3396 §6: each piece takes 255 bytes of the option, but the cursor moves on by 256.
void byte_lost_at_each_cut(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    std::string whole;
    for (const Tlv& option : options) {
      if (option.type == 99) whole += option.value;
    }
    if (whole.size() <= 255) return;
    std::erase_if(options, [](const Tlv& option) { return option.type == 99; });
    for (std::size_t at = 0; at < whole.size(); at += 256) {
      options.push_back({99, whole.substr(at, 255)});
    }
  });
}

void use_dhcp4_code(std::string& option) {
  if (option[1] == 36) option[1] = 99;
}

// RFC 4776 §3.2: the length has two bytes, but only the low one is filled in.
void dhcp6_length_in_one_byte(std::string& stream) {
  const std::size_t civic = stream.starts_with(std::string_view("\0\x3F", 2)) ? 20 : 0;
  if (stream.size() > civic + 2) stream[civic + 2] = '\0';
}

// LLDP-MED: a TLV's length has nine bits, and the longest addresses need the ninth.
void lldp_length_in_eight_bits(std::string& stream) {
  const std::size_t civic = stream.starts_with({"\xFE\x15\0\x12\xBB\3\1", 7}) ? 23 : 0;
  if (stream.size() > civic && stream[civic] == '\xFF') stream[civic] = '\xFE';
}

// ANSI/TIA-1057, civic LCI: its length byte counts the elements, without `what` and the country.
void civic_length_without_header(std::string& stream) {
  edit_frames(stream, Format::lldp, [](std::vector<Tlv>& tlvs) {
    for (Tlv& tlv : tlvs) {
      if (!is_lldp(tlv, lldp_civic) || tlv.value.size() < 9) continue;
      tlv.value[5] = static_cast<char>(tlv.value.size() - 9);
    }
  });
}

}  // namespace

std::span<const Mutant> dhcp_framing_faults() {
  constexpr Format dhcp4 = Format::dhcp4;
  constexpr Format dhcp6 = Format::dhcp6;
  constexpr Format lldp = Format::lldp;
  static constexpr Mutant table[] = {
      input_fault("dhcp4-read-first-piece-only", reading(dhcp4), keep_first_piece),
      input_fault("dhcp4-read-neighbours-joined-only", reading(dhcp4), join_neighbours_only,
                  "dhcp4-civic-reader"),
      input_fault("dhcp4-read-pieces-decoded-apart", reading(dhcp4), pieces_decoded_apart,
                  "dhcp4-civic-reader"),
      input_fault("dhcp4-read-end-found-by-search", reading(dhcp4), end_found_by_search,
                  "dhcp4-geodetic-reader"),
      input_fault("dhcp4-read-pad-with-length", reading(dhcp4), pad_with_length,
                  "dhcp4-civic-reader"),
      input_fault("dhcp4-read-short-piece-skipped", reading(dhcp4), short_piece_skipped,
                  "dhcp4-civic-reader"),
      input_fault("dhcp4-read-coordinates-hide-address", reading(dhcp4), coordinates_hide_address,
                  "dhcp4-full-reader"),
      input_fault("lldp-read-8-bit-length", reading(lldp), read_eight_bits_of_length),
      input_fault("lldp-read-subtype-without-oui", reading(lldp), subtype_without_oui,
                  "lldp-civic-reader"),
      input_fault("lldp-read-civic-length-signed", reading(lldp), civic_length_signed,
                  "lldp-civic-reader"),
      input_fault("lldp-read-last-location-only", reading(lldp), last_location_only,
                  "lldp-full-reader"),

      output_fault("dhcp4-write-split-only-once", writing(dhcp4), split_only_once,
                   "dhcp4-civic-writer"),
      output_fault("dhcp4-write-header-in-every-piece", writing(dhcp4), header_in_every_piece,
                   "dhcp4-civic-writer"),
      output_fault("dhcp4-write-byte-lost-at-each-cut", writing(dhcp4), byte_lost_at_each_cut,
                   "dhcp4-civic-writer"),
      output_fault("dhcp6-write-dhcp4-code", writing(dhcp6), use_dhcp4_code),
      output_fault("dhcp6-write-length-in-one-byte", writing(dhcp6), dhcp6_length_in_one_byte,
                   "dhcp6-civic-writer"),
      output_fault("lldp-write-length-in-eight-bits", writing(lldp), lldp_length_in_eight_bits,
                   "lldp-civic-writer"),
      output_fault("lldp-write-civic-length-without-header", writing(lldp),
                   civic_length_without_header, "lldp-civic-writer"),
  };
  return table;
}

}  // namespace pidflo::mutants
