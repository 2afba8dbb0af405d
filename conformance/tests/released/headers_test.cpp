#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <pidflo/codec.hpp>
#include <pidflo/fuzz.hpp>

// Written against the headers of 6e0f6ca, and never adapted to later ones. Structs are filled by
// position, so that a member which moves or goes stops the build.

namespace {

using namespace pidflo;

Document every_struct() {
  const Position here{-34.407, 150.883, std::nullopt};
  const Position above{-34.407, 150.883, 24.8};
  const std::vector<Position> ring = {{0, 0, {}}, {0, 1, {}}, {1, 0, {}}};
  const std::vector<Position> base = {{0, 0, 2}, {0, 1, 2}, {1, 0, 2}};
  const std::vector<Shape> shapes = {Point{here, Origin::line(1)},
                                     Circle{here, 5, Origin::byte(0)},
                                     Sphere{above, 5, {}},
                                     Ellipse{here, 5, 4, 30, {}},
                                     Ellipsoid{above, 5, 4, 3, 30, {}},
                                     ArcBand{here, 4, 5, 20, 120, {}},
                                     Polygon{ring, {}},
                                     Prism{base, 3, {}}};
  const CivicAddress address{
      "en", "AU", {{CaType::rd, {"Flinders", ""}}}, {CivicExtension{"urn:x", "gate", {"7", "de"}}},
      {},   {}};
  const Place place{shapes,
                    {address},
                    true,
                    Datum::nad83_mllw,
                    Dynamic{Direction{3, 12}, 24, Direction{278, {}}, {}},
                    Confidence{68, Confidence::Pdf::normal},
                    {},
                    {UnknownTlv{UnknownTlv::Registry::polk, 300, "x"}},
                    {}};
  const Map map{"https://example.com/map.png", "image/png", {1, 2}, 3, {20, -20}, {}};
  const Holder holder{Holder::Kind::tuple,
                      "t1",
                      "mac:1234567890ab",
                      "2007-06-22T20:57:29Z",
                      "open",
                      "sip:a@example.com",
                      "0.8",
                      {{"At work", ""}},
                      {},
                      {},
                      {}};
  const Location location{
      holder,
      place,
      {RelativeLocation{{{}, {address}}, Point{{100, 50, {}}}, map, {}, {}, {}}},
      UsageRules{true, "2099-01-01T00:00:00Z", "cid:rules", {"Private", ""}, {}},
      {"GPS", ""},
      {},
      {},
      2,
      CoordinateLci{CoordinateLci::Form::resolution, 1, 2, 3, 18, 17, 30, 1},
      "5551234567",
      here,
      3600,
      {}};
  return {"pres:a@example.com", {location}, {}, {}, {}};
}

TEST(ReleasedHeaders, TheModelHoldsEveryValue) {
  Codec codec;
  const Document document = every_struct();
  const auto [text, losses] = codec.write(Format::json, document);
  ASSERT_TRUE(text);
  EXPECT_EQ(codec.detect(*text).value, Format::json);
  EXPECT_EQ(codec.read(Format::json, *text).value, document);

  CivicAddress address = document.preferred_location()->baseline.civic.front();
  address.set(CaType::hno, {"123", ""});
  EXPECT_EQ(address.find(CaType::hno)->value, "123");
}

TEST(ReleasedHeaders, FormatsKeepTheirNamesAndNumbers) {
  constexpr std::array formats = {Format::xml,         Format::json,     Format::tlv_rfc7035,
                                  Format::tlv_draft05, Format::tlv_polk, Format::dhcp4,
                                  Format::dhcp6,       Format::lldp};
  constexpr std::array names = {"xml",      "json",  "tlv-rfc7035", "tlv-draft05",
                                "tlv-polk", "dhcp4", "dhcp6",       "lldp"};
  for (std::size_t i = 0; i < formats.size(); ++i) {
    EXPECT_EQ(static_cast<std::size_t>(formats[i]), i);
    EXPECT_EQ(all_formats()[i], formats[i]);
    EXPECT_EQ(name(formats[i]), names[i]);
    EXPECT_EQ(format_by_name(names[i]), formats[i]);
  }
  EXPECT_EQ(format_by_name("tlv"), Format::tlv_rfc7035);
  static_assert(is_binary(Format::lldp) && !is_binary(Format::json));
  static_assert(max_document_bytes >= 16 << 20 && max_depth >= 64 && max_vertices >= 100'000);
  EXPECT_FALSE(version().empty());
}

TEST(ReleasedHeaders, WriteOptionsKeepTheirOrder) {
  Document document;
  document.locations.emplace_back().baseline.shapes = {Point{{32.5, -86.5, {}}}};
  Codec codec;
  EXPECT_EQ(codec.write(Format::tlv_polk, document, {false, false, true, false}).value->at(0), 101);
  EXPECT_EQ(codec.write(Format::dhcp4, document, {false, false, false, true}).value->at(0), 123);
}

TEST(ReleasedHeaders, AFindingNamesItsRuleAndPlace) {
  const Result<Document> result = Codec().read(Format::tlv_rfc7035, "\x01\x05NSW");
  ASSERT_FALSE(result.value);
  const Finding& finding = result.findings.at(0);
  EXPECT_EQ(finding.rule, rule_by_id("tlv-complete"));
  EXPECT_EQ(std::ranges::count(all_rules(), finding.rule), 1);
  EXPECT_EQ(name(finding.rule->level), "error");
  EXPECT_EQ(finding.origin.unit, Origin::Unit::byte);

  const Rule own{"own", Level::warning, "spec", "requirement", "mend", "unobservable"};
  EXPECT_EQ((Finding{&own, Origin::line(24), "posList", "message"}.where()), "line 24, posList");
}

TEST(ReleasedHeaders, ANumberHoldsTwoRoundings) {
  const Number number = *Number::parse("16777217.0000000001");
  EXPECT_EQ(number, Number::from_roundings(16777217, 16777218));
  EXPECT_EQ(number.binary32(), 16777218);
  EXPECT_FALSE(number.is_binary32());
  EXPECT_EQ(Number::from_binary32(0.1F).text(), "0.1");
}

TEST(ReleasedHeaders, TheFuzzingLibraryMutatesAndJudges) {
  const std::string seed = fuzz::seeds(Format::dhcp4).at(0);
  std::vector<std::uint8_t> data(seed.begin(), seed.end());
  data.resize(seed.size() + 64);
  const std::size_t size = fuzz::mutate(Format::dhcp4, data.data(), seed.size(), data.size(), 1);
  EXPECT_LE(size, data.size());
  std::vector<std::uint8_t> out(data.size());
  EXPECT_LE(fuzz::cross_over(Format::dhcp4, data.data(), size, data.data(), size, out.data(),
                             out.size(), 1),
            out.size());

  fuzz::Oracle oracle(Format::tlv_rfc7035, Format::json);
  EXPECT_FALSE(oracle.objection("\x01\x03NSW", R"({"locations": [{"civic": [{"A1": "NSW"}]}]})"));
  EXPECT_TRUE(oracle.objection("\x01\x03NSW", std::nullopt));
}

}  // namespace
