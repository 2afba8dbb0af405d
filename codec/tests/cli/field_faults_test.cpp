#include "command.hpp"

namespace pidflo::testing {
namespace {

struct Fault {
  std::string file;
  int errors;
  std::vector<std::string> expected;  ///< Parts of what `check` prints.
};

void PrintTo(const Fault& fault, std::ostream* out) { *out << fault.file; }

class FieldFault : public ::testing::TestWithParam<Fault> {};

TEST_P(FieldFault, GivesTheResultOfItsIndex) {
  if (!have_reference_files()) GTEST_SKIP() << "needs PIDFLO_REFERENCE_DIR";
  const ProgramRun run = pidflo({"check", reference_path("field-faults") / GetParam().file});
  EXPECT_TRUE(contains(run.out, ": " + std::to_string(GetParam().errors) + " error"));
  EXPECT_EQ(run.exit_code, GetParam().errors > 0 ? 1 : 0);
  for (const std::string& part : GetParam().expected) EXPECT_TRUE(contains(run.out, part));
}

const std::string marlow_falls = R"(country US, A1 "VT", A3 "Marlow Falls")";
const std::string tanager_lane = marlow_falls + R"(, RD "Tanager", STS "Lane", HNO "62")";
const std::string coordinates = "(44.1207 -72.6614";
const std::string one_circle = "radius 850.24 m\n1 location object:";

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
    {"24-exported-pdus.pcapng", 0, {one_circle}},
    {"25-ipv6-uri.xml", 0, {"Polygon of 5"}},
    {"26-tcp-without-length.pcap", 1, {"RFC 3261 §18.3"}},
    {"27-request-line-in-body.pcap", 0, {one_circle}},
    {"28-header-token.pcap", 0, {one_circle}},
    {"29-media-type-spacing.pcap", 0, {one_circle}},
    {"30-ethernet-over-mpls.pcap", 0, {one_circle}},
    {"31-inherited-language.xml", 0, {"LMK \"Tor\""}},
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
