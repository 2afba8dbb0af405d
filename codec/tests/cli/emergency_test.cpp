#include <fmt/format.h>

#include "policy.hpp"

namespace pidflo::testing {
namespace {

std::string block(std::string_view type, std::string_view reference, std::string_view content) {
  return fmt::format(
      "<EmergencyCallData.{0} xmlns='urn:ietf:params:xml:ns:EmergencyCallData:{0}'>\n"
      "<DataProviderReference>{1}\n</DataProviderReference>{2}</EmergencyCallData.{0}>",
      type, reference, content);
}

constexpr std::string_view provider_contact =
    "<ContactURI>tel:+1-555-555-0100</ContactURI><Language>en</Language>";

std::string provider(std::string_view reference, std::string_view type = "Telecom Provider") {
  return block(
      "ProviderInfo", reference,
      fmt::format("<DataProviderString>Acme</DataProviderString><ProviderID>urn:nena:companyid:AC</"
                  "ProviderID>"
                  "<ProviderIDSeries>NENA</ProviderIDSeries><TypeOfProvider>{}</TypeOfProvider>{}",
                  type, provider_contact));
}

std::string by_reference(std::string_view type) {
  return fmt::format(
      "<EmergencyCallDataReference purpose='EmergencyCallData.{}' ref='https://example.com/7'/>",
      type);
}

std::string located(std::string_view method, std::string_view provided_by,
                    std::string_view id = "t") {
  return fmt::format(
      "<tuple id='{}'><status><g:geopriv "
      "xmlns:g='urn:ietf:params:xml:ns:pidf:geopriv10'><g:location-info>"
      "<Point xmlns='http://www.opengis.net/gml' srsName='urn:ogc:def:crs:EPSG::4326'><pos>44 "
      "-73</pos></Point></g:location-info><g:usage-rules/>{}{}"
      "</g:geopriv></status></tuple>",
      id, method.empty() ? "" : fmt::format("<g:method>{}</g:method>", method),
      provided_by.empty()
          ? ""
          : fmt::format("\n<g:provided-by "
                        "xmlns='urn:ietf:params:xml:ns:EmergencyCallData'>{}</g:provided-by>",
                        provided_by));
}

std::string document_of(const std::string& tuples) {
  return "<presence xmlns='urn:ietf:params:xml:ns:pidf' entity='pres:a@example.com'>" + tuples +
         "</presence>";
}

std::string provided(const std::string& provided_by) {
  return document_of(located("GPS", provided_by));
}
const std::string good_document = provided(by_reference("ProviderInfo"));

struct BodyPart {
  std::string type;
  std::string id;
  std::string content;
};

std::string emergency_invite(std::string_view headers, const std::vector<BodyPart>& parts) {
  std::string body;
  for (const auto& [type, id, content] : parts) {
    body += fmt::format("--b\r\nContent-Type: application/{}+xml\r\nContent-ID: <{}>\r\n\r\n{}\r\n",
                        type, id, content);
  }
  return fmt::format(
      "INVITE urn:service:sos SIP/2.0\r\nTo: <urn:service:sos>\r\n{}Content-Type: "
      "multipart/mixed;boundary=b\r\n\r\n{}--b--\r\n",
      headers, body);
}

std::string call_info(std::string_view id, std::string_view type) {
  return fmt::format("Call-Info: <cid:{}>;purpose=EmergencyCallData.{}\r\n", id, type);
}

const std::string names_location = "Geolocation: <cid:l@a>\r\n";
const BodyPart location_part{"pidf", "l@a", good_document};
const BodyPart provider_part{"EmergencyCallData.ProviderInfo", "p@a", provider("1@example.com")};
const BodyPart comment_part{"EmergencyCallData.Comment", "c@a",
                            block("Comment", "1@example.com", "")};
const std::string good_call = emergency_invite(
    names_location + call_info("p@a", "ProviderInfo") + call_info("c@a", "Comment"),
    {location_part, provider_part, comment_part});

std::string with_block(const std::string& type, std::string_view content) {
  return emergency_invite(
      names_location + call_info("p@a", "ProviderInfo") + call_info("b@a", type),
      {location_part,
       provider_part,
       {"EmergencyCallData." + type, "b@a", block(type, "1@example.com", content)}});
}

std::string with_id(const std::string& call) { return edited(call, "To: ", "i: 7\r\nTo: "); }

TEST(Emergency, MatchesBlocksAndProvidersAcrossTheMessage) {
  const auto holding = [](const std::string& value) {
    return BodyPart{"pidf", "l@a",
                    provided("<EmergencyCallDataValue>" + value + "</EmergencyCallDataValue>")};
  };
  for (const std::string& call :
       {emergency_invite(names_location + call_info("c@a", "Comment"),
                         {holding(provider_part.content), comment_part}),
        emergency_invite(names_location + call_info("p@a", "ProviderInfo"),
                         {holding(comment_part.content), provider_part})}) {
    EXPECT_EQ(rules_broken("emergency", call), Rules{"call-data-by-reference"}) << call;
    EXPECT_TRUE(rules_broken("emergency", edited(call, "1@example", "2@example"))
                    .contains("call-data-provider-block"));
  }
}

TEST(Emergency, CallsNothingMissingThatTheReaderHasFaulted) {
  EXPECT_EQ(rules_broken("emergency", provided("Acme")), Rules{"xml-content"});
  EXPECT_EQ(
      rules_broken("emergency", edited(document_of(located("", by_reference("ProviderInfo"))),
                                       "<g:usage-rules/>",
                                       "<g:usage-rules><g:method>GPS</g:method></g:usage-rules>")),
      Rules{"xml-element-known"});
}

TEST(Emergency, AcceptsWhatMeetsEveryRule) {
  for (const std::string& input :
       {good_document, good_call, document_of(located("Default", by_reference("ProviderInfo"))),
        document_of(located("Derived", by_reference("ProviderInfo"))), geodetic_offset_hex,
        with_block("ServiceInfo",
                   "<ServiceType>OTT</ServiceType><ServiceType>wireless</"
                   "ServiceType><ServiceMobility>Mobile</ServiceMobility>"),
        // The block that introduces the provider may be the one that is not fetched.
        emergency_invite(
            names_location +
                "Call-Info: "
                "<https://example.com/7>;purpose=\"EmergencyCallData.ProviderInfo\"\r\n" +
                call_info("c@a", "Comment"),
            {location_part, comment_part})}) {
    EXPECT_EQ(rules_broken("emergency", input), Rules{}) << input;
  }
}

TEST(Emergency, GivesOneFindingForEachFault) {
  const std::string reference = by_reference("ProviderInfo");
  const std::string to_provider = call_info("p@a", "ProviderInfo");
  const std::string derived = document_of(located("Derived", reference));
  expect_each_broken(
      "emergency",
      {
          {"emergency-method", document_of(located("", reference))},
          {"emergency-provided-by", provided("")},
          {"emergency-default-provider", document_of(located("Default", ""))},
          {"emergency-derived",
           document_of(located("GPS", reference) + located("derived", reference, "u"))},
          {"emergency-derived",
           emergency_invite("Geolocation: <cid:l@a>, <cid:d@a>\r\n" + to_provider,
                            {location_part, {"pidf", "d@a", derived}, provider_part})},
          {"emergency-conveyance", edited(good_call, names_location, "")},
          {"emergency-location", emergency_invite(to_provider, {provider_part}) + good_call},
          {"provided-by-registered", provided("<name xmlns='urn:example:acme'>Acme</name>")},
          {"call-data-wrapper", provided(provider("1@example.com"))},
          {"call-data-namespace",
           edited(good_document, "ns:EmergencyCallData", "ns:EmergencyCall")},
          {"call-data-namespace",
           edited(good_call, "EmergencyCallData:Comment", "EmergencyCallData")},
          {"call-data-uri", edited(good_document, "https:", "http:")},
          {"call-data-uri",
           emergency_invite(
               names_location +
                   "Call-Info: <http://example.com/7>;purpose=EmergencyCallData.cap\r\n",
               {location_part})},
          {"call-data-type", provided(by_reference("ProviderInformation"))},
          {"call-data-by-reference",
           provided("<EmergencyCallDataValue>" + provider("1@example.com") +
                    "</EmergencyCallDataValue>")},
          {"call-data-required",
           edited(good_call, "<ProviderIDSeries>NENA</ProviderIDSeries>", "")},
          {"call-data-reference-form", edited(good_call, "1@example.com", "&lt;1@example.com&gt;")},
          {"call-data-provider-block",
           edited(edited(good_call, "1@example.com", "2@example.com"),
                  "purpose='EmergencyCallData.ProviderInfo", "purpose='EmergencyCallData.Comment")},
          {"call-data-provider-type", edited(good_call, "Telecom Provider", "Carrier")},
          {"call-data-id-series", edited(good_call, ">NENA<", ">FCC<")},
          {"call-data-nena-id", edited(good_call, "urn:nena:companyid:", "")},
          {"call-data-registered",
           with_block("DeviceInfo", "<DeviceClassification>pager</DeviceClassification>")},
          {"call-data-registered",
           with_block("DeviceInfo", "<UniqueDeviceID TypeOfDeviceID='VIN'>1</UniqueDeviceID>")},
          {"call-data-registered",
           with_block(
               "ServiceInfo",
               "<ServiceType>wireless</ServiceType><ServiceMobility>Still</ServiceMobility>")},
          {"call-data-required", with_block("DeviceInfo", "<UniqueDeviceID>1</UniqueDeviceID>")},
          {"call-data-required",
           with_block("DeviceInfo",
                      "<DeviceSpecificData>https://example.com/d</DeviceSpecificData>")},
          {"call-data-required",
           with_block("SubscriberInfo", "<SubscriberData><vcard/></SubscriberData>")},
          {"call-data-required",
           edited(good_call, "</Language>",
                  "</Language><SubcontractorPriority>sub</SubcontractorPriority>")},
          {"call-data-value", edited(with_block("SubscriberInfo", ""), ":SubscriberInfo'",
                                     ":SubscriberInfo' privacyRequested='no'")},
          {"call-data-alone", provider("1@example.com")},
          {"call-data-alone",
           "HTTP/1.1 200 OK\r\nContent-Type: text/xml\r\n\r\n" + provider("1@example.com")},
          {"emergency-refused",
           "SIP/2.0 503 Busy\r\nTo: <tel:112>;tag=1\r\nCSeq: 1 INVITE\r\n\r\n" + good_call},
          {"emergency-location-kept",
           with_id(good_call) + with_id(edited(good_call, ">44 ", ">4 "))},
          {"emergency-provided-by",
           provided("<dataProvider xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:dataProvider'/>")},
          {"call-data-well-formed", edited(good_call, "</Language>", "")},
          {"call-info-present", emergency_invite(names_location, {location_part})},
          {"call-info-value", edited(good_call, "<cid:p@a>", "cid:p@a")},
          {"call-info-cid", edited(good_call, "cid:p@a", "cid:q@a")},
          {"call-info-cid", edited(good_call, "purpose=EmergencyCallData.Comment",
                                   "purpose=EmergencyCallData.DeviceInfo")},
          {"call-info-missing", edited(good_call, call_info("c@a", "Comment"), "")},
      });
}

// The structure and the values of RFC 7852 §7, without the xCards.
TEST(Emergency, TheExamplesOfRfc7852GiveWhatTheirTextImplies) {
  constexpr std::string_view device = "d4b3072df09876543@[93.184.216.119]";
  constexpr std::string_view carrier = "string0987654321@example.org";
  const std::string uri = "Geolocation: <https://ls.example.net:9768/357yc6s64ceyoiuy5ax3o>\r\n";
  const auto call_info_of_device = [](std::string_view separator) {
    return fmt::format(
        "Call-Info: <http://www.example.com/hannes/> ;purpose=info,\r\n <cid:1@a>\r\n "
        ";purpose=EmergencyCallData.ProviderInfo{}\r\n <cid:0@a> "
        ";purpose=EmergencyCallData.DeviceInfo\r\n",
        separator);
  };
  std::vector<BodyPart> parts = {
      {"EmergencyCallData.DeviceInfo", "0@a", block("DeviceInfo", device, "")},
      {"EmergencyCallData.ProviderInfo", "1@a",
       block("ProviderInfo", device,
             fmt::format("<TypeOfProvider>Client</TypeOfProvider>{}", provider_contact))}};
  // Figure 16 lacks the Supported header of RFC 6442 §4.6.
  EXPECT_EQ(rules_broken("emergency", emergency_invite(call_info_of_device(",") + uri, parts)),
            Rules{"sip-supported-profile"});

  // Figure 17 also lacks a comma, and has types of provider and of service that the RFC does not
  // register.
  parts.push_back({"EmergencyCallData.ServiceInfo", "s@a",
                   block("ServiceInfo", carrier,
                         "<ServiceEnvironment>Residence</ServiceEnvironment><ServiceType>VOIP</"
                         "ServiceType><ServiceMobility>Unknown</ServiceMobility>")});
  parts.push_back({"EmergencyCallData.ProviderInfo", "p@a", provider(carrier, "Service Provider")});
  EXPECT_EQ(rules_broken("emergency", emergency_invite(call_info_of_device("") +
                                                           call_info("s@a", "ServiceInfo") +
                                                           call_info("p@a", "ProviderInfo") + uri,
                                                       parts)),
            (Rules{"sip-supported-profile", "call-info-value", "call-data-provider-type",
                   "call-data-registered"}));

  // Figure 18 gives two blocks by value, against the advice of §6.3.
  constexpr std::string_view network = "88QV4FpfZ976T@example.com";
  const std::string values =
      provider(network, "Access Network Provider") + block("Comment", network, "");
  EXPECT_EQ(rules_broken("emergency",
                         document_of(located("802.11", by_reference("ServiceInfo") +
                                                           "<EmergencyCallDataValue>" + values +
                                                           "</EmergencyCallDataValue>"))),
            Rules{"call-data-by-reference"});
}

TEST(Policy, ChangesNothingUnlessItIsAskedFor) {
  const ProgramRun run =
      pidflo({"check", "--verbose", "-"},
             edited(edited(good_call, "Telecom Provider", "Carrier"), "https:", "http:"));
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_FALSE(contains(run.out, "call-"));
  EXPECT_TRUE(contains(run.out, "[provided-by-needed"));
  EXPECT_FALSE(contains(pidflo({"check", "--verbose", "--policy", "emergency", "-"}, good_call).out,
                        "provided-by-needed"));
  EXPECT_EQ(pidflo({"check", "--policy", "i3", "-"}, good_call).exit_code, 2);
}

TEST(Policy, IsNamedInEveryReportAndListsItsRules) {
  const auto report = [](const char* format) {
    return pidflo(
               {"check", "--policy", "emergency", "--policy", "cldxf-us", "--format", format, "-"},
               good_call)
        .out;
  };
  EXPECT_TRUE(contains(report("text"), "Policies: cldxf-us, emergency\n"));
  EXPECT_EQ(json_at(report("json"), {"policies", "1"}), "\"emergency\"");
  EXPECT_EQ(json_at(report("sarif"), {"runs", "0", "properties", "policies", "0"}), "\"cldxf-us\"");
  EXPECT_TRUE(contains(report("junit"), R"(name="policies" value="cldxf-us,emergency")"));

  const std::string rules = pidflo({"rules", "--policy", "cldxf-us"}).out;
  EXPECT_TRUE(contains(rules, "cldxf-needs"));
  EXPECT_TRUE(contains(rules, "Not checked. It takes local knowledge"));
  EXPECT_FALSE(contains(rules, "abbreviations"));
}

}  // namespace
}  // namespace pidflo::testing
