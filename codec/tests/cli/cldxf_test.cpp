#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "policy.hpp"

namespace pidflo::testing {
namespace {

/// An address in the JSON model. A value of "" takes the element out of the usual address.
std::string us_address(const std::map<std::string, std::string>& changes) {
  std::map<std::string, std::string> fields = changes;
  fields.insert({{"country", "US"},
                 {"A1", "VT"},
                 {"A2", "Addison County"},
                 {"RD", "Quarry"},
                 {"HNO", "8"},
                 {"PC", "05753"}});
  const std::map<std::string_view, std::string_view> namespaces = {
      {"urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext", " STP HNP MP PN "},
      {"urn:nena:xml:ns:pidf:nenaCivicAddr", " STPS LMKP "},
      {"urn:nena:xml:ns:pidf:nenaCivicAddr2",
       " PCE DT HNC SITE SUBSITE WING UNIT_PRETYPE UNIT_VALUE SECTION ROW "}};
  std::string members;
  std::string extensions;
  for (const auto& [name, value] : fields) {
    if (value.empty()) continue;
    const auto home =
        std::ranges::find_if(namespaces, [word = fmt::format(" {} ", name)](const auto& each) {
          return each.second.find(word) != std::string::npos;
        });
    if (home == namespaces.end()) {
      members += fmt::format(R"("{}": "{}", )", name, value);
    } else {
      extensions += fmt::format(R"({}{{"namespace": "{}", "name": "{}", "value": "{}"}})",
                                extensions.empty() ? "" : ", ", home->first, name, value);
    }
  }
  return fmt::format(R"({{"locations": [{{"civic": [{{{}"extensions": [{}]}}]}}]}})", members,
                     extensions);
}

const std::string every_us_element = us_address({{"A3", "Middlebury"},
                                                 {"PRM", "Old"},
                                                 {"PRD", "Nord"},
                                                 {"STP", "Avenue"},
                                                 {"STPS", "of the"},
                                                 {"STS", "Street"},
                                                 {"POD", "Southwest"},
                                                 {"POM", "Extension"},
                                                 {"DT", "Northbound"},
                                                 {"HNP", "N"},
                                                 {"HNS", "A"},
                                                 {"HNC", "N 08 A"},
                                                 {"MP", "Mile 4"},
                                                 {"PN", "7-12"},
                                                 {"PCE", "0417"},
                                                 {"SITE", "Harlow College"},
                                                 {"SUBSITE", "North Campus"},
                                                 {"BLD", "Library"},
                                                 {"WING", "East Wing"},
                                                 {"FLR", "2"},
                                                 {"UNIT_PRETYPE", "Suite"},
                                                 {"UNIT_VALUE", "4"},
                                                 {"ROOM", "Café"},
                                                 {"SECTION", "B"},
                                                 {"ROW", "K"},
                                                 {"SEAT", "3"},
                                                 {"LOC", "By the stairs"},
                                                 {"PLC", "library"}});

TEST(Cldxf, AcceptsWhatMeetsEveryRule) {
  for (const std::string& address :
       {every_us_element, us_address({{"RD", "US 7"}, {"HNO", "0"}, {"FLR", "Mezzanine"}}),
        us_address({{"RD", ""}, {"HNO", ""}, {"SITE", "Otter Creek Park"}}),
        us_address({{"A1", "DC"}, {"A2", "District of Columbia"}, {"A3", "Washington"}}),
        us_address({{"A1", "PR"}})}) {
    EXPECT_EQ(rules_broken("cldxf-us", address), Rules{}) << address;
  }
}

TEST(Cldxf, GivesOneFindingForEachFault) {
  const std::string site =
      R"({"namespace": "urn:nena:xml:ns:pidf:nenaCivicAddr2", "name": "SITE", "value": "Mill"})";
  expect_each_broken(
      "cldxf-us",
      {
          {"cldxf-required", us_address({{"A2", ""}})},
          {"cldxf-required", us_address({{"country", ""}})},
          {"cldxf-state", us_address({{"A1", "Vermont"}})},
          {"cldxf-state", us_address({{"A1", "UM"}})},
          {"cldxf-state", us_address({{"A1", "US-VT"}})},
          {"cldxf-district", us_address({{"A1", "DC"}})},
          {"cldxf-postal-code", us_address({{"PC", ""}})},
          {"cldxf-postal-form", us_address({{"PC", "05753-0417"}})},
          {"cldxf-needs", us_address({{"PC", ""}, {"PCE", "0417"}})},
          {"cldxf-needs", us_address({{"RD", ""}, {"STS", "Street"}, {"FLR", "2"}})},
          {"cldxf-needs", us_address({{"STPS", "of the"}})},
          {"cldxf-needs", us_address({{"HNO", ""}, {"ROOM", "4"}})},
          {"cldxf-needs", us_address({{"UNIT_PRETYPE", "Suite"}})},
          {"cldxf-place", us_address({{"RD", ""}, {"HNO", ""}})},
          {"cldxf-street-number", us_address({{"HNO", ""}})},
          {"cldxf-direction", us_address({{"POD", "s.w."}})},
          {"cldxf-street-type", us_address({{"STS", "AVE"}})},
          {"cldxf-travel", us_address({{"DT", "north"}})},
          {"cldxf-house-number", us_address({{"HNO", "8A"}})},
          {"cldxf-house-number", us_address({{"HNO", "08"}})},
          {"cldxf-floor", us_address({{"FLR", "2nd Floor"}})},
          {"cldxf-floor", us_address({{"FLR", "Floor 12"}})},
          {"cldxf-place-type", us_address({{"PLC", "shop"}})},
          {"cldxf-unused", us_address({{"LMKP", "Mill"}})},
          {"cldxf-once", edited(us_address({{"SITE", "Park"}}), "\"extensions\": [",
                                "\"extensions\": [" + site + ", ")},
          {"cldxf-characters", us_address({{"RD", "Old\u00a0Quarry"}})},
          {"cldxf-case", us_address({{"RD", "QUARRY"}})},
          {"cldxf-case", us_address({{"A1", "vt"}})},
          {"cldxf-shape-elsewhere",
           edited(us_address({}), "\"civic\"",
                  R"("shapes": [{"type": "Point", "position": [-73.1, 44]}], "civic")")},
          {"cldxf-namespace", edited(us_address({{"SITE", "Park"}}), "CivicAddr2", "CivicAddr")},
      });
}

TEST(Cldxf, LeavesOtherAddressesAlone) {
  EXPECT_EQ(
      rules_broken("cldxf-us", us_address({{"country", "AT"}, {"A1", "Wien"}, {"HNO", "8/3"}})),
      Rules{});
  EXPECT_EQ(
      rules_broken(
          "cldxf-us",
          R"({"locations": [{"shapes": [{"type": "Point", "position": [44, -73]}], "civic": [{"FLR": "2"}]}]})"),
      Rules{});
  EXPECT_EQ(pidflo({"check", "-"}, us_address({{"HNO", "8A"}, {"A2", ""}})).exit_code, 0);
}

TEST(Cldxf, ItsExtensionsSurviveEveryFormat) {
  const auto extensions = [](const std::string& json) {
    return json_at(json, {"locations", "0", "civic", "0", "extensions"});
  };
  // LLDP-MED has too little room for all of them at once; the vectors take them a few at a time.
  for (const char* format : {"xml", "tlv-rfc7035", "tlv-draft05", "tlv-polk", "dhcp4", "dhcp6"}) {
    const std::string there = pidflo({"convert", "--to", format, "-"}, every_us_element).out;
    EXPECT_EQ(extensions(pidflo({"convert", "--from", format, "--to", "json", "-"}, there).out),
              extensions(every_us_element))
        << format;
  }
}

}  // namespace
}  // namespace pidflo::testing
