#include <gtest/gtest.h>

#include "builders.hpp"

namespace pidflo::carrier::testing {
namespace {

/// The rules broken by a message whose body is a location with the Content-ID a@example.com.
Strings by_value(const std::string& headers, std::string_view start = invite_line) {
  const std::string body_headers = pidf_type + "Content-ID: <a@example.com>\r\n";
  return scan_text(message(start, headers + "\r\n" + body_headers, pidf())).rules();
}

Strings without_body(const std::string& headers, std::string_view start = invite_line) {
  return scan_text(message(start, headers + "\r\n", "")).rules();
}

const std::string names_body = "Geolocation: <cid:a@example.com>";
const std::string error_100 = "Geolocation-Error: 100 ; code=\"Cannot, will not; process\"";
constexpr std::string_view bad_location = "SIP/2.0 424 Bad Location Information";

TEST(Geolocation, ValuesAreBracketedUris) {
  EXPECT_EQ(by_value("Geolocation: <CID:a%40example.com>;loc-src=x;y=\"a,b\""), Strings{});
  for (const char* value : {"cid:a@example.com", "<a@example.com>", "", "<cid:a@example.com>,"}) {
    EXPECT_EQ(by_value(std::string("Geolocation: ") + value), Strings{"sip-geolocation-value"})
        << value;
  }
}

TEST(Geolocation, ACidNamesALocation) {
  EXPECT_EQ(by_value("Geolocation: <cid:b@example.com>"), Strings{"sip-geolocation-cid"});
  EXPECT_EQ(without_body(names_body), Strings{"sip-geolocation-cid"});
  EXPECT_EQ(scan_text(invite("<presence/>")).messages(),
            "\"cid:a@example.com\" names a part that holds no location");
}

TEST(Geolocation, ALocationInARequestIsNamed) {
  EXPECT_EQ(by_value("Subject: x"), Strings{"sip-geolocation-missing"});
  EXPECT_EQ(by_value("Subject: x", "PUBLISH sip:a@example.com SIP/2.0"), Strings{});
}

TEST(Geolocation, OnlySomeMessagesConveyLocation) {
  EXPECT_EQ(by_value(names_body, "ACK sip:b@example.com SIP/2.0"),
            Strings{"sip-geolocation-method"});
  EXPECT_EQ(by_value(names_body, "SIP/2.0 200 OK"), Strings{"sip-geolocation-method"});
  EXPECT_EQ(by_value(names_body + "\r\n" + error_100, bad_location), Strings{"sip-error-reported"});
}

TEST(Geolocation, EveryUriIsReported) {
  const Scan scan =
      scan_text(message(invite_line,
                        "Geolocation: <https://lis.example/a,b>, <sip:c@example.com>\r\n"
                        "k: timer, geolocation-http, geolocation-sip\r\n"
                        "Geolocation: <pres:d@example.com>\r\n",
                        ""));
  ASSERT_EQ(scan.rules(), Strings(3, "sip-geolocation-uri"));
  EXPECT_EQ(scan.findings[0].message,
            "the location is at \"https://lis.example/a,b\", which is not fetched");
  EXPECT_EQ(scan.findings[2].where(), "line 5, Geolocation");
  EXPECT_EQ(scan.documents(), Strings{});
}

TEST(Geolocation, AUriNeedsAProfile) {
  EXPECT_EQ(without_body("Geolocation: <https://lis.example/a>\r\nSupported: geolocation"),
            (Strings{"sip-geolocation-uri", "sip-supported-profile"}));
}

TEST(Geolocation, TheProfileFitsTheUriOfTheUserAgent) {
  EXPECT_EQ(without_body("Geolocation: <pres:a@lis.example>\r\nk: geolocation-http"),
            (Strings{"sip-geolocation-uri", "sip-supported-profile"}));
  EXPECT_EQ(without_body("Geolocation: <https://lis.example/a>;loc-src=proxy.example"),
            Strings{"sip-geolocation-uri"});
}

TEST(Geolocation, ACidMayNameTheMultipartAroundTheLocation) {
  EXPECT_EQ(
      scan_text(replaced(invite(), "<cid:a@example.com>", "<cid:all@a>\r\nContent-ID: <all@a>"))
          .rules(),
      Strings{});
}

TEST(Geolocation, AGeoUriIsUnsuitable) {
  EXPECT_EQ(without_body("Geolocation: <geo:51.25,4.5>"), Strings{"sip-geolocation-scheme"});
}

TEST(GeolocationRouting, HasOneValue) {
  EXPECT_EQ(without_body("Geolocation-Routing: Yes"), Strings{});
  EXPECT_EQ(without_body("Geolocation-Routing: true"), Strings{"sip-routing-value"});
  for (const char* value : {"", "yes, no", "no\r\nGeolocation-Routing: no"}) {
    EXPECT_EQ(without_body(std::string("Geolocation-Routing: ") + value),
              Strings{"sip-routing-single"});
  }
}

TEST(GeolocationError, IsOneCodeWithOneText) {
  EXPECT_EQ(without_body("Subject: x", bad_location), Strings{"sip-error-required"});
  EXPECT_EQ(without_body("Geolocation-Error: 300", "SIP/2.0 200 OK"),
            (Strings{"sip-error-reported", "sip-error-text"}));
  EXPECT_EQ(without_body(error_100 + ";code=\"x\"", bad_location),
            (Strings{"sip-error-reported", "sip-error-code"}));
  for (const char* value : {"1000", "bad", "", "100, 200", "100\r\nGeolocation-Error: 200"}) {
    EXPECT_EQ(without_body(std::string("Geolocation-Error: ") + value, bad_location),
              Strings{"sip-error-code"});
  }
  EXPECT_EQ(without_body(error_100), Strings{"sip-error-code"});
}

TEST(GeolocationError, AnUnknownCodeFallsBack) {
  const auto meaning = [](const std::string& code) {
    const std::string header = "Geolocation-Error: " + code + ";code=\"x\"\r\n";
    const std::string text = scan_text(message(bad_location, header, "")).messages();
    return text.substr(text.find(':'));
  };
  EXPECT_EQ(meaning("299"), meaning("200"));
  EXPECT_EQ(meaning("900"), meaning("100"));
  EXPECT_NE(meaning("201"), meaning("200"));
  EXPECT_NE(meaning("200"), meaning("100"));
}

TEST(GeolocationError, ACorrectionByReferenceNeedsAnIndirectionBody) {
  const std::string headers = error_100 + "\r\nGeolocation: <https://lis.example/a>";
  EXPECT_EQ(without_body(headers, bad_location),
            (Strings{"sip-geolocation-uri", "sip-424-by-value", "sip-424-indirection",
                     "sip-error-reported"}));
  const std::string indirection =
      "\r\nContent-Type: message/external-body;access-type=URL;URL=\"https://lis.example/a\"\r\n";
  EXPECT_EQ(scan_text(message(bad_location, headers + indirection, pidf_type)).rules(),
            (Strings{"sip-geolocation-uri", "sip-424-by-value", "sip-error-reported",
                     "sip-geolocation-uri"}));
}

}  // namespace
}  // namespace pidflo::carrier::testing
