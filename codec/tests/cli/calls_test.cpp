#include <fmt/format.h>

#include "policy.hpp"

namespace pidflo::testing {
namespace {

std::string circle(std::string_view center, std::string_view radius = "40") {
  return fmt::format(
      "<s:Circle xmlns:s='http://www.opengis.net/pidflo/1.0' xmlns='http://www.opengis.net/gml' "
      "srsName='urn:ogc:def:crs:EPSG::4326'><pos>{}</pos>"
      "<s:radius uom='urn:ogc:def:uom:EPSG::9001'>{}</s:radius></s:Circle>",
      center, radius);
}

std::string address(std::string_view fields) {
  return fmt::format(
      "<civicAddress xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr'><country>NL</country>"
      "{}</civicAddress>",
      fields);
}

/// `vias` are branches, the latest first.
std::string head(std::string_view start, std::string_view vias, std::string_view id) {
  std::string text = fmt::format("{}\r\n", start);
  for (const char via : vias) text += fmt::format("v: SIP/2.0/UDP h;branch=z9hG4bK{}\r\n", via);
  return text + fmt::format(
                    "f: Ann <sip:ann@example.com>;tag=1\r\nt: <sip:desk@example.com>\r\n"
                    "i: {}\r\nCSeq: 4 INVITE\r\n",
                    id);
}

std::string invite(std::string_view vias, std::string_view place,
                   std::string_view id = "first@example.com") {
  const std::string start = head("INVITE sip:desk@example.com SIP/2.0", vias, id);
  if (place.empty()) return start + "\r\n";
  return start +
         fmt::format(
             "Geolocation: <cid:l@a>\r\nContent-ID: <l@a>\r\nc: application/pidf+xml\r\n\r\n"
             "<?xml version='1.0' encoding='UTF-8'?><presence xmlns='urn:ietf:params:xml:ns:pidf' "
             "entity='pres:a@a'><tuple id='t'><status>"
             "<geopriv "
             "xmlns='urn:ietf:params:xml:ns:pidf:geopriv10'><location-info>{}</location-info>"
             "<usage-rules/></geopriv></status></tuple></presence>\r\n",
             place);
}

std::string lost_query(std::string_view place, std::string_view id = "q") {
  return fmt::format(
      "POST /lost HTTP/1.1\r\nContent-Type: application/lost+xml\r\n\r\n<findService "
      "xmlns='urn:ietf:params:xml:ns:lost1'><location id='{}'>{}</location></findService>\r\n",
      id, place);
}

std::string checked(const std::string& trace) { return pidflo({"check", "-"}, trace).out; }

const std::string leiden = circle("52.16 4.49");
const std::string house = address("<RD>Rapenburg</RD><HNO>70</HNO>");

TEST(Calls, ReportWhatAHopDropsOrChanges) {
  const std::vector<std::array<std::string, 3>> hops = {
      {leiden, circle("5.16 4.49"), "(52.16 4.49) became (5.16 4.49)"},
      {leiden, circle("52.16 4.49", "4"), "radius 40 became 4"},
      {leiden, "", "a location by value is dropped"},
      {leiden + house, leiden, "an address is dropped"},
      {house, address("<RD>Rapenburg</RD><HNO>7</HNO>"), R"(HNO "70" became "7")"},
      {house, address("<RD>Rapenburg</RD>"), R"(HNO "70" is left out)"}};
  for (const auto& [before, after, loss] : hops) {
    EXPECT_TRUE(contains(checked(invite("a", before) + invite("ba", after)), loss));
    EXPECT_TRUE(contains(checked(invite("ba", after) + invite("a", before)), loss));
    // A border controller hides the hops before it.
    EXPECT_TRUE(contains(checked(invite("a", before) + invite("b", after)), loss));
  }
  const std::string by_reference =
      edited(invite("a", ""), "CSeq",
             "Geolocation: <https://lis.example/1>\r\nk: geolocation-http\r\nCSeq");
  EXPECT_TRUE(
      contains(checked(by_reference + invite("ba", "")), "\"https://lis.example/1\" is dropped"));
}

TEST(Calls, BlameOnlyTheHopThatLostIt) {
  const std::string moved = circle("5.16 4.49");
  EXPECT_TRUE(contains(checked(invite("a", leiden) + invite("ba", moved) + invite("ba", moved) +
                               invite("cba", moved) + invite("da", leiden)),
                       "0 errors, 1 warning,"));
}

TEST(Calls, MayRespellOrAddAndAreKeptApart) {
  for (const std::string& later :
       {invite("ba", circle("52.1600001 +4.490", "4e1")), invite("ba", leiden + house),
        invite("ba", house, "second@example.com"),
        edited(invite("b", house), "CSeq: 4", "CSeq: 5")}) {
    EXPECT_TRUE(contains(checked(invite("a", leiden) + later), "0 errors, 0 warnings"));
  }
}

TEST(Calls, AreFollowedIntoTheirLostQuery) {
  const std::string moved = circle("5.16 4.49");
  EXPECT_TRUE(
      contains(checked(invite("a", leiden) + lost_query(moved)), "became Circle (5.16 4.49)"));
  EXPECT_TRUE(contains(checked(invite("a", house) + lost_query(address("<HNO>7</HNO>"))),
                       "LoST query, HNO"));
  const std::string two_calls = invite("a", leiden) + invite("b", moved, "second@example.com");
  EXPECT_TRUE(contains(checked(two_calls + lost_query(moved, "first@example.com")), "1 warning"));
  for (const std::string& trace :
       {invite("a", leiden) + lost_query(circle("52.1602 4.4903", "0.5")),
        invite("a", house) + lost_query(address("<RD>Rapenburg</RD>")),
        two_calls + lost_query(circle("9 9"))}) {
    EXPECT_TRUE(contains(checked(trace), "0 errors, 0 warnings"));
  }
}

TEST(Calls, AreNamedAndCountedInEveryReport) {
  const std::string trace = invite("a", leiden) + invite("b", "", "second@example.com") +
                            head("SIP/2.0 200 OK", "a", "first@example.com") + "\r\n";
  const auto report = [&](const char* format) {
    return pidflo({"check", "--format", format, "-"}, trace).out;
  };
  const std::string named =
      R"(call "first@example.com" from "sip:ann@example.com" to "sip:desk@example.com": judged, answered 200)";
  EXPECT_TRUE(contains(report("text"), named));
  EXPECT_TRUE(contains(report("text"), "2 calls: 1 judged, 1 passed over"));
  EXPECT_EQ(json_at(report("json"), {"calls", "1", "judged"}), "false");
  EXPECT_TRUE(contains(report("junit"), R"(name="callsPassedOver" value="1")"));
  EXPECT_EQ(json_at(report("sarif"), {"runs", "0", "properties", "callsJudged"}), "1");
}

TEST(Calls, A424AnswersOnlyARequestWithALocation) {
  const std::string refusal = head("SIP/2.0 424 Bad", "a", "first@example.com") +
                              "Geolocation-Error: 100;code=\"x\"\r\n\r\n";
  EXPECT_TRUE(contains(checked(invite("a", "") + refusal), "[sip-424-unprompted"));
  EXPECT_TRUE(contains(checked(invite("a", leiden) + refusal), "0 errors"));
}

TEST(Calls, ToAnEmergencyNumberNeedALocation) {
  const auto lacks_location = [](std::string_view start) {
    const std::string report =
        pidflo({"check", "--policy", "emergency", "--emergency-number", "1-4-4", "-"},
               head(start, "a", "1") + "\r\n")
            .out;
    return report.find("[emergency-location,") != std::string::npos;
  };
  for (const char* start :
       {"INVITE tel:112", "INVITE sips:9-9-9@example.com;user=phone", "INVITE sip:144@example.com",
        "INVITE sip:0P911;phone-context=example.com@example.com;user=dialstring",
        "MESSAGE urn:service:sos.fire"}) {
    EXPECT_TRUE(lacks_location(start + std::string(" SIP/2.0"))) << start;
  }
  for (const char* start :
       {"INVITE tel:+4911234", "INVITE sip:9110@example.com", "OPTIONS tel:112"})
    EXPECT_FALSE(lacks_location(start + std::string(" SIP/2.0"))) << start;
  EXPECT_EQ(pidflo({"check", "--emergency-number", "144", "-"}, leiden).exit_code, 2);
}

}  // namespace
}  // namespace pidflo::testing
