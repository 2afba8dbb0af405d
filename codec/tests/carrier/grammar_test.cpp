#include <gtest/gtest.h>

#include "builders.hpp"

// What RFC 3261, RFC 2045 and RFC 2046 allow draws no finding, and what they forbid draws one.

namespace pidflo::carrier::testing {
namespace {

const std::string names_the_part = "Geolocation: <cid:a@example.com>\r\n";

std::string invite_with_parts(const Strings& parts) {
  return message(invite_line, names_the_part + "Content-Type: multipart/mixed;boundary=b\r\n",
                 multipart("b", parts));
}

std::string invite_with_part_headers(const std::string& headers) {
  return invite_with_parts({headers + "\r\n" + pidf()});
}

/// The same message in a file, a file with LF, a datagram, and small segments.
std::vector<Scan> scans_of(const std::string& text) {
  Strings segments;
  for (std::uint32_t at = 0; at < text.size(); at += 50)
    segments.push_back(tcp_frame(1 + at, text.substr(at, 50)));
  return {scan_text(text), scan_text(replaced(text, "\r\n", "\n")),
          scan_frames({udp_frame(5060, text)}), scan_frames(segments)};
}

TEST(Grammar, ValidMessagesDrawNoFinding) {
  const std::string id = "Content-ID: <a@example.com>\r\n";
  const std::string located = pidf_part("a@example.com", pidf());
  for (const std::string& text :
       {replaced(invite(), "Via:", "4G_cell~id!: 7\r\nVia:"),
        invite_with_part_headers("Content-Type: Application\t/ PIDF+xml ; charset = \"utf-8\"\r\n" +
                                 id),
        invite_with_part_headers("Content-Type: application/\r\n pidf+xml\r\n" + id),
        invite_with_part_headers(
            "Content-Type: application/pidf+xml (where; (exactly) \\))\r\nContent-ID: (ours) "
            "<a@example.com>\r\nContent-Transfer-Encoding: 8bit (as it is)\r\n"),
        invite_with_parts(
            {"Content-Type: text/plain\r\n\r\nThey got\r\nSIP/2.0 486 Busy\r\nVia: a\r\n\r\n",
             located}),
        invite_with_parts({located, "\r\nBYE sip:b@example.com SIP/2.0\r\n\r\n"}),
        message("X-Locate.v2 sip:b@example.com SIP/2.0", pidf_type + id, pidf())}) {
    for (const Scan& scan : scans_of(text)) {
      EXPECT_EQ(scan.locations.size(), 1U) << text;
      EXPECT_EQ(scan.rules(),
                text.starts_with("X-") ? Strings{"sip-geolocation-missing"} : Strings{})
          << text;
    }
  }
}

TEST(Grammar, AnEmptyLineAmongThePartsHeadersIsOneError) {
  const std::string headers = pidf_type + "Content-ID: <a@example.com>\r\n";
  for (const std::string_view before : {"\r\n", "MIME-Version: 1.0\r\n\r\n"}) {
    for (const Scan& scan : scans_of(invite_with_part_headers(std::string(before) + headers))) {
      EXPECT_EQ(scan.locations.size(), 1U);
      ASSERT_EQ(scan.rules(), Strings{"message-syntax"});
      EXPECT_EQ(scan.findings[0].spec(), "RFC 2046 §5.1.1");
    }
  }
}

TEST(Grammar, OnlyAStreamNeedsContentLength) {
  const std::string text = "NOTIFY sip:b@example.com SIP/2.0\r\n" + pidf_type + "\r\n" + pidf();
  EXPECT_EQ(scan_frames({udp_frame(5060, text)}).rules(), Strings{});
  EXPECT_EQ(scan_text(text).rules(), Strings{});
  EXPECT_EQ(scan_frames({tcp_frame(1, text)}).findings.at(0).spec(), "RFC 3261 §18.3");
}

TEST(Grammar, ABrokenPartGoesToTheReaderAndItsContentIdIsNotBlamed) {
  const Scan scan = scan_text(invite("<presence <"));
  EXPECT_EQ(scan.documents(), Strings{"<presence <"});
  EXPECT_EQ(scan.rules(), Strings{});
}

TEST(Tunnel, EthernetOverMplsIsReadWithOrWithoutAControlWord) {
  const std::string label = big_endian(0x1140, 4);
  for (const char first_address_byte : {'\0', '\x45', '\x60'}) {
    std::string frame = udp_frame(5060, invite());
    frame[0] = first_address_byte;
    for (const std::string& control_word : {std::string(), std::string(4, '\0')}) {
      EXPECT_EQ(
          scan_frames({ethernet(0x8847, std::string(label).append(control_word).append(frame))})
              .documents(),
          Strings{pidf()});
    }
  }
}

TEST(Tunnel, WhatIsNotFollowedIsCountedIfItShowsALocation) {
  for (const std::string& frame :
       {ethernet(0x1234, invite()), ethernet(0x0800, ipv4(115, invite())),
        udp_frame(514, "<14>got " + pidf())}) {
    EXPECT_EQ(scan_frames({frame}).rules(), Strings{"capture-unread"});
  }
}

}  // namespace
}  // namespace pidflo::carrier::testing
