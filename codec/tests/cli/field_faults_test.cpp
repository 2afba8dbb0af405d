#include "command.hpp"

namespace pidflo::testing {
namespace {

struct Fault {
  std::string file;
  int errors;
  std::vector<std::string> expected;  ///< Parts of what `check` prints.
  std::string policies = {};
};

void PrintTo(const Fault& fault, std::ostream* out) { *out << fault.file; }

class FieldFault : public ::testing::TestWithParam<Fault> {};

TEST_P(FieldFault, GivesTheResultOfItsIndex) {
  if (!have_reference_files()) GTEST_SKIP() << "needs PIDFLO_REFERENCE_DIR";
  std::vector<std::string> arguments{"check", reference_path("field-faults") / GetParam().file};
  if (!GetParam().policies.empty()) arguments.push_back("--policy=" + GetParam().policies);
  const ProgramRun run = pidflo(arguments);
  EXPECT_TRUE(contains(run.out, ": " + std::to_string(GetParam().errors) + " error"));
  EXPECT_EQ(run.exit_code, GetParam().errors > 0 ? 1 : 0);
  for (const std::string& part : GetParam().expected) EXPECT_TRUE(contains(run.out, part));
}

const std::string marlow_falls = R"(country US, A1 "VT", A3 "Marlow Falls")";
const std::string tanager_lane = marlow_falls + R"(, RD "Tanager", STS "Lane", HNO "62")";
const std::string coordinates = "(44.1207 -72.6614";
const std::string one_circle = "radius 850.24 m\n";

const std::vector<Fault> faults = {
    {"01-option-value-read-as-tlv.hex", 0, {marlow_falls, "[dhcp-header"}},
    {"02-degrees-labelled-radians.xml", 0, {"warning: orientation", "75 radians"}},
    {"03-unread-reference-moves-origin.xml", 1, {"no usable location"}},
    {"04-misplaced-confidence.xml", 1, {"confidence 67%", "move confidence into location-info"}},
    {"05-empty-line-after-boundary.pcap", 1, {tanager_lane, "no headers", "RFC 2046 §5.1.1"}},
    {"06-lldp-huge-cell.hex", 0, {"only 6 of the 34 bits", "around " + coordinates, "889 km"}},
    {"07-control-byte-in-value.hex", 0, {"a zero byte"}},
    {"08-bad-language-refuses-address.hex", 1, {marlow_falls, "[language-tag"}},
    {"09-geopriv-misplaced.xml", 1, {tanager_lane, "[geopriv-placement"}},
    {"10-prefixed-log.txt", 0, {"SIP INVITE", tanager_lane}},
    {"11-visible-carriage-returns.txt", 0, {"SIP INVITE", tanager_lane}},
    {"12-escaped-xml.txt", 0, {tanager_lane}},
    {"13-option-value-only.hex", 0, {coordinates, "[dhcp-header"}},
    {"14-whole-frame-hex.txt", 0, {marlow_falls + R"(, HNO "62")"}},
    {"15-lost-request.pcap", 0, {coordinates}},
    {"16-eido.json", 0, {tanager_lane}},
    {"17-pasted-characters.xml", 1, {":2: error: a no-break space"}},
    {"18-held-by-reference.xml", 0, {"note: the location URI"}},
    {"19-wrong-mend.xml", 1, {"use only letters", "basicPolicy  [usage-rules-namespace"}},
    {"20-registered-method.xml", 0, {"0 warnings, 0 notes"}},
    {"21-ill-formed-part-unreported.sip", 1, {":28: error", "[xml-well-formed"}},
    {"22-valid-invite-decoded-by-tshark.txt", 0, {tanager_lane}},
    {"23-ieee80211-report.hex", 1, {"802.11"}},
    {"24-exported-pdus.pcapng", 0, {one_circle, "1 location object:"}},
    {"25-ipv6-uri.xml", 0, {"Polygon of 5"}},
    {"26-tcp-without-length.pcap", 1, {"RFC 3261 §18.3"}},
    {"27-request-line-in-body.pcap", 0, {one_circle, "1 location object:"}},
    {"28-header-token.pcap", 0, {one_circle, "1 location object:"}},
    {"29-media-type-spacing.pcap", 0, {one_circle, "1 location object:"}},
    {"30-ethernet-over-mpls.pcap", 0, {one_circle, "1 location object:"}},
    {"31-inherited-language.xml", 0, {"LMK \"Tor\""}},
    {"32-dialled-call-unjudged.pcap", 0, {"frame 2, SIP INVITE: warning", "2 judged"}, "emergency"},
    {"33-location-lost-on-the-way.pcap", 1, {"frame 2, SIP INVITE: error", "dropped"}, "emergency"},
    {"34-rejected-call-passes.pcap", 0, {"frame 2, SIP 424: warning"}, "emergency"},
    {"35-point-outside-its-country.xml", 0, {"nowhere near US"}, "emergency,cldxf-us"},
    {"36-block-value-unregistered.sip", 0, {"\"Residential\"", "\"Stationary\""}, "emergency"},
    {"37-block-condition-missed.sip", 1, {"no privacyRequested"}, "emergency"},
    {"38-fetched-block-unjudged.xml", 1, {"no ContactURI"}, "emergency"},
    {"39-bad-address-costs-coordinates.pcap", 1, {coordinates, "[civic-country"}},
    {"40-tcpdump-verbose-lldp.txt", 0, {marlow_falls}},
    {"41-server-configuration.conf", 0, {marlow_falls + R"(, RD "Tanager", HNO "62")"}},
    {"42-location-in-radius.pcap", 0, {"warning: RADIUS"}},
    {"43-present-called-missing.xml", 1, {"name the provider in an"}, "emergency,cldxf-us"},
    {"44-street-in-a6.xml", 1, {"a street belongs in RD"}, "cldxf-us"},
    {"45-body-stripped.sip", 1, {"the body has no location part"}},
    {"46-confidence-without-shape.xml", 0, {"0 warnings"}},
    {"47-id-without-prefix.xml", 1, {"write gml:id"}},
    {"48-part-length.pcap", 0, {marlow_falls.substr(0, 19), "is 979, but it has 946"}},
    {"49-comment-before-json.json", 1, {":1: error: \"// front gate\" is a comment"}},
    {"50-broken-envelope-passes.xml", 0, {coordinates, "[envelope-well-formed"}},
    {"51-sign-taken-for-prefix.txt", 0, {"(-33.8568 151.2153)", "0 warnings"}},
    {"52-decoded-twice.json", 0, {"UNIT \"Apt #0125\"", "0 warnings"}},
    {"53-container-log.txt", 0, {"2 location objects"}},
    {"54-cut-line-hides-calls.txt", 0, {"5 location objects"}},
    {"55-mangled-letters.txt", 0, {"warning: \"Malm..\" in A3"}},
    {"56-quoted-printable.eml", 0, {"Circle (48 16.37)"}},
    {"57-unread-transport.pcap", 0, {"warning: SCTP", "tshark -r"}},
    {"58-websocket-read-as-tcp.pcap", 0, {"warning: WebSocket"}},
    {"59-other-interface.pcapng", 0, {"(42.5 -73.25)", "warning: a frame has the link type 201"}},
    {"60-provider-in-location.sip", 0, {}, "emergency"},
    {"61-second-service-type.sip", 0, {}, "emergency"},
    {"62-empty-provider.sip", 1, {"names nobody"}, "emergency"},
    {"63-wrong-location-profile.sip", 1, {"lacks geolocation-http"}},
    {"64-cid-names-whole-body.sip", 0, {"0 warnings"}},
    {"65-uri-set-without-expiry.http", 1, {"has no expires"}},
    {"66-confidence-in-offset.xml", 0, {"confidence 99%; offset Circle (50 75)"}},
    {"68-uri-added-by-proxy.sip", 0, {"0 warnings"}},
};

INSTANTIATE_TEST_SUITE_P(All, FieldFault, ::testing::ValuesIn(faults));

TEST(FieldFaults, ConversionKeepsTheUrisAndTheLanguage) {
  if (!have_reference_files()) GTEST_SKIP() << "needs PIDFLO_REFERENCE_DIR";
  const auto as_xml = [](const char* file) {
    return pidflo({"convert", "--to", "xml", reference_path("field-faults") / file}).out;
  };
  EXPECT_TRUE(contains(as_xml("25-ipv6-uri.xml"), "entity=\"sip:alice@[2001:db8::1]\""));
  EXPECT_TRUE(contains(as_xml("25-ipv6-uri.xml"), ">sip:alice@[2001:db8::1]:5060<"));
  EXPECT_TRUE(contains(as_xml("31-inherited-language.xml"), "civicAddress xml:lang=\"de\""));
}

}  // namespace
}  // namespace pidflo::testing
