#include <gtest/gtest.h>

#include "builders.hpp"

namespace pidflo::carrier::testing {
namespace {

std::string with_length(std::string text, std::string_view length) {
  const std::size_t start = text.find("Content-Length: ") + 16;
  return text.replace(start, text.find('\r', start) - start, length);
}

std::string as_utf16(std::string_view ascii) {
  std::string wide = "\xff\xfe";
  for (const char c : ascii) wide += {c, '\0'};
  return wide;
}

const std::string held_response =
    "<locationResponse xmlns=\"urn:ietf:params:xml:ns:geopriv:held\">" +
    pidf().substr(pidf().find("<presence")) + "</locationResponse>";

TEST(Detection, Messages) {
  for (const std::string& text :
       {invite(), "\xef\xbb\xbf\r\n" + notify(), as_utf16(invite()),
        as_utf16(invite() + std::string(detection_bytes, '\n')),
        "<--- SIP read from UDP:192.0.2.1:5060 --->\n" + invite(),
        message("HTTP/1.1 200 OK", "", ""), multipart("b", {pidf_part("a", pidf())}),
        multipart("b", {"\r\n" + pidf()}), pidf_type + "\r\n" + pidf()}) {
    EXPECT_EQ(detect_container(text), Container::text) << text.substr(0, 80);
  }
}

TEST(Detection, LocationObjectsAreNoContainers) {
  for (const std::string& text :
       {pidf(), "<!--\n" + invite() + "-->" + pidf(),
        "{\"locations\": \"SIP/2.0 200 OK\"}" + invite(), "\x16\x40" + invite()}) {
    EXPECT_EQ(detect_container(text), Container::none) << text.substr(0, 80);
  }
}

TEST(SavedMessage, GivesTheDocumentItsLabelAndItsLine) {
  const Scan scan = scan_text(invite());
  ASSERT_EQ(scan.documents(), Strings{pidf()});
  EXPECT_EQ(scan.rules(), Strings{});
  EXPECT_EQ(scan.locations[0].label, "SIP INVITE, part 2 <a@example.com>");
  EXPECT_EQ(scan.locations[0].lines.at(0), 16U);
  EXPECT_EQ(scan.locations[0].format, Format::xml);
  EXPECT_EQ(scan.locations[0].frame, std::nullopt);
}

TEST(SavedMessage, HowItWasSavedIsNoFault) {
  const std::string lf = replaced(pidf(), "\r\n", "\n");
  const std::vector<std::pair<std::string, std::string>> cases = {
      {as_utf16(invite()), pidf()},
      {replaced(invite(), "\r\n", "\n"), lf},
      {replaced(notify(), "\r\n", "\n"), lf},
      {replaced(notify(lf), lf, pidf()), pidf()},
      {invite().substr(0, invite().size() - 2), pidf()},
      {"   " + replaced(invite(), "\n", "\n   "), pidf()}};
  for (const auto& [text, document] : cases) {
    const Scan scan = scan_text(text);
    EXPECT_EQ(scan.documents(), Strings{document}) << text;
    EXPECT_EQ(scan.messages(), "") << text;
  }
}

TEST(SavedMessage, CompactFoldedAndOddlySpacedHeaders) {
  std::string text = replaced(invite(), "Content-Length: ", "l:");
  text = replaced(text, "Content-Type: multipart/mixed;boundary=b",
                  "C : Multipart/Mixed ;\r\n\tBoundary = \"b\"");
  text = replaced(text, "Geolocation: ", "geolocation:\r\n ");
  const Scan scan = scan_text(text);
  EXPECT_EQ(scan.documents(), Strings{pidf()});
  EXPECT_EQ(scan.messages(), "");
  EXPECT_EQ(scan_text(replaced(text, "l:", "l:1")).rules().front(), "message-length");
}

TEST(SavedMessage, ATraceGivesEveryLocationInOrder) {
  const std::string trace = "[12:00:01] received\n" + notify(pidf(1)) + "\n<------>\nsent:\n" +
                            message("SIP/2.0 200 OK", "", "") + "-----\n" + invite(pidf(2)) +
                            notify(pidf(3)) + notify(pidf(4)) + "\n[12:00:09] closed\n";
  const Scan scan = scan_text(trace);
  EXPECT_EQ(scan.documents(), (Strings{pidf(1), pidf(2), pidf(3), pidf(4)}));
  EXPECT_EQ(scan.messages(), "");
  EXPECT_EQ(scan_text(replaced(trace, "\r", "")).messages(), "");
}

TEST(SavedMessage, TheSinkCanStopTheScan) {
  int calls = 0;
  carrier::scan_file(notify() + notify(), {}, [&](const Payload&) { return ++calls < 1; });
  EXPECT_EQ(calls, 1);
}

TEST(SavedMessage, AWrongLengthLosesNothing) {
  for (const char* length : {"0", "23", "99999", "-1", "...", "99999999999999999999999"}) {
    for (const std::string& first : {invite(pidf(1)), notify(pidf(1))}) {
      const Scan scan = scan_text(with_length(first, length) + notify(pidf(2)));
      EXPECT_EQ(scan.documents(), (Strings{pidf(1), pidf(2)})) << length;
      EXPECT_EQ(scan.rules(), Strings{"message-length"}) << length;
    }
  }
  const Scan scan = scan_text(with_length(notify(), "23"));
  EXPECT_EQ(scan.messages(),
            "Content-Length is 23 but the body has " + std::to_string(pidf().size()) + " bytes");
  EXPECT_EQ(scan.findings.at(0).where(), "line 4, Content-Length");
}

TEST(SavedMessage, ConflictingLengthsAreReported) {
  EXPECT_EQ(scan_text(replaced(notify(), "\r\n\r\n", "\r\nl: 7\r\n\r\n")).rules(),
            Strings{"message-length"});
}

TEST(SavedMessage, FaultsOfAMessageWithoutLocationAreNotOurs) {
  const std::string call = message(invite_line, "junk\r\n", "v=0\r\n");
  const Scan scan = scan_text(with_length(call, "400") + notify());
  EXPECT_EQ(scan.documents(), Strings{pidf()});
  EXPECT_EQ(scan.rules(), Strings{});
}

TEST(SavedMessage, BrokenHeadersAreReported) {
  for (const std::string& text :
       {replaced(notify(), "\r\n\r\n", "\r\n"), replaced(notify(), "Via:", "X: y\r\nVia")}) {
    const Scan scan = scan_text(text);
    EXPECT_EQ(scan.documents(), Strings{pidf()});
    EXPECT_EQ(scan.rules(), Strings{"message-syntax"});
  }
}

TEST(SavedMessage, ALocationOutsideAnyMessageIsRead) {
  const Scan scan = scan_text(notify(pidf(1)) + "\nparsed:\n" + pidf(2));
  EXPECT_EQ(scan.documents(), (Strings{pidf(1), pidf(2)}));
  EXPECT_EQ(scan.rules(), Strings{});
}

TEST(Documents, IllFormedOnesArePassedOn) {
  for (const std::string& broken : {pidf().substr(0, 260), replaced(pidf(), "<gp:geopriv", "<x"),
                                    "junk" + pidf(), replaced(pidf(), "presence", "Presence")}) {
    EXPECT_EQ(scan_text(invite(broken)).documents(), Strings{broken});
    EXPECT_EQ(scan_text(notify(broken)).documents(), Strings{broken});
  }
}

TEST(Documents, HeldAnswersCountWhateverTheirType) {
  const std::string error = R"(<h:error xmlns:h="urn:ietf:params:xml:ns:geopriv:held" code="x"/>)";
  for (const std::string& body : {held_response, error}) {
    const Scan right =
        scan_text(message("HTTP/1.1 200 OK", "Content-Type: application/held+xml\r\n", body));
    ASSERT_EQ(right.documents(), Strings{body});
    EXPECT_EQ(right.rules(), Strings{});
    EXPECT_EQ(right.locations[0].label, "HTTP 200");
    const Scan wrong = scan_text(message("HTTP/1.1 200 OK", "Content-Type: text/plain\r\n", body));
    EXPECT_EQ(wrong.documents(), Strings{body});
    EXPECT_EQ(wrong.rules(), Strings{"mime-media-type"});
  }
}

TEST(Documents, OtherXmlIsPassedOver) {
  for (
      const char* body :
      {R"(<locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held"/>)",
       R"(<presence xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"><note>geopriv </note></presence>)",
       R"(<error code="404"/>)"}) {
    const Scan scan = scan_text(notify(body));
    EXPECT_EQ(scan.documents(), Strings{}) << body;
    EXPECT_EQ(scan.rules(), Strings{}) << body;
  }
}

constexpr const char* chunked_head =
    "HTTP/1.1 200 OK\r\nContent-Type: application/pidf+xml\r\nTransfer-Encoding: chunked\r\n\r\n";

TEST(Chunks, AreJoined) {
  const std::string document = (pidf() + std::string(512, ' ')).substr(0, 0x200);
  const std::string chunks = "11F;x=y\r\n" + document.substr(0, 0x11f) + "\r\ne1\r\n" +
                             document.substr(0x11f) + "\r\n0\r\nTrailer: z\r\n\r\n";
  const Scan scan = scan_text(chunked_head + chunks + notify());
  ASSERT_EQ(scan.documents(), (Strings{document, pidf()}));
  EXPECT_EQ(scan.rules(), Strings{});
  EXPECT_TRUE(scan.locations[0].lines.empty());

  const Scan broken = scan_text(chunked_head + replaced(chunks, "e1\r", "11\r"));
  EXPECT_EQ(broken.documents(), Strings{document.substr(0, 0x11f)});
  EXPECT_EQ(broken.rules().at(0), "message-length");
}

TEST(Chunks, MayHaveBeenJoinedBeforeSaving) {
  const Scan scan = scan_text(chunked_head + pidf());
  EXPECT_EQ(scan.documents(), Strings{pidf()});
  EXPECT_EQ(scan.rules(), Strings{});
}

}  // namespace
}  // namespace pidflo::carrier::testing
