#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bytes/byte_reader.hpp"

namespace pidflo::carrier {

/// A packet, or the rest of one, of which the capture may hold only the start.
struct Packet {
  std::string_view bytes;
  std::size_t missing = 0;

  /// The size on the wire.
  constexpr std::size_t size() const { return bytes.size() + missing; }
  constexpr bool has(std::size_t count) const { return bytes.size() >= count; }

  /// Big-endian fields. Bytes that were not captured read as zero.
  constexpr std::uint32_t u8(std::size_t at) const { return field(at, 1); }
  constexpr std::uint32_t u16(std::size_t at) const { return field(at, 2); }
  constexpr std::uint32_t u32(std::size_t at) const { return field(at, 4); }
  constexpr std::uint32_t field(std::size_t at, std::size_t width) const {
    const ByteReader rest(after(at).bytes);
    const std::size_t present = std::min(width, rest.size());
    return present == 0 ? 0 : *rest.peek(0, present) << 8 * (width - present);
  }

  /// What follows a header of `count` bytes.
  constexpr Packet after(std::size_t count) const {
    const std::string_view rest = bytes.substr(std::min(count, bytes.size()));
    return {rest, size() - std::min(count, size()) - rest.size()};
  }

  /// The `count` bytes that a length field promises, without any padding after them.
  constexpr Packet first(std::size_t count) const {
    const std::string_view kept = bytes.substr(0, count);
    return {kept, count - kept.size()};
  }
};

/// Source, then destination. An IPv4 address takes the first four of its sixteen bytes.
struct Addresses {
  Addresses(std::string_view from, std::string_view to) {
    from.copy(source.data(), source.size());
    to.copy(destination.data(), destination.size());
  }
  friend auto operator<=>(const Addresses&, const Addresses&) = default;

  std::array<char, 16> source{};
  std::array<char, 16> destination{};
};

/// Tells one direction of a connection, or one fragmented datagram, from all others.
struct FlowKey {
  std::uint64_t id;
  Addresses addresses;

  friend auto operator<=>(const FlowKey&, const FlowKey&) = default;
};

/// What an IP packet carries.
struct IpPayload {
  Addresses addresses;
  std::uint32_t protocol;
  Packet packet;
  std::uint64_t frame;
};

}  // namespace pidflo::carrier
