#include <gtest/gtest.h>

#include "builders.hpp"

namespace pidflo::carrier::testing {
namespace {

std::string mixed(std::string_view boundary, const Strings& parts) {
  return "Content-Type: multipart/mixed; boundary=\"" + std::string(boundary) + "\"\r\n\r\n" +
         multipart(boundary, parts);
}

Scan scan_entity(const std::string& headers, const std::string& body) {
  return scan_text(headers + "\r\n" + body);
}

TEST(Multipart, NestedPartsComeInDocumentOrder) {
  const Scan scan = scan_text(
      mixed("b", {mixed("b;1", {"\r\ntext", pidf_part("x", pidf(1))}), pidf_part("y", pidf(2))}));
  ASSERT_EQ(scan.documents(), (Strings{pidf(1), pidf(2)}));
  EXPECT_EQ(scan.locations[0].label, "MIME body, part 1.2 <x>");
  EXPECT_EQ(scan.locations[1].label, "MIME body, part 2 <y>");
  EXPECT_EQ(scan.rules(), Strings{"mime-document-order"});
}

TEST(Multipart, ABareBodyNeedsNoHeaders) {
  const std::string body = multipart("next", {pidf_part("x", pidf())});
  for (const std::string& text : {body, "\r\n" + body, "A preamble.\r\n" + body + "An epilogue"}) {
    const Scan scan = scan_text(text);
    EXPECT_EQ(scan.documents(), Strings{pidf()});
    EXPECT_EQ(scan.rules(), Strings{});
  }
}

TEST(Multipart, FaultyBoundariesAreMended) {
  const std::string good = mixed("b", {pidf_part("x", pidf())});
  for (const std::string& text :
       {replaced(good, "\"b\"", "--b"), replaced(good, "; boundary=\"b\"", ""),
        replaced(good, "\r\n--b--\r\n", ""), replaced(good, "\r\n--b--", "--b--")}) {
    const Scan scan = scan_text(text);
    EXPECT_EQ(scan.documents(), Strings{pidf()}) << text;
    EXPECT_EQ(scan.rules(), Strings{"mime-boundary"}) << text;
  }
}

TEST(Multipart, APartMayLackItsEmptyLine) {
  const Scan scan = scan_text(mixed("b", {pidf_type + pidf()}));
  EXPECT_EQ(scan.documents(), Strings{pidf()});
  ASSERT_EQ(scan.rules(), Strings{"message-syntax"});
  EXPECT_EQ(scan.findings[0].where(), "line 5");
}

TEST(Multipart, AQuotedMessageDoesNotEndTheBody) {
  const std::string fragment = "Content-Type: message/sipfrag\r\n\r\n" + notify(pidf(1));
  const Scan scan = scan_text(message("NOTIFY sip:b@example.com SIP/2.0",
                                      "Content-Type: multipart/mixed;boundary=b\r\n",
                                      multipart("b", {fragment, pidf_part("x", pidf(2))})));
  EXPECT_EQ(scan.documents(), (Strings{pidf(1), pidf(2)}));
  EXPECT_EQ(scan.rules(), Strings{"mime-document-order"});
}

TEST(Multipart, ContentIdsAreBracketedAndUnique) {
  EXPECT_EQ(scan_text(mixed("b", {replaced(pidf_part("x", pidf()), "<x>", "x")})).rules(),
            Strings{"mime-content-id"});
  EXPECT_EQ(scan_text(mixed("b", {pidf_part("x", pidf()), "Content-ID: <x>\r\n\r\n"})).rules(),
            Strings{"mime-content-id"});
}

TEST(Multipart, DepthAndBreadthAreLimited) {
  std::string deep = pidf_part("x", pidf());
  for (int i = 0; i < 70; ++i) deep = mixed("b" + std::to_string(i), {deep});
  EXPECT_EQ(scan_text(deep).rules(), Strings{"limit-depth"});
  EXPECT_EQ(scan_text(mixed("b", Strings(1500, "\r\nx"))).rules(), Strings{"location-unread"});
}

TEST(TransferEncoding, Base64) {
  const Scan scan = scan_entity(pidf_type + "Content-Transfer-Encoding: BASE64\r\n",
                                "PHByZXNlbmNlPjxnZW9wcml2\r\nLz48L3ByZXNlbmNlPgo=\r\n");
  ASSERT_EQ(scan.documents(), Strings{"<presence><geopriv/></presence>\n"});
  EXPECT_EQ(scan.rules(), Strings{});
  EXPECT_TRUE(scan.locations[0].lines.empty());
}

TEST(TransferEncoding, QuotedPrintable) {
  const Scan scan = scan_entity(pidf_type + "Content-Transfer-Encoding: quoted-printable\r\n",
                                "<geopriv a=3D\"1\">51.= \r\n25 Z=C3=bcrich\r\n</geopriv>");
  EXPECT_EQ(scan.documents(), Strings{"<geopriv a=\"1\">51.25 Z\xc3\xbcrich\r\n</geopriv>"});
  EXPECT_EQ(scan.rules(), Strings{});
}

TEST(TransferEncoding, APlainBodyUnderAWrongLabelIsUnchanged) {
  const std::string document = replaced(pidf(), "example.com", "example.com?q=41");
  for (const char* encoding : {"base64", "quoted-printable", "x-rot13"}) {
    const Scan scan =
        scan_entity(pidf_type + "Content-Transfer-Encoding: " + encoding + "\r\n", document);
    EXPECT_EQ(scan.documents(), Strings{document});
    EXPECT_EQ(scan.rules(), Strings{"mime-transfer-encoding"});
  }
}

TEST(Charset, EndsUpInTheDeclaration) {
  const std::string latin = "<geopriv>Z\xfcrich</geopriv>";
  const std::string utf8 = "<geopriv>Z\xc3\xbcrich</geopriv>";
  const std::string says_latin = R"(<?xml version="1.0" encoding="ISO-8859-1"?>)";
  const std::string says_utf8 = R"(<?xml version="1.0" encoding="UTF-8"?>)";
  struct Case {
    std::string charset, body, expected;
    Strings rules;
  };
  for (const Case& c :
       std::vector<Case>{{"ISO-8859-1", latin, says_latin + latin, {}},
                         {"ISO-8859-1", R"(<?xml version="1.0"?>)" + latin, says_latin + latin, {}},
                         {"utf8", says_utf8 + utf8, says_utf8 + utf8, {}},
                         {"ISO-8859-1", pidf(), pidf(), {}},
                         {"ISO-8859-1", says_utf8 + latin, says_latin + latin, {"mime-charset"}},
                         {"ISO-8859-1", utf8, utf8, {"mime-charset"}},
                         {"UTF-8", says_latin + utf8, says_utf8 + utf8, {"mime-charset"}},
                         {"UTF-8", says_latin + latin, says_latin + latin, {"mime-charset"}}}) {
    const Scan scan =
        scan_entity("Content-Type: application/pidf+xml;charset=" + c.charset + "\r\n", c.body);
    EXPECT_EQ(scan.documents(), Strings{c.expected});
    EXPECT_EQ(scan.rules(), c.rules) << c.charset << ' ' << c.body;
  }
}

TEST(PartLength, InAFileCountsTheLineEndsInOneWay) {
  const auto rules_for = [](std::size_t length) {
    const std::string header = pidf_type + "Content-Length: " + std::to_string(length) + "\r\n";
    const std::string body =
        multipart("b", {replaced(pidf_part("a@x", pidf()), pidf_type, header)});
    const std::string headers = "Geolocation: <cid:a@x>\r\nc: multipart/mixed;boundary=b\r\n";
    return scan_text(message(invite_line, headers, body)).rules();
  };
  const std::size_t with_crlf = pidf().size();
  EXPECT_EQ(rules_for(with_crlf), Strings{});
  EXPECT_EQ(rules_for(with_crlf + 2), Strings{});
  EXPECT_EQ(rules_for(replaced(pidf(), "\r", "").size()), Strings{});
  EXPECT_EQ(rules_for(with_crlf + 4), Strings{"mime-part-length"});
}

TEST(UnreadBodies, AreReported) {
  const std::string sealed = "\x1f\x8b\x08 and so on";
  for (const std::string& text :
       {message(invite_line, "Geolocation: <cid:a>\r\nc: multipart/mixed;boundary=b\r\ne: gzip\r\n",
                sealed),
        message("HTTP/1.1 200 OK", "Content-Type: text/xml\r\nContent-Encoding: br\r\n",
                "\x1b\x01"),
        message(invite_line, "Content-Type: application/pkcs7-mime\r\n", "0\x82"),
        message("POST / HTTP/1.1", "Content-Type: text/xml\r\n", "<Envelope><geopriv/></Envelope>"),
        notify("{}")}) {
    const Scan scan = scan_text(text);
    EXPECT_EQ(scan.documents(), Strings{});
    EXPECT_EQ(scan.rules(), Strings{"location-unread"}) << text;
  }
  const std::string page = "Content-Type: text/html\r\nContent-Encoding: gzip\r\n";
  EXPECT_EQ(scan_text(message("HTTP/1.1 200 OK", page, sealed)).rules(), Strings{});
}

}  // namespace
}  // namespace pidflo::carrier::testing
