#include "carrier/capture/pcapng.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "bytes/byte_reader.hpp"

namespace pidflo::carrier {
namespace {

constexpr std::string_view big_endian_mark = "\x1a\x2b\x3c\x4d";
constexpr std::string_view little_endian_mark = "\x4d\x3c\x2b\x1a";

enum BlockType : std::uint32_t {
  interface_block = 1,
  obsolete_packet_block = 2,
  simple_packet_block = 3,
  enhanced_packet_block = 6,
  journal_block = 9,
  custom_block = 0xbad,
  private_custom_block = 0x40000bad,
};

class PcapngReader {
 public:
  explicit PcapngReader(CaptureInput& input) : input_(input) {}

  std::optional<std::string> read(const FrameSink& sink) {
    while (!fault_ && read_block()) {
      const std::uint32_t type = u32(0);
      if (type == interface_block) {
        read_interface();
      } else if (type == journal_block || type == custom_block || type == private_custom_block) {
        ++frames_;  // Wireshark numbers these too.
      } else if (type == enhanced_packet_block || type == obsolete_packet_block ||
                 type == simple_packet_block) {
        const auto frame = read_packet(type);
        if (frame && !sink(*frame)) break;
      }
    }
    return fault_;
  }

 private:
  struct Interface {
    int link_type;
    std::uint32_t snap_length;
    std::uint64_t ticks_a_second = 1'000'000;
  };

  /// Type, length, and the length again at the end.
  static constexpr std::size_t smallest_block = 12;
  static constexpr std::size_t largest_block = std::size_t{16} << 20;
  static constexpr std::size_t largest_step = std::size_t{16} << 10;
  static constexpr std::size_t max_interfaces = 65536;

  /// Zero beyond the block.
  std::uint32_t field(std::size_t offset, std::size_t width) const {
    return ByteReader(block_).peek(offset, width, order_).value_or(0);
  }
  std::uint32_t u16(std::size_t offset) const { return field(offset, 2); }
  std::uint32_t u32(std::size_t offset) const { return field(offset, 4); }

  bool fail(std::string fault) {
    fault_ = std::move(fault);
    return false;
  }

  bool read_block() {
    constexpr const char* truncated = "truncated pcapng file; it ends inside a block";
    block_.resize(smallest_block);
    const std::size_t count = input_.read(block_.data(), smallest_block);
    if (count < smallest_block) return count != 0 && fail(truncated);
    if (block_.starts_with(pcapng_magic)) {
      if (!starts_pcapng_section(block_)) return fail("a section has no byte-order mark");
      order_ = block_.ends_with(big_endian_mark) ? ByteOrder::big_endian : ByteOrder::little_endian;
      interfaces_.clear();
    }
    const std::size_t size = u32(4);
    if (size < smallest_block || size > largest_block || size % 4 != 0) {
      return fail(fmt::format("a block claims to have {} bytes", size));
    }
    // In steps, so that a length which is only claimed takes no memory.
    for (std::size_t filled = smallest_block; filled < size; filled = block_.size()) {
      const std::size_t step = std::min(size - filled, largest_step);
      block_.resize(filled + step);
      if (input_.read(block_.data() + filled, step) < step) return fail(truncated);
    }
    return u32(size - 4) == size || fail("the two lengths of a block differ");
  }

  void read_interface() {
    constexpr std::uint32_t resolution_option = 9;
    if (interfaces_.size() == max_interfaces) fail("a section has too many interfaces");
    Interface added{static_cast<int>(u16(8)), u32(12)};
    for (std::size_t at = 16; at + 8 < block_.size(); at += 4 + (u16(at + 2) + 3) / 4 * 4) {
      if (u16(at) != resolution_option) continue;
      const std::uint32_t resolution = field(at + 4, 1);
      const bool binary = (resolution & 0x80) != 0;
      added.ticks_a_second = 1;
      for (std::uint32_t i = std::min(resolution & 0x7f, binary ? 63U : 19U); i > 0; --i) {
        added.ticks_a_second *= binary ? 2 : 10;
      }
    }
    interfaces_.push_back(added);
  }

  std::optional<Frame> read_packet(std::uint32_t type) {
    const bool simple = type == simple_packet_block;
    const std::size_t id = simple ? 0 : type == obsolete_packet_block ? u16(8) : u32(8);
    if (id >= interfaces_.size()) {
      fail(fmt::format("a packet names interface {}, which is not described", id));
      return std::nullopt;
    }
    const Interface& source = interfaces_[id];
    const std::size_t start = simple ? 12 : 28;
    const std::size_t sent = u32(start - 4);
    std::size_t kept = simple ? sent : u32(20);
    if (simple && source.snap_length != 0) kept = std::min<std::size_t>(kept, source.snap_length);
    if (block_.size() < start + 4 || kept > block_.size() - start - 4) {
      fail("a packet is longer than its block");
      return std::nullopt;
    }
    const std::uint64_t ticks = simple ? 0 : std::uint64_t{u32(12)} << 32 | u32(16);
    const auto seconds = static_cast<std::uint32_t>(ticks / source.ticks_a_second);
    return Frame{++frames_, seconds, source.link_type, std::string_view(block_).substr(start, kept),
                 std::max(sent, kept) - kept};
  }

  CaptureInput& input_;
  std::string block_;
  ByteOrder order_ = ByteOrder::little_endian;
  std::vector<Interface> interfaces_;
  std::uint64_t frames_ = 0;
  std::optional<std::string> fault_;
};

}  // namespace

bool starts_pcapng_section(std::string_view bytes) {
  return bytes.size() >= 12 && bytes.starts_with(pcapng_magic) &&
         (bytes.substr(8, 4) == big_endian_mark || bytes.substr(8, 4) == little_endian_mark);
}

std::optional<std::string> read_pcapng(CaptureInput& input, const FrameSink& sink) {
  return PcapngReader(input).read(sink);
}

}  // namespace pidflo::carrier
