#include "fixtures.hpp"
#include "suite/vector_file.hpp"

namespace pidflo::conformance {
namespace {

using Kind = Answer::Kind;

constexpr std::string_view house_xml =
    R"(<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:a@b">
<tuple id="t"><status><geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10"><location-info>
<civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"><FLR>2</FLR><BLD>B</BLD>
</civicAddress></location-info><usage-rules/></geopriv></status></tuple></presence>)";

Vector door() { return read_vectors("v.json", small_suite).front(); }

Vector house() {
  Vector vector = door();
  vector.input = {Format::xml, std::string(house_xml)};
  vector.encodings.clear();
  Findings findings;
  vector.meaning =
      *json::parse(R"({"locations": [{"civic": [{"FLR": "2", "BLD": "B"}]}]})", findings);
  return vector;
}

/// The outcome and all that is said about it.
std::string judged(const Vector& vector, Conversion conversion, std::string output,
                   Kind kind = Kind::output) {
  const Judgement judgement = Judge().judge({&vector, conversion}, {kind, std::move(output)});
  std::string text(name(judgement.outcome));
  text += judgement.reason + judgement.hint;
  for (const meaning::Difference& each : judgement.differences) {
    text.append(each.path).append(each.expected).append(each.actual).append(each.hint);
  }
  return text;
}

std::string judged_tlv(const Vector& vector, std::string_view hex) {
  return judged(vector, {Format::json, Format::tlv_rfc7035}, testing::bytes(hex));
}

TEST(Judge, FollowsWhatTheVectorExpects) {
  constexpr std::string_view right = "6f06 1504446f6f72 7108 42c80000 428c0000";
  constexpr std::string_view wrong = "6f06 1504446f6f72 7108 42c80000 428e0000";
  const std::vector<std::tuple<Expect, const char*, const char*>> table = {
      {Expect::accept, "pass", "fail"},
      {Expect::either, "pass", "pass"},
      {Expect::reject, "fail", "pass"}};
  for (const auto& [expect, on_right_output, on_rejection] : table) {
    Vector vector = door();
    vector.expect = expect;
    const auto on = [&](Kind kind) { return judged(vector, {Format::tlv_rfc7035}, "", kind); };
    EXPECT_TRUE(judged_tlv(vector, right).starts_with(on_right_output));
    EXPECT_TRUE(judged_tlv(vector, wrong).starts_with("fail"));
    EXPECT_TRUE(on(Kind::rejected).starts_with(on_rejection));
    EXPECT_TRUE(on(Kind::output).starts_with("fail"));
    EXPECT_EQ(on(Kind::crash), "crash");
    EXPECT_EQ(on(Kind::timeout), "timeout");
    EXPECT_EQ(on(Kind::unsupported), "unsupported");
  }
}

TEST(Judge, TakesAnyOfThePayloads) {
  Vector vector = door();
  vector.encodings = {{Format::tlv_rfc7035, testing::bytes("010141 030142")}};
  EXPECT_EQ(judged_tlv(vector, "030142 010141"), "pass");
  EXPECT_TRUE(has(judged_tlv(vector, "010141"), "civic/0/A3\"B\"nothing"));
}

TEST(Judge, ExplainsLittleEndianFloatsEvenIfTheyCannotBeRead) {
  EXPECT_TRUE(has(judged_tlv(door(), "6f06 1504446f6f72 7108 0000c842 00008c42"),
                  "100 appears as 00 00 c8 42, but is 42 c8 00 00"));

  // Reversed, this radius is a NaN.
  Vector vector = door();
  vector.input.bytes = testing::bytes("6f06 1504446f6f72 730c 00000000 00000000 4120ffff");
  const std::string text = judged_tlv(vector, "6f06 1504446f6f72 730c 00000000 00000000 ffff2041");
  EXPECT_TRUE(has(text, "no location can be read"));
  EXPECT_TRUE(has(text, "little-endian"));
}

TEST(Judge, NamesTheOtherDialect) {
  Vector vector = door();
  vector.input.bytes += testing::bytes("7e03612f62 7f0968747470733a2f2f61 8304 41200000");
  EXPECT_TRUE(has(judged_tlv(vector,
                             "6f06 1504446f6f72 7108 42c80000 428c0000"
                             "7e03612f62 7f0968747470733a2f2f61 8204 41200000"),
                  "the output is in the other dialect, tlv-draft05"));
}

TEST(Judge, ComparesJsonThatIsRefusedForItsValues) {
  Vector vector = door();
  const std::string sydney =
      R"({"locations": [{"shapes": [{"type": "Point", "position": [-34, 151]}]}]})";
  Findings findings;
  vector.meaning = *json::parse(sydney, findings);
  const std::string text = judged(vector, {}, with(sydney, "-34, 151", "151, -34"));
  EXPECT_TRUE(has(text, "the axes are swapped"));
  EXPECT_TRUE(has(text, "latitude-range"));
}

TEST(Judge, HoldsOutputWithTheRightMeaningToTheRulesOfItsFormat) {
  const std::string valid(house_xml);
  const Conversion writing{Format::json, Format::xml};
  EXPECT_EQ(judged(house(), writing, valid), "pass");
  EXPECT_TRUE(has(judged(house(), writing, with(valid, "<usage-rules/>", "")), "breaks a rule"));

  const std::size_t start = valid.find("<civicAddress");
  const std::string fragment = valid.substr(start, valid.find("</location-info>") - start);
  EXPECT_TRUE(has(judged(house(), writing, fragment), "xml-fragment"));
  EXPECT_TRUE(has(judged(house(), writing, "\n" + valid), "declaration-first"));
  EXPECT_TRUE(
      has(judged_tlv(door(), "6f06 1504446f6f72 7108 42c80000 428c0000 c800"), "tlv-unknown"));
}

TEST(Judge, FailsASchemaViolationThatTheInputHasToo) {
  Vector vector = house();
  vector.expect = Expect::either;
  vector.input.bytes =
      with(vector.input.bytes, "<FLR>2</FLR><BLD>B</BLD>", "<BLD>B</BLD><FLR>2</FLR>");
  EXPECT_TRUE(has(judged(vector, {Format::xml, Format::xml}, vector.input.bytes), "schema-valid"));
}

TEST(Judge, ExcusesAnotherRuleThatTheInputBreaksToo) {
  const std::string clockwise = with(with(std::string(house_xml), "<civicAddress", R"(
    <Polygon xmlns="http://www.opengis.net/gml" srsName="urn:ogc:def:crs:EPSG::4326"><exterior>
    <LinearRing><posList>0 0 1 1 0 1 0 0</posList></LinearRing></exterior></Polygon><!--)"),
                                     "</civicAddress>", "-->");
  Vector vector = house();
  vector.input.bytes = clockwise;
  Findings findings;
  vector.meaning = *json::parse(
      R"({"locations": [{"shapes": [{"type": "Polygon", "vertices": [[0,0], [1,1], [0,1]]}]}]})",
      findings);
  EXPECT_TRUE(has_error(check::Checker().check(Format::xml, clockwise).findings));
  EXPECT_EQ(judged(vector, {Format::xml, Format::xml}, clockwise), "pass");
}

}  // namespace
}  // namespace pidflo::conformance
