#include <gtest/gtest.h>

#include <array>

#include "pidflo/fuzz.hpp"
#include "support/support.hpp"

namespace pidflo::fuzz {
namespace {

std::string door_json(std::string_view position) {
  return R"({"locations": [{"civic": [{"A3": "Ulm"}], "relative": [{
    "reference": {"civic": [{"LMK": "Door"}]},
    "offset": {"type": "Point", "position": )" +
         std::string(position) + "}}]}]}";
}

TEST(Oracle, DemandsWhatTheSuiteDoesAndNoMore) {
  Oracle oracle(Format::tlv_rfc7035, Format::json);
  const std::string valid = testing::bytes("0303556c6d 6f06 1504446f6f72 7108 42c80000 428c0000");
  EXPECT_EQ(oracle.objection(valid, door_json("[1e2, 70.0]")), std::nullopt);
  EXPECT_TRUE(oracle.objection(valid, std::nullopt));
  EXPECT_NE(oracle.objection(valid, door_json("[70, 100]")).value_or("").find("/offset/position"),
            std::string::npos);

  const std::string with_nan = testing::bytes("6f05 1503426172 7108 40000000 7fc00001");
  EXPECT_EQ(oracle.objection(with_nan, std::nullopt), std::nullopt);
  EXPECT_TRUE(oracle.objection(with_nan, door_json("[100, 70]")));

  // RFC 7035 never defines a geodetic reference in binary form.
  const std::string open = testing::bytes("6f0a 7108 42000000 42000000 7108 42c80000 428c0000");
  EXPECT_EQ(oracle.objection(open, std::nullopt), std::nullopt);
  EXPECT_EQ(oracle.objection(open, door_json("[1, 2]")), std::nullopt);

  EXPECT_THROW(Oracle(Format::lldp, Format::dhcp4), std::invalid_argument);
}

TEST(Oracle, LetsAConverterMendAnInvalidId) {
  const std::string input = R"(<?xml version="1.0" encoding="UTF-8"?>
    <presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:a@b"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gml="http://www.opengis.net/gml">
    <tuple id="7"><status><gp:geopriv><gp:location-info>
    <gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>47 15</gml:pos></gml:Point>
    </gp:location-info><gp:usage-rules/></gp:geopriv></status></tuple></presence>)";
  std::string mended = input;
  mended.insert(mended.find("7\">"), "t");
  EXPECT_EQ(Oracle(Format::xml, Format::xml).objection(input, mended), std::nullopt);
}

TEST(Oracle, LetsAConverterKeepAnEmptyExtension) {
  const std::string input = R"(<?xml version="1.0" encoding="UTF-8"?>
    <presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:a@b"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"><tuple id="t"><status><gp:geopriv>
    <gp:location-info><civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr">
    <ROOM>12</ROOM><a xmlns="urn:x"/></civicAddress>
    </gp:location-info><gp:usage-rules/></gp:geopriv></status></tuple></presence>)";
  Oracle oracle(Format::xml, Format::tlv_rfc7035);
  EXPECT_EQ(oracle.objection(input, testing::bytes("1c023132 2808") + "urn:x a "), std::nullopt);
  EXPECT_TRUE(oracle.objection(input, testing::bytes("1c03313220")));
}

TEST(FuzzLibrary, MutatesSeedsWithinTheBuffer) {
  const std::vector<std::string> inputs = seeds(Format::lldp);
  ASSERT_GT(inputs.size(), 20U);
  for (unsigned seed = 0; seed < 200; ++seed) {
    const std::string& input = inputs[seed % inputs.size()];
    std::vector<std::uint8_t> data(input.begin(), input.end());
    const std::size_t size = mutate(Format::lldp, data.data(), data.size(), data.size(), seed);
    EXPECT_LE(size, data.size());
    std::array<std::uint8_t, 8> out{};
    EXPECT_LE(cross_over(Format::lldp, data.data(), size, data.data(), size, out.data(), 8, seed),
              8U);
  }
}

}  // namespace
}  // namespace pidflo::fuzz
