#include <fmt/format.h>

#include "binary/helpers.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"

namespace pidflo::binary_test {
namespace {

const std::string us_chicago = "630c 02 5553 03074368696361676f ";

/// Expects the ring of RFC 6225 Appendix A.1, to within half of the last printed digit.
void expect_box(const Shape& shape, std::array<double, 2> latitude, std::array<double, 2> longitude,
                double digit) {
  const auto ring = positions(shape);
  ASSERT_EQ(ring.size(), 4U);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    EXPECT_NEAR(ring[i].first.binary64(), latitude.at(i / 2), digit * 0.51);
    EXPECT_NEAR(ring[i].second.binary64(), longitude.at(i == 1 || i == 2 ? 1 : 0), digit * 0.51);
  }
}

TEST(DhcpCoordinates, WhiteHouse) {
  const Shape shape = location_in(Format::dhcp4, "7b10" + white_house).baseline.shapes.at(0);
  expect_box(shape, {38.8964844, 38.8984375}, {-77.0390625, -77.0351563}, 1e-7);
  EXPECT_EQ(positions(shape)[0].third, Number(0));
  EXPECT_EQ(std::get<Prism>(shape).height, Number(32));
  expect_survives(Format::dhcp4, "7b10" + white_house);
}

TEST(DhcpCoordinates, SearsTowerHasAFloor) {
  for (const std::string last_byte : {"97", "96"}) {
    const std::string option = "7b10 4853c1f751 4b50ba5b" + last_byte + "2780006700 01";
    const Place place = location_in(Format::dhcp4, option).baseline;
    expect_box(place.shapes.at(0), {41.876953125, 41.87890625}, {-87.63671875, -87.634765625}, 0);
    EXPECT_FALSE(is_3d(place.shapes.at(0)));
    EXPECT_EQ(place.civic, from_json(R"("civic": [{"FLR": "103"}])").baseline.civic);
    expect_survives(Format::dhcp4, option);
  }
}

TEST(DhcpCoordinates, SydneyOperaHouse) {
  const Location building = from_json(R"("shapes": [{"type": "Prism", "height": 67.4, "vertices": [
      [-33.856625, 151.215906, 0], [-33.856299, 151.215343, 0], [-33.856326, 151.214731, 0],
      [-33.857533, 151.214495, 0], [-33.857720, 151.214613, 0], [-33.857369, 151.215375, 0]]}])");
  for (const auto& [format, header] :
       {std::pair(Format::dhcp4, "9010"), std::pair(Format::dhcp6, "003f0010")}) {
    const auto result = write_hex(format, building);
    EXPECT_EQ(result.value, compact(header + sydney));
    EXPECT_EQ(rule_ids(result.findings), Ids{"loss-precision"});

    const Shape box = location_in(format, header + sydney).baseline.shapes.at(0);
    expect_box(box, {-33.8579860628, -33.8560329378}, {151.2142239511, 151.2161770761}, 1e-10);
    EXPECT_EQ(positions(box)[0].third, Number(-30.30078125));
    EXPECT_EQ(std::get<Prism>(box).height, Number(128));
  }
}

TEST(DhcpCoordinates, PrintedBoxIsNotWidenedAgain) {
  const Location box = from_json(R"("shapes": [{"type": "Prism", "height": 128, "vertices": [
      [-33.8579860628, 151.2142239511, -30.30078125], [-33.8579860628, 151.2161770761, -30.30078125],
      [-33.8560329378, 151.2161770761, -30.30078125], [-33.8560329378, 151.2142239511, -30.30078125]]}])");
  EXPECT_EQ(write_hex(Format::dhcp4, box).value, compact("9010" + sydney));
}

TEST(DhcpCoordinates, KeptFieldsAreUsedOnlyWhileTheyGiveTheShape) {
  Location location = location_in(Format::dhcp4, "7b10" + white_house);
  location.baseline.shapes = {Point{{1, -1}}};
  EXPECT_EQ(write_hex(Format::dhcp4, location).value,
            compact("9010 0002000000 03fe000000 0000000000 41"));
}

TEST(DhcpCoordinates, PointsKeepSignsPolesAndTheAntimeridian) {
  for (const auto& [position, hex] : {std::pair("-0.5, -0.25", "03ff000000 03ff800000"),
                                      std::pair("90, 180", "00b4000000 0168000000"),
                                      std::pair("-90, -180", "034c000000 0298000000")}) {
    const Location location =
        from_json(fmt::format(R"("shapes": [{{"type": "Point", "position": [{}]}}])", position));
    const std::string option = fmt::format("9010 {} 0000000000 41", hex);
    EXPECT_EQ(write_hex(Format::dhcp4, location).value, compact(option));
    EXPECT_EQ(location_in(Format::dhcp4, option).baseline, location.baseline);
  }
}

TEST(DhcpCoordinates, BoxOfHalfTheEarthIsNotReadTheShortWayRound) {
  const Location location = location_in(Format::dhcp4, "9010 2000000000 0400000000 0000000000 41");
  std::vector<double> longitudes;
  for (const Position& vertex : positions(location.baseline.shapes.at(0))) {
    longitudes.push_back(vertex.second.binary64());
  }
  EXPECT_EQ(longitudes, (std::vector<double>{-128, -64, 0, 64, 128, 128, 64, 0, -64, -128}));
}

TEST(DhcpCoordinates, FloorWithoutACountryBecomesTheAltitude) {
  const std::string shape = R"("shapes": [{"type": "Point", "position": [1, 2]}], )";
  const auto numbered =
      write_hex(Format::dhcp4, from_json(shape + R"("civic": [{"FLR": "-1.5"}])"));
  EXPECT_EQ(numbered.value, compact("9010 0002000000 0004000000 203ffffe80 41"));
  EXPECT_EQ(rule_ids(numbered.findings), Ids{});
  for (const char* address :
       {R"({"lang": "de", "FLR": "-1.5"})", R"({"FLR": {"value": "-1.5", "lang": "de"}})"}) {
    const auto tagged =
        write_hex(Format::dhcp4, from_json(shape + R"("civic": [)" + address + "]"));
    EXPECT_EQ(tagged.value, numbered.value);
    EXPECT_EQ(rule_ids(tagged.findings), Ids{"loss-field"});
  }
  const auto named = write_hex(Format::dhcp4, from_json(shape + R"("civic": [{"FLR": "Lobby"}])"));
  EXPECT_EQ(named.value, compact("9010 0002000000 0004000000 0000000000 41"));
  EXPECT_EQ(rule_ids(named.findings), Ids{"loss-field"});
}

TEST(DhcpCivic, SixteenBytesOfWholeOptionsAreNoCoordinates) {
  const std::vector<std::pair<Format, std::string>> lists = {
      {Format::dhcp4, "00 630d 025553 0308 4120204344454641"},
      {Format::dhcp4, "0c00 630c 024155 1a07 41203120312042"},
      {Format::dhcp6, "0024 000c 264c55 3b07 3a26616d703b41"},
      {Format::lldp, "0800 fe09 0012bb0302 03 025553 0801 01"}};
  for (const auto& [format, hex] : lists) {
    const Place place = location_in(format, hex).baseline;
    EXPECT_TRUE(place.shapes.empty()) << hex;
    EXPECT_EQ(place.civic.at(0).country.size(), 2U) << hex;
  }
}

TEST(DhcpCivic, MunichSurvivesToTheByte) {
  const std::vector<CivicAddress> expected = from_json(R"("civic": [
      {"lang": "de-Latn", "country": "DE", "A1": "Bayern", "A2": "Oberbayern", "A3": "München",
       "A6": "Marienplatz", "HNO": "8", "LMK": "Rathaus", "PC": "80331",
       "PLC": "government-building", "POBOX": "Postfach 1000"},
      {"lang": "en-Latn", "country": "DE", "A1": "Bavaria", "A3": "Munich", "PLC": "government-building"},
      {"lang": "it-Latn", "country": "DE", "A1": "Baviera", "A3": "Monaco", "PLC": "government-building"}])")
                                                 .baseline.civic;
  for (const auto& [format, header] :
       {std::pair(Format::dhcp4, "6399"), std::pair(Format::dhcp6, "00240099"),
        std::pair(Format::lldp, "fe9f 0012bb 03 02 99")}) {
    EXPECT_EQ(rule_ids(read_hex(format, header + munich).findings), Ids{});
    EXPECT_EQ(location_in(format, header + munich).baseline.civic, expected);
    expect_survives(format, header + munich);
  }
}

TEST(DhcpCivic, ExtensionExampleIsSplitForVersion4Only) {
  const std::string post = "http://postsoftheworld.example.com/ns";
  const std::string airport = "http://example.com/airport/5.0";
  Location location =
      from_json(R"("what": 2, "civic": [{"lang": "en-US", "country": "US", "A1": "CA"}])");
  auto& extensions = location.baseline.civic.at(0).extensions;
  extensions = {{post, "lamp", {"2471"}},      {post, "pylon", {"AQ-374-4(c)"}},
                {airport, "airport", {"LAX"}}, {airport, "terminal", {"Tom Bradley"}},
                {airport, "concourse", {"G"}}, {airport, "gate", {"36B"}}};
  constexpr std::array headers{"282f", "2837", "282a", "2833", "282a", "2827"};
  std::string payload = compact("02 5553 0005656e2d5553 01024341");
  for (std::size_t i = 0; i < headers.size(); ++i) {
    const CivicExtension& e = extensions[i];
    payload +=
        headers.at(i) + to_hex(fmt::format("{} {} {}", e.namespace_uri, e.name, e.text.value));
  }
  const std::string split = "63ff" + payload.substr(0, 510) + "632f" + payload.substr(510);
  EXPECT_EQ(write_hex(Format::dhcp4, location).value, split);
  EXPECT_EQ(write_hex(Format::dhcp6, location).value, "0024012e" + payload);
  EXPECT_EQ(location_in(Format::dhcp4, split), location);
  expect_unwritable(Format::lldp, location, "302 bytes");
}

TEST(DhcpCivic, FaultInALaterPieceHasItsOffsetInTheInput) {
  const auto result = read_hex(Format::dhcp4, "6306 025553 0303 41 350105 6302 42ff");
  const Finding* fault = testing::find_rule(result.findings, "text-utf8");
  ASSERT_NE(fault, nullptr);
  EXPECT_EQ(fault->origin.position, 14U);
}

TEST(DhcpCivic, RelativeTlvsFollowTheElementsAsInRfc7035) {
  const std::string option = "6327 02 5553 0102494c" + door + point + map_url + "8204 42e20000";
  EXPECT_EQ(location_in(Format::dhcp4, option).relative.at(0).map->orientation, Number(113));
  expect_survives(Format::dhcp4, option);
}

TEST(DhcpCivic, NeedsACountry) {
  expect_unwritable(Format::dhcp4, from_json(R"("civic": [{"A3": "Chicago"}])"), "country");
  expect_unwritable(Format::dhcp6, location_in(Format::tlv_rfc7035, door + point), "country");
}

TEST(DhcpOptions, ShapeAndAddressKeepTheirOrder) {
  expect_survives(Format::dhcp4, "9010" + sydney + us_chicago);
  expect_survives(Format::dhcp4, us_chicago + "9010" + sydney);
}

TEST(DhcpOptions, OtherOptionsAreSkippedWithOneNote) {
  // Option 67 is the split example of RFC 3396 §8.
  const std::string list =
      "63825363 350105 0000 43072f6469736b6c65" + us_chicago + "430673732f666f6f ff 0000";
  EXPECT_EQ(rule_ids(read_hex(Format::dhcp4, list).findings), Ids{"dhcp-skipped"});
  EXPECT_EQ(location_in(Format::dhcp4, list), location_in(Format::dhcp4, us_chicago));
}

TEST(DhcpOptions, RefusesWithTheOffsetOfTheFault) {
  expect_refusal(Format::dhcp4, us_chicago + "9010 4b", "dhcp-complete", 14);
  expect_refusal(Format::dhcp6, "0024 00", "dhcp-complete", 0);
  expect_refusal(Format::dhcp4, "6302 0255", "dhcp-civic-header", 0);
  expect_refusal(Format::dhcp4, "6303 02 3031", "civic-country", 3);
  expect_refusal(Format::dhcp4, "7b02 484d", "lci-length", 0);
  expect_refusal(Format::dhcp4, "9010 00b4000001 0000000000 0000000000 41", "latitude-range", 2);
  expect_refusal(Format::dhcp6, "003f0010 0000000000 0168000001 0000000000 41", "longitude-range",
                 9);
  expect_refusal(Format::dhcp4, "9010" + sydney + "7b10" + white_house, "dhcp-one-location", 18);
}

TEST(DhcpOptions, NoBinaryFormatTakesAnothersBytesWithoutAFinding) {
  const std::vector<std::pair<Format, std::string>> samples = {
      {Format::tlv_rfc7035, chicago_rfc7035},
      {Format::tlv_draft05, chicago_draft05},
      {Format::dhcp4, "6399" + munich},
      {Format::dhcp4, "7b10" + white_house},
      {Format::dhcp4, "9010" + sydney},
      {Format::dhcp6, "00240099" + munich},
      {Format::dhcp6, "003f0010" + sydney},
      {Format::lldp, "fe15 0012bb0301" + white_house},
      {Format::lldp, "fe9f 0012bb0302 99" + munich}};
  for (const auto& [own, hex] : samples) {
    for (const auto& sample : samples) {
      const auto result = read_hex(sample.first, hex);
      EXPECT_EQ(result.value && result.findings.empty(), sample.first == own)
          << name(own) << " read as " << name(sample.first);
    }
  }
}

}  // namespace
}  // namespace pidflo::binary_test
