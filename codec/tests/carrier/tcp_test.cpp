#include <gtest/gtest.h>

#include <algorithm>

#include "builders.hpp"
#include "carrier/capture/flow_table.hpp"

namespace pidflo::carrier::testing {
namespace {

/// The frame that carries bytes `from` to `to` of a stream whose SYN is `opening()`. The sequence
/// numbers wrap after 300 bytes.
constexpr std::uint32_t first_sequence = 0U - 300U;

std::uint32_t sequence_at(std::size_t offset) {
  return first_sequence + static_cast<std::uint32_t>(offset);
}

std::string opening() { return tcp_frame(first_sequence - 1, "", syn); }

std::string slice(const std::string& stream, std::size_t from, std::size_t to = 60'000) {
  return tcp_frame(sequence_at(from), stream.substr(from, to - from));
}

Strings segments(const std::string& stream, std::size_t size) {
  Strings frames = {opening()};
  for (std::size_t at = 0; at < stream.size(); at += size) {
    frames.push_back(slice(stream, at, at + size));
  }
  return frames;
}

TEST(Tcp, AnySegmentSizeGivesTheSameLocations) {
  const std::string stream = "\r\n\r\n" + notify(pidf(1)) + message("SIP/2.0 200 OK", "", "") +
                             message(invite_line, "", "v=0\r\n") + invite(pidf(2));
  for (const std::size_t size : {1, 2, 3, 7, 31, 100, 536, 9000}) {
    const Strings frames = segments(stream, size);
    const Scan scan = scan_frames(frames);
    ASSERT_EQ(scan.documents(), (Strings{pidf(1), pidf(2)})) << size;
    EXPECT_EQ(scan.frames(), (Frames{(4 + notify(pidf(1)).size() - 1) / size + 2, frames.size()}));
    EXPECT_EQ(scan.messages(), "") << size;
  }
}

TEST(Tcp, AnyOrderWithOverlapsAndRetransmissions) {
  const std::string stream = invite();
  const Strings parts = {slice(stream, 0, 250), slice(stream, 200, 500), slice(stream, 500)};
  std::vector<int> order = {0, 1, 2};
  do {
    const Scan scan =
        scan_frames({opening(), parts[order[0]], parts[order[0]], parts[order[1]], parts[order[2]],
                     tcp_frame(sequence_at(stream.size()), "", fin), slice(stream, 0)});
    EXPECT_EQ(scan.documents(), Strings{pidf()});
    EXPECT_EQ(scan.frames(), Frames{5});
    EXPECT_EQ(scan.rules(), Strings{});
    const Scan no_syn = scan_frames({parts[order[0]], parts[order[1]], parts[order[2]]});
    EXPECT_EQ(no_syn.documents(), Strings{pidf()});
    EXPECT_EQ(no_syn.rules(), Strings{});
  } while (std::ranges::next_permutation(order).found);
}

TEST(Tcp, ACaptureMayStartInsideAMessage) {
  const std::string stream = notify(pidf(1)) + invite(pidf(2));
  const Scan scan = scan_frames({slice(stream, 200, 300), slice(stream, 300)});
  EXPECT_EQ(scan.documents(), Strings{pidf(2)});
  EXPECT_EQ(scan.rules(), Strings{"location-unread"});
}

TEST(Tcp, AMessageFromBeforeTheFirstSegmentIsNotARetransmission) {
  const std::string stream = notify(pidf(1)) + notify(pidf(2));
  const std::string early = slice(stream, 0, stream.size() / 2);
  const Scan scan = scan_frames({slice(stream, stream.size() / 2), early, early});
  EXPECT_EQ(scan.documents(), (Strings{pidf(2), pidf(1)}));
  EXPECT_EQ(scan.rules(), Strings{});
}

// Joined across the gap, 51.25 would become 1.25.
TEST(Tcp, AGapIsNeverClosedUp) {
  const std::string stream = notify(pidf(51)) + notify(pidf(2));
  const std::size_t gap = stream.find("51.25");
  const Scan scan =
      scan_frames({opening(), slice(stream, 0, gap), slice(stream, gap + 1),
                   ack_frame(sequence_at(stream.size())), udp_frame(5060, notify(pidf(3)))});
  EXPECT_EQ(scan.documents(), (Strings{pidf().substr(0, pidf().find("51.25")), pidf(2), pidf(3)}));
  EXPECT_EQ(scan.frames(), (Frames{2, 3, 5}));
  EXPECT_EQ(scan.rules(), Strings{"capture-incomplete"});
}

TEST(Tcp, AWholeMessageInAGapIsReported) {
  const std::string stream = notify(pidf(1)) + notify(pidf(2)) + notify(pidf(3));
  const std::size_t size = stream.size() / 3;
  const Scan scan = scan_frames({slice(stream, 0, size), slice(stream, 2 * size)});
  EXPECT_EQ(scan.documents(), (Strings{pidf(1), pidf(3)}));
  EXPECT_EQ(scan.rules(), Strings{"capture-incomplete"});
}

TEST(Tcp, AnUnfinishedMessageIsGivenAsFarAsItGoes) {
  const std::string start = slice(notify(), 0, 400);
  const Strings expected = {notify().substr(0, 400).substr(notify().find("<?xml"))};
  const std::vector<std::pair<Scan, Strings>> cases = {
      {scan_frames({start}), {"capture-incomplete"}},
      {scan_frames({start, tcp_frame(sequence_at(400), "", reset)}), {"capture-incomplete"}},
      {scan_frames({start, tcp_frame(sequence_at(400), "", fin)}), {"message-length"}},
      {scan_file(pcap({slice(notify(), 0)}, 1, start.size())),
       {"capture-incomplete", "capture-opaque"}}};
  for (const auto& [scan, rules] : cases) {
    EXPECT_EQ(scan.documents(), expected);
    EXPECT_EQ(scan.rules(), rules);
  }
}

TEST(Tcp, AWrongLengthCostsNeitherThisMessageNorTheNext) {
  const std::string right = "Length: " + std::to_string(pidf(1).size());
  for (const char* wrong : {"Length: 0", "Length: 100", "Length: 500", "Length: 5000"}) {
    const std::string first = replaced(notify(pidf(1)), right, wrong);
    const Scan scan = scan_frames(segments(first + invite(pidf(2)), 50));
    ASSERT_EQ(scan.documents(), (Strings{pidf(1), pidf(2)})) << wrong;
    EXPECT_EQ(scan.frames()[0], (first.size() - 1) / 50 + 2);
    EXPECT_EQ(scan.rules(), Strings{"message-length"}) << wrong;
  }
}

TEST(Tcp, PortsCanBeReused) {
  const Scan scan =
      scan_frames({opening(), slice(notify(pidf(1)), 0), tcp_frame(5, "", syn),
                   tcp_frame(6, notify(pidf(2))), tcp_frame(1U << 30, notify(pidf(3)))});
  EXPECT_EQ(scan.documents(), (Strings{pidf(1), pidf(2), pidf(3)}));
  EXPECT_EQ(scan.rules(), Strings{});
}

TEST(Http, BodiesEndWithTheirChunksOrTheirContent) {
  const std::string head = "HTTP/1.1 200 OK\r\n" + pidf_type;
  const std::string padded = (pidf(1) + std::string(512, ' ')).substr(0, 0x200);
  const Scan scan = scan_frames(segments("HTTP/1.1 100 Continue\r\n\r\n" + head +
                                             "Transfer-Encoding: chunked\r\n\r\n200\r\n" + padded +
                                             "\r\n0\r\n\r\n" + head + "\r\n" + pidf(2),
                                         7));
  EXPECT_EQ(scan.documents(), (Strings{padded, pidf(2)}));
  EXPECT_EQ(scan.rules(), Strings{});
}

TEST(Http, ADownloadIsSkippedEvenWithGaps) {
  const std::string download = std::string(100'000, 'x') + "\n" + notify(pidf(1)) + "end";
  Strings frames = segments(
      message("HTTP/1.1 200 OK", "", download) + message("HTTP/1.1 200 OK", pidf_type, pidf(2)),
      1400);
  frames.erase(frames.begin() + 50);
  const Scan scan = scan_frames(frames);
  EXPECT_EQ(scan.documents(), Strings{pidf(2)});
  EXPECT_EQ(scan.rules(), Strings{});
}

TEST(Tcp, ProtocolsThatHideMessagesAreReported) {
  const std::string record("\x16\x03\x01\x00\x02hi", 7);
  const Scan tls = scan_frames({tcp_frame(0, record), tcp_frame(7, record)});
  EXPECT_EQ(tls.messages(), "TLS is not read; nothing shows that it has to do with a call");
  for (const char* start : {"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n",
                            "HTTP/1.1 101 Switching Protocols\r\nUpgrade: WebSocket\r\n\r\n"}) {
    EXPECT_EQ(scan_frames({tcp_frame(0, start)}).rules(), Strings{"capture-opaque"}) << start;
  }
}

TEST(Tcp, AnEvictedLocationIsReported) {
  std::string file = pcap({slice(notify(), 0, 400)});
  const std::string unfinished = message("PUT / HTTP/1.1", "", std::string(40'000, '\0'));
  for (unsigned port = 1; port <= 1200; ++port) {
    file += pcap_record(tcp_frame(0, std::string_view(unfinished).substr(0, 30'000), 0, port));
  }
  const Scan scan = scan_file(std::move(file));
  EXPECT_EQ(scan.frames(), Frames{1});
  EXPECT_EQ(scan.messages(),
            "the message ends after 400 bytes: too many connections were open at once to wait for "
            "the rest");
}

TEST(FlowTable, KeepsTheRecentlyUsedWithinItsBudget) {
  struct Sized {
    std::uint64_t id = 0;
    std::size_t memory() const { return 100'000; }
  };
  FlowTable<Sized> table(350'000);
  Frames evicted;
  for (const std::uint64_t id : {1, 2, 3, 1, 4, 5}) {
    table.update(
        {id, {"", ""}}, [&](Sized& state) { state.id = id; },
        [&](const Sized& state) { evicted.push_back(state.id); });
  }
  EXPECT_EQ(evicted, (Frames{2, 3}));
}

}  // namespace
}  // namespace pidflo::carrier::testing
