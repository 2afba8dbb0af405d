#include <fmt/format.h>

#include "command.hpp"

namespace pidflo::testing {
namespace {

std::string location_of(std::string_view members) {
  return fmt::format(R"({{"locations": [{{{}}}]}})", members);
}

constexpr std::string_view vienna =
    R"("shapes": [{"type": "Circle", "center": [48.25, 16.5], "radius": 80}])";
constexpr std::string_view graz = R"("civic": [{"country": "AT", "A3": "Graz", "HNO": "12"}])";

ProgramRun expecting(std::string_view expected, const std::string& input) {
  const ScratchDir folder;
  return pidflo({"check", "--expect", folder.write("site.json", location_of(expected)), "-"},
                input);
}

std::string written_as(const char* format, std::string_view members) {
  return pidflo({"convert", "--to", format, "-"}, location_of(members)).out;
}

void expect_outcome(const ProgramRun& run, int exit_code, std::string_view text) {
  EXPECT_EQ(run.exit_code, exit_code) << run.out << run.err;
  EXPECT_TRUE(contains(run.out, text));
}

TEST(Expect, TheSamePlacePassesInEachFormat) {
  for (const char* format : {"xml", "dhcp4", "dhcp6", "lldp"}) {
    for (const std::string_view place : {vienna, graz})
      expect_outcome(expecting(place, written_as(format, place)), 0, " 0 errors, 0 warnings");
  }
}

TEST(Expect, AWrongPlaceFailsWithItsDistance) {
  // A minute of latitude is a nautical mile.
  constexpr std::string_view moved =
      R"("shapes": [{"type": "Circle", "center": [48.266667, 16.5], "radius": 80}])";
  expect_outcome(expecting(vienna, written_as("xml", moved)), 1, "is 1853 m from the expected one");
  expect_outcome(expecting(vienna, written_as("dhcp4", moved)), 1, "is 1853 m from");
  constexpr std::string_view halved =
      R"("shapes": [{"type": "Circle", "center": [48.25, 16.5], "radius": 40}])";
  expect_outcome(expecting(vienna, location_of(halved)), 1, "radius 80 became 40");
  expect_outcome(expecting(R"("shapes": [{"type": "Point", "position": [48.25, 16.5]}])",
                           written_as("dhcp4", vienna)),
                 1, "the box holds the expected place, but its radius is");
  expect_outcome(expecting(R"("shapes": [{"type": "Point", "position": [1, 2, 30]}])",
                           location_of(R"("shapes": [{"type": "Point", "position": [1, 2, 42]}])")),
                 1, "is 12 m from");
}

TEST(Expect, AnAddressMayNotChangeLoseOrGainAnElement) {
  for (const auto& [address, text] : std::vector<std::pair<std::string_view, std::string_view>>{
           {R"("A3": "Graz", "HNO": "21")", R"(HNO "12" became "21")"},
           {R"("A3": "Graz")", R"(HNO "12" is left out)"},
           {R"("A3": "Graz", "HNO": "12", "FLR": "3")", R"(FLR "3" is added)"}}) {
    const std::string found = fmt::format(R"("civic": [{{"country": "AT", {}}}])", address);
    expect_outcome(expecting(graz, location_of(found)), 1, text);
  }
}

TEST(Expect, WhatARouterMayAskForIsOnlyAWarning) {
  const std::string inside = R"("shapes": [{"type": "Point", "position": [48.2505, 16.5]}])";
  expect_outcome(expecting(vienna, location_of(inside)), 0, "warning: the place is right, but");
  expect_outcome(expecting(fmt::format("{}, {}", vienna, graz), location_of(graz)), 0,
                 "warning: the expected shape is missing");
  expect_outcome(expecting(vienna, location_of(graz)), 1, "error: the expected shape is missing");
}

TEST(Expect, EachLocationOfADocumentCounts) {
  const auto beside_vienna = [](std::string_view other) {
    return fmt::format(R"({}}}, {{"holder": "person", "id": "p", {})", vienna, other);
  };
  const std::string far = beside_vienna(R"("shapes": [{"type": "Point", "position": [10, 16.5]}])");
  expect_outcome(expecting(vienna, location_of(far)), 1, " km from the expected one");
  expect_outcome(expecting(far, location_of(far)), 0, " 0 errors, 0 warnings");
  expect_outcome(expecting(vienna, location_of(beside_vienna(graz))), 0, "no address is expected");
}

TEST(Expect, WhatCannotBeCheckedIsAWarning) {
  expect_outcome(expecting(graz, location_of(fmt::format("{}, {}", vienna, graz))), 0,
                 "warning: no shape is expected");
  expect_outcome(expecting(R"("shapes": [{"type": "Point", "position": [1, 2]}])",
                           location_of(R"("shapes": [{"type": "Point", "position": [1, 2, 90]}])")),
                 0, "warning: no altitude is expected");
}

TEST(Expect, AnOffsetIsComparedWhereItLeads) {
  const auto offset = [](int east) {
    return fmt::format(R"("relative": [{{"reference": {{"shapes": [{{"type": "Point", "position": )"
                       R"([0, 0]}}]}}, "offset": {{"type": "Point", "position": [{}, 0]}}}}])",
                       east);
  };
  expect_outcome(expecting(offset(300), location_of(offset(300))), 0, " 0 errors");
  expect_outcome(expecting(offset(300), location_of(offset(50))), 1, "is 250 m from");
}

TEST(Expect, NothingToCompareFails) {
  expect_outcome(expecting(graz,
                           "INVITE sip:a@example.com SIP/2.0\r\nSupported: geolocation-http\r\n"
                           "Geolocation: <https://lis.example.com/7>\r\nContent-Length: 0\r\n\r\n"),
                 1, "no location can be read to compare");
  const ProgramRun run = expecting(R"("civic": 7)", location_of(graz));
  EXPECT_EQ(run.exit_code, 2);
  EXPECT_TRUE(contains(run.err, "--expect needs a valid location in"));
}

}  // namespace
}  // namespace pidflo::testing
