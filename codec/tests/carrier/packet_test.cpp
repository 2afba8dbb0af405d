#include <gtest/gtest.h>

#include <algorithm>

#include "builders.hpp"
#include "support/support.hpp"

namespace pidflo::carrier::testing {
namespace {

using pidflo::testing::bytes;

std::string fragment_frame(const std::string& datagram, std::size_t from, std::size_t to) {
  const unsigned more = to < datagram.size() ? 0x2000 : 0;
  const auto field = static_cast<unsigned>(more | from / 8);
  return ethernet(0x0800, ipv4(17, datagram.substr(from, to - from), 7, field));
}

std::string dhcp4_packet(const std::string& options, std::string file = "",
                         std::string sname = "") {
  sname.resize(64);
  file.resize(128);
  return bytes("02010600") + std::string(40, '\0') + sname + file + bytes("63825363") + options;
}

TEST(Layers, LinkTypesAndTunnels) {
  const std::string datagram = udp(15060, invite());
  const std::string v4 = ipv4(17, datagram);
  const std::string v6 = ipv6(17, datagram);
  const std::string frame = ethernet(0x0800, v4);
  const std::string padding = bytes("0104 00000000");
  const std::vector<std::pair<int, std::string>> cases = {
      {1, frame + "FCS!"},
      {1, ethernet(0x8100, bytes("0064 0800") + v4)},
      {1, ethernet(0x88a8, bytes("0064 8100 00c8 86dd") + v6)},
      {1, ethernet(0x8847, bytes("00010040 00020140") + v4)},
      {1, ethernet(0x8864, bytes("1100 0001 0000 0021") + v4)},
      {113, bytes("0000 0001 0006 0200000000010000 0800") + v4},
      {276, bytes("86dd 0000 00000002 0001 00 06 0200000000010000") + v6},
      {0, bytes("1e000000") + v6},
      {108, bytes("00000002") + v4},
      {101, v4},
      {229, v6},
      {252, bytes("000c 0004 73697000 0000 0000") + invite()},
      {101, bytes("4500 0000") + v4.substr(4)},
      {101, ipv6(0, bytes("3c00") + padding + bytes("1100") + padding + datagram)},
      {101, ipv4(41, v6)},
      {101, ipv4(47, bytes("2000 0800 00000001") + v4)},
      {101, ipv4(47, bytes("1000 88be 00000001 10000001 00000000") + frame)},
      {101, ipv4(17, udp(4789, bytes("08000000 00000100") + frame))}};
  for (const auto& [link_type, packet] : cases) {
    const Scan scan = scan_file(pcap({packet}, link_type));
    EXPECT_EQ(scan.documents(), Strings{pidf()}) << link_type << ' ' << packet.size();
    EXPECT_EQ(scan.rules(), Strings{});
  }
}

TEST(Layers, WhatCannotBeReadIsCountedOnce) {
  const std::string esp = ethernet(0x0800, ipv4(50, "sealed"));
  EXPECT_EQ(scan_frames({esp, esp, esp}).messages(),
            "a packet is sealed with IPsec, so any call in it is not read (the first of 3)");
  for (const std::string& frame : {udp_frame(9060, "HEP3\x01\x02" + invite()),
                                   ethernet(0x0800, ipv4(132, "\x01" + invite()))}) {
    EXPECT_EQ(scan_frames({frame}).rules(), Strings{"capture-unread"});
  }
}

TEST(Udp, OnTheWireLengthsAndLineEndsAreExact) {
  EXPECT_EQ(scan_frames({udp_frame(5060, notify() + "\r\n")}).rules(), Strings{});
  const std::string bare = replaced(notify(), "192.0.2.1\r", "192.0.2.1");
  EXPECT_EQ(scan_frames({udp_frame(5060, bare)}).rules(), Strings{"message-syntax"});
  const Scan scan = scan_frames({udp_frame(5060, replaced(notify(), "4.5", "4.50"))});
  EXPECT_EQ(scan.documents(), Strings{replaced(pidf(), "4.5", "4.50")});
  EXPECT_EQ(scan.rules(), Strings{"message-length"});
}

TEST(Udp, NoSnapLengthIsSilentOrBlamesTheSender) {
  const std::string frame = udp_frame(5060, invite());
  for (std::size_t snap = 1; snap < frame.size(); ++snap) {
    const Scan scan = scan_file(pcap({frame}, 1, snap));
    const Strings expected = snap < 42 + invite_line.size() + 2
                                 ? Strings{"capture-opaque"}
                                 : Strings{"capture-incomplete", "capture-opaque"};
    ASSERT_EQ(scan.rules(), expected) << snap << ": " << scan.messages();
    if (snap > frame.find("<gp:location-info")) {
      ASSERT_EQ(scan.documents().size(), 1U);
      ASSERT_TRUE(scan.documents()[0].starts_with(pidf().substr(0, snap - frame.find("<?xml"))));
    }
  }
}

TEST(Fragments, AreJoinedInAnyOrderWithCopies) {
  const std::string datagram = udp(5060, invite());
  const Strings parts = {fragment_frame(datagram, 0, 240), fragment_frame(datagram, 240, 480),
                         fragment_frame(datagram, 480, 9999)};
  std::vector<int> order = {0, 1, 2};
  do {
    const Scan scan = scan_frames(
        {parts[order[0]], parts[order[0]], parts[order[1]], parts[order[2]], parts[order[2]]});
    EXPECT_EQ(scan.documents(), Strings{pidf()});
    EXPECT_EQ(scan.frames(), Frames{4});
    EXPECT_EQ(scan.rules(), Strings{});
  } while (std::ranges::next_permutation(order).found);
}

TEST(Fragments, Ipv6) {
  const std::string rest = bytes("1100 0104 00000000") + udp(5060, invite());
  const Scan scan = scan_file(pcap({ipv6(44, bytes("3c00 0190 00000009") + rest.substr(400)),
                                    ipv6(44, bytes("3c00 0001 00000009") + rest.substr(0, 400))},
                                   229));
  EXPECT_EQ(scan.documents(), Strings{pidf()});
  EXPECT_EQ(scan.rules(), Strings{});
}

TEST(Fragments, ALostOneIsReported) {
  const std::string datagram = udp(5060, invite());
  const Scan start = scan_frames({fragment_frame(datagram, 0, 560)});
  EXPECT_EQ(start.documents(), Strings{datagram.substr(0, 560).substr(datagram.find("<?xml"))});
  EXPECT_EQ(start.rules(), Strings{"capture-incomplete"});
  EXPECT_EQ(scan_frames({fragment_frame(datagram, 240, 9999)}).rules(),
            (Strings{"location-unread", "capture-unread"}));
}

TEST(Fragments, OfDifferentDatagramsAreNeverJoined) {
  const std::string old_tail = fragment_frame(udp(5060, invite(pidf(11))), 240, 9999);
  const std::string datagram = udp(5060, invite(pidf(22)));
  const std::string head = fragment_frame(datagram, 0, 240);
  const std::string tail = fragment_frame(datagram, 240, 9999);
  const Scan stale =
      scan_file(pcap({old_tail}) + pcap_record(head, 9999, 60) + pcap_record(tail, 9999, 60));
  EXPECT_EQ(stale.documents(), Strings{pidf(22)});
  const Scan overlapping = scan_frames({old_tail, tail, head});
  EXPECT_EQ(overlapping.documents(), Strings{pidf(22)});
  EXPECT_NE(overlapping.messages().find("contradict"), std::string::npos);
}

TEST(Fragments, AWrongChecksumCastsDoubtOnTheJoin) {
  const std::string datagram =
      udp(5060, "SIP/2.0 200 OK\r\nl: 0\r\n\r\n!").replace(6, 2, bytes("3fb8"));
  const std::string head = fragment_frame(datagram, 0, 16);
  EXPECT_EQ(scan_frames({head, fragment_frame(datagram, 16, 99)}).rules(), Strings{});
  EXPECT_EQ(scan_frames({head, fragment_frame(replaced(datagram, "!", "?"), 16, 99)}).rules(),
            Strings{"capture-incomplete"});
}

TEST(Dhcp4, PiecesFollowOptionsThenFileThenSname) {
  const std::string options = bytes("350105 00 340103 6303024e4c 0304c0000201 ff 630199");
  const std::string packet = dhcp4_packet(options, bytes("63020302 ff"), bytes("63024564 ff"));
  const Scan scan = scan_frames({udp_frame(68, packet)});
  ASSERT_EQ(scan.documents(), Strings{bytes("6303024e4c 63020302 63024564")});
  EXPECT_EQ(scan.locations[0].label, "DHCPv4 ACK");
  EXPECT_EQ(scan.locations[0].format, Format::dhcp4);
}

TEST(Dhcp4, OnlyLocationOptionsCount) {
  const std::string coordinates =
      bytes("7b10") + std::string(16, 'a') + bytes("9010") + std::string(16, 'b');
  EXPECT_EQ(scan_frames({udp_frame(67, dhcp4_packet(coordinates, bytes("630141")))}).documents(),
            Strings{coordinates});
  EXPECT_EQ(scan_frames({udp_frame(67, dhcp4_packet(bytes("3703 637b90 ff")))}).documents(),
            Strings{});
}

TEST(Dhcp4, ACutPacketIsReported) {
  const std::string frame = udp_frame(68, dhcp4_packet(bytes("6303024e4c 630403024564 ff")));
  const Scan scan = scan_file(pcap({frame}, 1, frame.size() - 7));
  ASSERT_EQ(scan.documents(), Strings{bytes("6303024e4c")});
  EXPECT_EQ(pidflo::testing::rule_ids(scan.locations[0].findings), Strings{"capture-incomplete"});
}

TEST(Dhcp6, RelayedOptions) {
  const std::string location = bytes("0024 0003 024e4c 003f 0010") + std::string(16, 'a');
  const auto relayed = [](const std::string& inner) {
    return bytes("0d00") + std::string(32, '\0') + bytes("0009") + big_endian(inner.size(), 2) +
           inner + bytes("0012 0004 0024 0000");
  };
  const std::string reply = bytes("07 000001 0007 0001 ff") + location;
  const Scan scan = scan_file(
      pcap({ipv6(17, udp(546, reply)), ipv6(17, udp(547, relayed(relayed(reply))))}, 229));
  ASSERT_EQ(scan.documents(), (Strings{location, location}));
  EXPECT_EQ(scan.locations[0].label, "DHCPv6 REPLY");
  EXPECT_EQ(scan.locations[1].label, "DHCPv6 REPLY, relayed");
  EXPECT_EQ(scan.locations[1].format, Format::dhcp6);
}

TEST(Lldp, LocationTlvsUpToTheEnd) {
  const std::string location = bytes("fe09 0012bb03 02 03024e4c");
  const std::string others = bytes("0207 04020000000001 0602 0078 fe07 0012bb01 003f04");
  const std::string unit = others + location + bytes("0000") + location;
  const Scan scan = scan_frames({ethernet(0x88cc, others), ethernet(0x88cc, unit),
                                 ethernet(0x0040, bytes("aaaa03 000000 88cc") + unit)});
  ASSERT_EQ(scan.documents(), (Strings{location, location}));
  EXPECT_EQ(scan.frames(), (Frames{2, 3}));
  EXPECT_EQ(scan.locations[0].format, Format::lldp);
}

}  // namespace
}  // namespace pidflo::carrier::testing
