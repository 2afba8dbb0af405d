#include "command.hpp"
#include "xml/dom.hpp"

namespace pidflo::testing {
namespace {

TEST(Check, GivesTheFindingAndStillThePlace) {
  const ProgramRun run = pidflo({"check", "-"}, sloppy_point);
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_TRUE(contains(run.out,
                       "<stdin>:2: error: a comma separates the coordinates in \"1.5, 2.5\"\n"
                       "  replace each comma with a blank  [coordinate-separator, RFC 5491 §5]\n"));
  EXPECT_TRUE(contains(run.out, "<stdin>: xml: Point (1.5 2.5)\n"));
  EXPECT_TRUE(contains(run.out, "1 location object: 1 error, "));
}

TEST(Check, PassesWithoutAnError) {
  EXPECT_EQ(pidflo({"check", "-"}, geodetic_offset_hex).exit_code, 0);
}

TEST(Check, WalksAFolderAndGoesOnPastAMissingFile) {
  const ScratchDir folder;
  folder.write("a.hex", geodetic_offset_hex);
  folder.write("deep/b.xml", sloppy_point);
  folder.write(".hidden/c.xml", "<");
  folder.write("README.md", "Samples");
  const ProgramRun run = pidflo({"check", folder.path() / "missing", folder.path()});
  EXPECT_EQ(run.exit_code, 2);
  EXPECT_TRUE(contains(run.out, "2 location objects: 1 error"));
  EXPECT_TRUE(contains(run.err, "README.md"));
}

TEST(Check, FailsWhenThereIsNothingToCheck) {
  const ScratchDir folder;
  EXPECT_EQ(pidflo({"check", folder.path()}).exit_code, 2);
  EXPECT_EQ(pidflo({"check", "-"}, "").exit_code, 1);
  EXPECT_EQ(pidflo({"check", "-"}, "OPTIONS sip:a@example.com SIP/2.0\r\nl: 0\r\n\r\n").exit_code,
            1);
}

TEST(Check, PassesALocationByReferenceThatConvertCannotUse) {
  const std::string invite =
      "INVITE sip:a@example.com SIP/2.0\r\nGeolocation: <https://lis.example.com/7>\r\n"
      "Supported: geolocation-http\r\nContent-Length: 0\r\n\r\n";
  const ProgramRun run = pidflo({"check", "-"}, invite);
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_TRUE(contains(run.out, "https://lis.example.com/7"));
  EXPECT_EQ(pidflo({"convert", "--to", "json", "-"}, invite).exit_code, 1);
}

TEST(Check, GivesLinesOfTheMessageForAFindingInItsBody) {
  const ProgramRun run = pidflo(
      {"check", "-"},
      "NOTIFY sip:a@example.com SIP/2.0\nContent-Type: application/pidf+xml\n\n"
      "<presence xmlns='urn:ietf:params:xml:ns:pidf' entity='pres:a@example.com'><tuple id='t'>"
      "<status><geopriv xmlns='urn:ietf:params:xml:ns:pidf:geopriv10'><location-info>" +
          sloppy_point + "</location-info><usage-rules/></geopriv></status></tuple></presence>");
  EXPECT_TRUE(contains(run.out, "<stdin>:5: error: a comma"));
}

TEST(Check, KeepsTextAsTextInEveryReport) {
  const ScratchDir folder;
  const std::string file = folder.write("a <\"&\x1b.xml", "<a xmlns='&lt;&amp;\"'/>");

  const std::string json = pidflo({"check", "--format", "json", file}).out;
  EXPECT_TRUE(json_at(json, {"findings", "0", "file"}).ends_with(R"(a <\"&\u001b.xml")"));
  EXPECT_EQ(json_at(json, {"findings", "0", "rule"}), "\"xml-root\"");
  EXPECT_EQ(json_at(json, {"findings", "0", "where"}), "\"line 1, a\"");
  EXPECT_EQ(json_at(json, {"objects", "0", "document"}), "null");

  const std::string sarif = pidflo({"check", "--format", "sarif", file}).out;
  const std::string place =
      json_at(sarif, {"runs", "0", "results", "0", "locations", "0", "physicalLocation"});
  EXPECT_TRUE(contains(place, "a%20%3c%22%26%1b.xml"));
  EXPECT_TRUE(contains(place, "startLine"));
  EXPECT_EQ(json_at(sarif, {"runs", "0", "tool", "driver", "rules", "0", "id"}), "\"xml-root\"");

  const std::string junit = pidflo({"check", "--format", "junit", file}).out;
  EXPECT_NE(xml::parse_dom(junit), nullptr) << junit;
  EXPECT_TRUE(contains(junit, R"(tests="1" failures="1")"));

  EXPECT_EQ(pidflo({"check", file}).out.find('\x1b'), std::string::npos);
}

TEST(Check, UsesTheSchemaThatItIsGiven) {
  const ScratchDir folder;
  const std::string schema = folder.write("s.xsd",
                                          "<schema xmlns='http://www.w3.org/2001/XMLSchema' "
                                          "targetNamespace='urn:ietf:params:xml:ns:pidf'><element "
                                          "name='presence' type='int'/></schema>");
  const std::string xml = pidflo({"convert", "--to", "xml", "-"}, geodetic_offset_hex).out;
  EXPECT_EQ(pidflo({"check", "-"}, xml).exit_code, 0);
  EXPECT_TRUE(contains(pidflo({"check", "--schema", schema, "-"}, xml).out, "[schema-valid"));
  EXPECT_EQ(pidflo({"check", "--schema", folder.path() / "missing", "-"}, xml).exit_code, 2);
}

TEST(Check, ReadsTheConfigurationOfADhcpServer) {
  const char* const kea = R"({"Dhcp4": {"option-data": [{"data": "02 41 54 03 04 47 72 61 7A",
      "code": 99}, {"code": 43, "data": "0102030405"}]}})";
  EXPECT_TRUE(contains(pidflo({"check", "-"}, "1700000000 asked for option 99\n").out,
                       "0 location objects"));
  for (const char* text :
       {"option site code 99 = string;\nhost a { option site 2:41:54:3:4:47:72:61:7a; }\n",
        "dhcp-range=192.0.2.50,192.0.2.99\ndhcp-option=tag:a,99,02:41:54:03:04:47:72:61:7a\n",
        "option geoconf-civic\n  02:41:54:03:04:\n  47:72:61:7a;\n",
        "dhcp-option=option6:36,02:41:54:03:04:47:72:61:7a\n", kea,
        "/ip dhcp-server option\nadd code=99 name=site value=0x02415403044772617a\n",
        "ip dhcp pool office\n option 99 hex 0241.5403.0447.7261.7a\n"}) {
    const ProgramRun run = pidflo({"check", "-"}, text);
    EXPECT_TRUE(
        contains(run.out, "country AT, A3 \"Graz\"\n1 location object: 0 errors, 0 warnings"));
  }
}

TEST(Check, KeepsTheCoordinatesBesideAnUnreadableAddress) {
  const std::string coordinates = "7b10 4bbc49360d492e6e2ec313c00021b301";
  for (const char* address : {"6302 0241", "6307 024154 0302ffff", "6306 024154 030947"}) {
    const ProgramRun run = pidflo({"check", "--from", "dhcp4", "-"}, coordinates + address);
    EXPECT_EQ(run.exit_code, 1);
    EXPECT_TRUE(contains(run.out, "the address is left out"));
    EXPECT_TRUE(contains(run.out, "around (-33.857"));
  }
}

}  // namespace
}  // namespace pidflo::testing
