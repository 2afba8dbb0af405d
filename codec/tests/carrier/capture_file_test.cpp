#include <gtest/gtest.h>
#include <unistd.h>

#include "builders.hpp"
#include "support/support.hpp"

namespace pidflo::carrier::testing {
namespace {

using pidflo::testing::bytes;

/// Writes pcapng blocks in one byte order.
struct Pcapng {
  std::string (*field)(std::uint64_t, int);

  std::string block(unsigned type, std::string body) const {
    body.resize((body.size() + 3) / 4 * 4);
    return field(type, 4) + field(body.size() + 12, 4) + body + field(body.size() + 12, 4);
  }
  std::string section() const {
    return block(0x0a0d0d0a, field(0x1a2b3c4d, 4) + field(1, 2) + field(0, 2) + field(~0ULL, 8));
  }
  std::string interface(int link_type, unsigned snap, const std::string& options = "") const {
    return block(1, field(link_type, 2) + field(0, 2) + field(snap, 4) + options);
  }
  std::string packet(unsigned id, const std::string& frame, std::uint64_t ticks = 0) const {
    return block(6, field(id, 4) + field(ticks >> 32, 4) + field(ticks, 4) +
                        field(frame.size(), 4) + field(frame.size(), 4) + frame);
  }
};

std::string call_frame(int latitude) { return udp_frame(5060, invite(pidf(latitude))); }

TEST(CaptureFile, IsReadAfterAnyPrefix) {
  const Pcapng ng{little_endian};
  for (const std::string& file :
       {pcap({call_frame(1)}), ng.section() + ng.interface(1, 0) + ng.packet(0, call_frame(1))}) {
    EXPECT_EQ(detect_container(file), Container::capture);
    for (const std::size_t prefix : {0, 1, 4, 30, 100'000}) {
      const Scan scan = scan_file(file, prefix);
      ASSERT_EQ(scan.documents(), Strings{pidf(1)}) << prefix;
      EXPECT_EQ(scan.rules(), Strings{});
      EXPECT_TRUE(scan.locations[0].lines.empty());
    }
  }
}

TEST(CaptureFile, BigEndianWithNanoseconds) {
  const std::string frame = call_frame(1);
  const std::string file = bytes("a1b23c4d 0002 0004 00000000 00000000 0000ffff 00000001") +
                           big_endian(0, 8) + big_endian(frame.size(), 4) +
                           big_endian(frame.size(), 4) + frame;
  EXPECT_EQ(detect_container(file), Container::capture);
  EXPECT_EQ(scan_file(file).documents(), Strings{pidf(1)});
}

TEST(CaptureFile, ComesThroughAPipeAndCanBeStopped) {
  const std::string file = pcap({call_frame(1), call_frame(2)});
  int ends[2];
  ASSERT_EQ(pipe(ends), 0);
  ASSERT_EQ(write(ends[1], file.data(), file.size()), std::ssize(file));
  close(ends[1]);
  std::FILE* const stream = fdopen(ends[0], "r");
  Strings seen;
  scan_capture(stream, "", {}, [&](const Payload& payload) {
    if (payload.format) seen.push_back(payload.bytes);
    return seen.empty();
  });
  EXPECT_EQ(std::fclose(stream), 0);
  EXPECT_EQ(seen, Strings{pidf(1)});
}

TEST(CaptureFile, ReportsProgress) {
  std::vector<std::uint64_t> mebibytes;
  scan_file(pcap(Strings(40, udp_frame(9, std::string(60'000, '\0')))), 0,
            [&](std::uint64_t read) { mebibytes.push_back(read >> 20); });
  EXPECT_EQ(mebibytes, (Frames{1, 2}));
}

TEST(CaptureFile, PcapngMixesInterfacesSectionsAndBlockTypes) {
  const Pcapng little{little_endian};
  const Pcapng big{big_endian};
  const std::string raw = ipv4(17, udp(5060, invite(pidf(2))));
  const std::string simple = big.block(3, big_endian(call_frame(3).size(), 4) + call_frame(3));
  const Scan scan =
      scan_file(little.section() + little.interface(1, 0) + little.interface(101, 9000) +
                little.packet(0, call_frame(1)) + little.block(5, std::string(40'000, '\0')) +
                little.packet(1, raw) + big.section() + big.interface(1, 0) + simple);
  EXPECT_EQ(scan.documents(), (Strings{pidf(1), pidf(2), pidf(3)}));
  EXPECT_EQ(scan.frames(), (Frames{1, 2, 3}));
  EXPECT_EQ(scan.rules(), Strings{});
}

TEST(CaptureFile, PcapngTimeFollowsItsResolution) {
  const Pcapng ng{little_endian};
  const std::string datagram = udp(5060, invite());
  const std::string fragments =
      ng.packet(0, ipv4(17, datagram.substr(0, 400), 7, 0x2000)) +
      ng.packet(0, ipv4(17, datagram.substr(400), 7, 400 / 8), 1'000'000'000);
  const std::string nanoseconds = bytes("0900 0100 09000000 00000000");
  EXPECT_EQ(scan_file(ng.section() + ng.interface(101, 0, nanoseconds) + fragments).documents(),
            Strings{pidf()});
  EXPECT_EQ(scan_file(ng.section() + ng.interface(101, 0) + fragments).documents(), Strings{});
}

TEST(CaptureFile, ATruncatedOneGivesWhatItHolds) {
  const Pcapng ng{little_endian};
  const std::vector<std::pair<std::string, std::string>> files = {
      {pcap({call_frame(1)}), pcap_record(call_frame(2))},
      {ng.section() + ng.interface(1, 0) + ng.packet(0, call_frame(1)),
       ng.packet(0, call_frame(2))}};
  for (const auto& [start, last] : files) {
    for (const std::size_t kept : {std::size_t{3}, std::size_t{40}, last.size() - 1}) {
      const Scan scan = scan_file(start + last.substr(0, kept));
      EXPECT_EQ(scan.documents(), Strings{pidf(1)});
      EXPECT_EQ(scan.rules(), Strings{"capture-format"});
      EXPECT_TRUE(
          scan.messages().starts_with("the capture cannot be read past frame 1: truncated"));
    }
  }
}

TEST(CaptureFile, DamageIsReported) {
  const Pcapng ng{little_endian};
  const std::string start = ng.section() + ng.interface(1, 0);
  for (const std::string& file :
       {pcap({}).substr(0, 10), bytes("1f8b0800 00000000"), pcap({}) + std::string(16, '\x7f'),
        start + ng.packet(1, call_frame(1)), start + bytes("06000000 f0ffffff 00000000"),
        start + bytes("05000000 0c000000 10000000"),
        start + ng.block(6, std::string(12, '\0') + bytes("ffff0000 ffff0000")),
        start + ng.block(6, "")}) {
    EXPECT_EQ(scan_file(file).rules(), Strings{"capture-format"});
  }
  EXPECT_EQ(scan_file(pcap({})).rules(), Strings{});
}

TEST(CaptureFile, NamesWhatMayHideACallAndIsQuietOnTheRest) {
  EXPECT_TRUE(scan_file(pcap({call_frame(1)}, 127))
                  .messages()
                  .starts_with("a frame has the link type 127"));
  const std::string record = bytes("170303 0004 01020304");
  const std::string radius = bytes("0107 001a") + std::string(16, 'x') + bytes("8006 00014154");
  for (const auto& [frame, name] :
       {std::pair(tcp_frame(1, record, 0, 5061), "TLS"),
        {udp_frame(1812, radius), "RADIUS"},
        {udp_frame(5060, bytes("f8 0102")), "SigComp"},
        {udp_frame(2152, bytes("30ff0000 00000001") + invite()), "GTP-U"},
        {tcp_frame(1, bytes("817e 0400") + invite()), "WebSocket"}}) {
    const Scan scan = scan_frames({frame});
    EXPECT_EQ(scan.rules(), Strings{"capture-unread"}) << name;
    EXPECT_TRUE(contains(scan.messages(), name)) << name;
  }
  EXPECT_EQ(scan_frames({tcp_frame(1, record, 0, 443)}).rules(), Strings{"capture-opaque"});
  EXPECT_EQ(scan_frames({udp_frame(1812, replaced(radius, "\x80", "\x01"))}).rules(), Strings{});
}

}  // namespace
}  // namespace pidflo::carrier::testing
