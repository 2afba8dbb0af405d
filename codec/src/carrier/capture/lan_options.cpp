#include "carrier/capture/lan_options.hpp"

#include <span>

#include "model/findings.hpp"
#include "model/rules/carrier.hpp"

namespace pidflo::carrier {
namespace {

constexpr std::array<std::string_view, 9> dhcp4_types = {
    "", " DISCOVER", " OFFER", " REQUEST", " DECLINE", " ACK", " NAK", " RELEASE", " INFORM"};
constexpr std::array<std::string_view, 14> dhcp6_types = {"",
                                                          " SOLICIT",
                                                          " ADVERTISE",
                                                          " REQUEST",
                                                          " CONFIRM",
                                                          " RENEW",
                                                          " REBIND",
                                                          " REPLY",
                                                          " RELEASE",
                                                          " DECLINE",
                                                          " RECONFIGURE",
                                                          " INFORMATION-REQUEST",
                                                          " RELAY-FORW",
                                                          " RELAY-REPL"};

std::string typed_label(std::string_view protocol, std::span<const std::string_view> types,
                        std::size_t type) {
  return std::string(protocol).append(type < types.size() ? types[type] : "");
}

/// `cut` says that more options may have followed. Even if those in hand are whole, they may be
/// only the first pieces of a long address (RFC 3396).
void add_options(std::vector<Payload>& payloads, Payload payload, bool cut) {
  if (payload.bytes.empty()) return;
  if (cut) {
    Findings findings;
    findings.add(carrier_rules["capture-incomplete"], {},
                 "the end of the packet was not captured, so part of the location may be missing");
    payload.findings = std::move(findings.list());
  }
  payloads.push_back(std::move(payload));
}

struct Dhcp4Options {
  std::string location;
  std::uint32_t message_type = 0;
  std::uint32_t overload = 0;

  /// Returns whether the field has an end option.
  bool read(Packet field) {
    while (field.has(1)) {
      const std::uint32_t code = field.u8(0);
      if (code == 255) return true;
      const std::size_t size = code == 0 ? 1 : 2 + field.u8(1);
      if (code == 99 || code == 123 || code == 144) location += field.bytes.substr(0, size);
      if (code == 52) overload |= field.u8(2);
      if (code == 53) message_type = field.u8(2);
      field = field.after(size);
    }
    return false;
  }
};

}  // namespace

// RFC 2131 §2
bool is_dhcp4_message(Packet packet) {
  constexpr std::uint32_t magic_cookie = 0x63825363;
  return packet.u32(236) == magic_cookie;
}

std::vector<Payload> dhcp4_locations(Packet packet) {
  if (!is_dhcp4_message(packet)) return {};
  Dhcp4Options options;
  const bool cut = !options.read(packet.after(240)) && packet.missing > 0;
  // RFC 3396 §5: `options`, then `file`, then `sname`. After a cut the later pieces would not fit.
  const std::uint32_t overload = cut ? 0 : options.overload;
  if ((overload & 1) != 0) options.read(packet.after(108).first(128));
  if ((overload & 2) != 0) options.read(packet.after(44).first(64));
  std::vector<Payload> payloads;
  add_options(payloads,
              {.label = typed_label("DHCPv4", dhcp4_types, options.message_type),
               .format = Format::dhcp4,
               .bytes = std::move(options.location)},
              cut);
  return payloads;
}

// RFC 8415 §8, §9
std::vector<Payload> dhcp6_locations(Packet packet) {
  constexpr std::uint32_t relay_message_option = 9;
  std::vector<Payload> payloads;
  for (bool relayed = false; packet.has(1); relayed = true) {
    const std::uint32_t type = packet.u8(0);
    const bool relay = type == 12 || type == 13;
    Payload payload{.label = typed_label("DHCPv6", dhcp6_types, type), .format = Format::dhcp6};
    if (relayed) payload.label += ", relayed";
    Packet inner;
    for (Packet rest = packet.after(relay ? 34 : 4); rest.has(2);) {
      const std::uint32_t code = rest.u16(0);
      const std::size_t size = 4 + rest.u16(2);
      if (code == 36 || code == 63) payload.bytes += rest.bytes.substr(0, size);
      if (relay && code == relay_message_option) {
        inner = rest.first(std::min(size, rest.size())).after(4);
      }
      rest = rest.after(size);
    }
    add_options(payloads, std::move(payload), packet.missing > 0);
    packet = inner;
  }
  return payloads;
}

std::vector<Payload> lldp_locations(Packet packet) {
  constexpr std::uint32_t organisation_tlv = 127;
  constexpr std::uint32_t med_location = 0x0012bb03;  // The TIA's OUI and subtype 3.
  Payload payload{.label = "LLDP-MED", .format = Format::lldp};
  while (packet.has(2) && packet.u16(0) != 0) {
    const std::size_t size = 2 + (packet.u16(0) & 0x1ff);
    if (packet.u16(0) >> 9 == organisation_tlv && size >= 6 && packet.u32(2) == med_location) {
      payload.bytes += packet.bytes.substr(0, size);
    }
    packet = packet.after(size);
  }
  std::vector<Payload> payloads;
  add_options(payloads, std::move(payload), !packet.has(2) && packet.missing > 0);
  return payloads;
}

}  // namespace pidflo::carrier
