#include "wire_edits.hpp"

#include <cmath>
#include <utility>

namespace pidflo::mutants {
namespace {

struct FrameLayout {
  std::size_t header_bytes;
  int length_bits;
};

constexpr FrameLayout frame_layout(Format format) {
  if (format == Format::dhcp6) return {4, 16};
  return {2, format == Format::lldp ? 9 : 8};
}

bool holds_lci(const Tlv& frame, Format format) {
  if (format == Format::lldp) {
    constexpr std::string_view coordinate_header("\x00\x12\xBB\x03\x01", 5);
    return frame.type == 127 && frame.value.size() == 21 &&
           frame.value.starts_with(coordinate_header);
  }
  if (frame.value.size() != 16) return false;
  return format == Format::dhcp6 ? frame.type == 63 : frame.type == 123 || frame.type == 144;
}

/// Calls `visit(field, place, byte, mask)` for each of the last 128 bits of a frame.
template <class Visitor>
void walk_lci_bits(LciBits& lci, std::string& frame, Visitor visit) {
  const std::pair<std::uint64_t*, int> fields[] = {
      {&lci.latitude_code, 6}, {&lci.latitude, 34},     {&lci.longitude_code, 6},
      {&lci.longitude, 34},    {&lci.altitude_type, 4}, {&lci.altitude_code, 6},
      {&lci.altitude, 30},     {&lci.version, 2},       {&lci.reserved, 3},
      {&lci.datum, 3}};
  std::size_t bit = frame.size() * 8 - 128;
  for (const auto& [field, width] : fields) {
    for (int place = width - 1; place >= 0; --place, ++bit) {
      visit(*field, std::uint64_t{1} << place, frame[bit / 8], 0x80 >> bit % 8);
    }
  }
}

}  // namespace

void each_xml_leaf(std::string& xml, const Edit<XmlLeaf>& edit) {
  const std::string_view source = xml;
  std::string out;
  std::size_t copied = 0;
  for (auto open = source.find('<'); open != source.npos;) {
    const auto close = source.find('>', open);
    const auto next = source.find('<', close);
    if (next == source.npos) break;
    const auto tag = source.substr(open + 1, close - open - 1);
    if (tag.find_first_of("/!?") != 0 && !tag.ends_with('/') && source.substr(next, 2) == "</") {
      auto local_name = tag.substr(0, tag.find_first_of(" \t\r\n"));
      if (const auto colon = local_name.find(':'); colon != tag.npos) {
        local_name.remove_prefix(colon + 1);
      }
      XmlLeaf leaf{local_name, std::string(tag), xml.substr(close + 1, next - close - 1)};
      edit(leaf);
      out.append(source.substr(copied, open + 1 - copied)).append(leaf.tag + '>' + leaf.text);
      copied = next;
    }
    open = next;
  }
  xml = out.append(source.substr(copied));
}

void each_enclosed(std::string& text, std::string_view open, std::string_view close,
                   const Edit<std::string>& edit) {
  std::string out;
  std::size_t copied = 0;
  for (auto at = text.find(open); at != text.npos; at = text.find(open, copied + close.size())) {
    const auto begin = at + open.size();
    const auto end = text.find(close, begin);
    if (end == text.npos) break;
    std::string inner = text.substr(begin, end - begin);
    edit(inner);
    out.append(text, copied, begin - copied).append(inner);
    copied = end;
  }
  text = out.append(text, copied);
}

Number with_decimals(Number number, int decimals) {
  const double scale = std::pow(10.0, decimals);
  const double scaled = number.binary64() * scale;
  return std::abs(scaled) < 0x1p52 ? Number(std::round(scaled) / scale) : number;
}

void edit_frames(std::string& stream, Format format, const Edit<std::vector<Tlv>>& edit) {
  const auto [header_bytes, length_bits] = frame_layout(format);
  const std::size_t max_length = (std::size_t{1} << length_bits) - 1;
  std::vector<Tlv> frames;
  for (std::string_view rest = stream; !rest.empty();) {
    // The pad and end options of DHCPv4 have no length (RFC 2132 §3.1, §3.2).
    if (format == Format::dhcp4 && (rest[0] == '\0' || rest[0] == '\xFF')) return;
    if (rest.size() < header_bytes) return;
    std::size_t header = 0;
    for (const char byte : rest.substr(0, header_bytes)) {
      header = header << 8 | static_cast<unsigned char>(byte);
    }
    rest.remove_prefix(header_bytes);
    const std::size_t length = header & max_length;
    if (rest.size() < length) return;
    frames.push_back(
        {static_cast<int>(header >> length_bits), std::string(rest.substr(0, length))});
    rest.remove_prefix(length);
  }
  edit(frames);
  std::string out;
  for (const Tlv& frame : frames) {
    if (frame.value.size() > max_length) return;
    const auto header = static_cast<std::size_t>(frame.type) << length_bits | frame.value.size();
    for (auto byte = header_bytes; byte > 0; --byte) {
      out += static_cast<char>(header >> 8 * (byte - 1) & 0xFF);
    }
    out += frame.value;
  }
  stream = std::move(out);
}

void edit_dhcp6_catypes(std::string& stream, const Edit<std::vector<Tlv>>& edit) {
  edit_frames(stream, Format::dhcp6, [&](std::vector<Tlv>& options) {
    for (Tlv& option : options) {
      if (option.type != 36 || option.value.size() < 3) continue;
      std::string elements = option.value.substr(3);
      edit_tlvs(elements, edit);
      option.value.replace(3, std::string::npos, elements);
    }
  });
}

void each_lci_bits(std::string& stream, Format format, const Edit<LciBits>& edit) {
  edit_frames(stream, format, [&](std::vector<Tlv>& frames) {
    for (Tlv& frame : frames) {
      if (!holds_lci(frame, format)) continue;
      LciBits lci;
      walk_lci_bits(lci, frame.value, [](auto& field, auto place, char byte, int mask) {
        if (byte & mask) field |= place;
      });
      edit(lci);
      walk_lci_bits(lci, frame.value, [](auto field, auto place, char& byte, int mask) {
        byte = static_cast<char>(field & place ? byte | mask : byte & ~mask);
      });
    }
  });
}

}  // namespace pidflo::mutants
