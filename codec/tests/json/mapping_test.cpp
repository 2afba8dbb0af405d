#include "json/mapping.hpp"

#include <gtest/gtest.h>

#include "json/json.hpp"
#include "model/validate.hpp"
#include "support/support.hpp"

namespace pidflo::json {
namespace {

using Ids = std::vector<std::string>;

std::string every_key_text() {
  return testing::read_file(testing::source_path("codec/tests/json/every_key.json"));
}

Result<Document> read_text(std::string_view text) {
  Findings findings;
  Document document = read(text, findings);
  return std::move(findings).result(std::move(document));
}

Result<Document> read_location(std::string_view members) {
  return read_text(fmt::format("{{\"locations\": [{{\n{}}}]}}", members));
}

void collect_objects(Value& value, std::vector<Object*>& objects) {
  if (auto* items = value.as<Array>()) {
    for (Value& item : *items) collect_objects(item, objects);
  } else if (auto* members = value.as<Object>()) {
    for (Member& member : *members) collect_objects(member.value, objects);
    objects.push_back(members);
  }
}

/// The document with every key, open to one change at a time.
class JsonEveryKey : public ::testing::Test {
 protected:
  void SetUp() override {
    Findings findings;
    tree = parse(every_key_text(), findings).value();
    collect_objects(tree, objects);
    document = from_json(tree, findings);
    ASSERT_EQ(testing::rule_ids(findings.list()), Ids{});
  }

  Ids refusals() const {
    Findings findings;
    validate(from_json(tree, findings), findings);
    return findings.refused() ? testing::rule_ids(findings.list()) : Ids{};
  }

  Value tree;
  std::vector<Object*> objects;  ///< Innermost first.
  Document document;
};

TEST_F(JsonEveryKey, IsWrittenBackUnchanged) {
  EXPECT_EQ(write(document), serialize(tree, Layout::indented) + "\n");
}

TEST_F(JsonEveryKey, GivesEachShapeItsMeasures) {
  const std::vector<Shape> shapes{
      Point{{1, 2}},
      Circle{{3, 4}, 5},
      Sphere{{6, 7, 8}, 9},
      Ellipse{{10, 11}, 13, 12, 14},
      Ellipsoid{{15, 16, 17}, 19, 18, 20, 21},
      ArcBand{{22, 23}, 24, 25, 26, 27},
      Polygon{{{0, 0}, {0, 1}, {1, 0}}},
      Prism{{{0, 0, 2}, {0, 1, 2}, {1, 0, 2}}, 3},
  };
  EXPECT_EQ(document.locations.at(0).baseline.shapes, shapes);
}

TEST_F(JsonEveryKey, PutsValuesWhereTheyBelong) {
  const Location& location = document.locations.at(0);
  EXPECT_EQ(location.holder.foreign_xml, Ids{"<holder xmlns='urn:x'/>"});
  EXPECT_EQ(location.baseline.foreign_xml, Ids{"<place xmlns='urn:x'/>"});
  EXPECT_EQ(location.foreign_xml, Ids{"<geopriv xmlns='urn:x'/>"});
  EXPECT_EQ(location.baseline.datum, Datum::nad83_mllw);
  EXPECT_EQ(location.baseline.dynamic->orientation, (Direction{-3, 12}));
  EXPECT_EQ(*location.baseline.civic.at(0).find(CaType::rd), (LocalText{"Hauptstraße", "de"}));
  EXPECT_EQ(location.baseline.unknown_tlvs.at(0).value, testing::bytes("00ff"));
  EXPECT_EQ(location.relative.at(0).map,
            (Map{"https://example.com/map.png", "image/png", {1, 2}, 3, {20, -20}}));
  EXPECT_EQ(location.lci,
            (CoordinateLci{CoordinateLci::Form::resolution, 1.5, 2.5, 3.5, 18, 17, 30, 1}));
}

TEST_F(JsonEveryKey, SetsOrigins) {
  const Location& location = document.locations.at(0);
  EXPECT_EQ(location.baseline.origin.position, 4U);
  EXPECT_EQ(std::get<Circle>(location.baseline.shapes.at(1)).origin.position, 17U);
  EXPECT_EQ(location.baseline.civic.at(0).origin.position, 25U);
  EXPECT_EQ(location.relative.at(0).map->origin.position, 43U);
}

TEST_F(JsonEveryKey, RefusesAnUnknownKeyInAnyObject) {
  for (Object* members : objects) {
    members->push_back({"misspelt", 1});
    EXPECT_EQ(refusals(), Ids{"json-key-known"}) << members->front().key;
    members->pop_back();
  }
}

TEST_F(JsonEveryKey, RefusesAWrongTypeForAnyKeyOnce) {
  for (Object* members : objects) {
    for (Member& member : *members) {
      Value kept = std::exchange(member.value, member.value.as<bool>() ? Value(1) : Value(true));
      EXPECT_EQ(refusals(), Ids{"json-type"}) << member.key;
      member.value = std::move(kept);
    }
  }
}

TEST(JsonRead, TakesNullAndAnEmptyListAsAbsent) {
  const auto result = read_location(R"("elin": "911", "method": null, "dynamic": [], "civic": [])");
  EXPECT_EQ(result.value, (Document{.locations = {{.elin = "911"}}}));
  EXPECT_TRUE(read_location(R"("shapes": [{"type": "Point", "position": [1, 2], "radius": null,
      "vertices": []}])")
                  .value);
}

TEST(JsonRead, CollapsesCivicValuesAndDropsEmptyOnes) {
  const auto result = read_location(R"("civic": [{"RD": " Main \n St ", "HNO": " ",
      "extensions": [{"namespace": "urn:x", "name": "gate", "value": ""}]}])");
  EXPECT_EQ(result.value.value().locations.at(0).baseline.civic.at(0),
            (CivicAddress{.fields = {{CaType::rd, {"Main St"}}}}));
  EXPECT_EQ(testing::rule_ids(result.findings), Ids{"civic-empty"});
}

TEST(JsonRead, NamesRuleLineAndPointer) {
  const auto cases = std::to_array<std::array<std::string_view, 4>>({
      {R"("shapes": [{"type": "Circle", "center": [1, "2"], "radius": 3}])", "json-type",
       "/shapes/0/center/1", "a number belongs here, not a string"},
      {R"("shapes": [{"type": "Circle", "center": [1, 2]}])", "json-key-required", "/shapes/0",
       "\"radius\" is missing or empty"},
      {R"("shapes": [{"type": "Point", "position": [1]}])", "shape-dimensions",
       "/shapes/0/position", "a position has 2 or 3 numbers, not 1"},
      {R"("confidence": {"Percent": 9})", "json-key-known", "/confidence",
       "the key \"Percent\" is none of percent, pdf"},
      {R"("holder": "phone")", "json-value", "/holder",
       "\"phone\" is none of tuple, device, person"},
      {R"("what": 256)", "json-value", "/what", "256 is no whole number from 0 to 255"},
      {R"("what": 1.5)", "json-value", "/what", "1.5 is no whole number from 0 to 255"},
      {R"("what": -1)", "json-value", "/what", "-1 is no whole number from 0 to 255"},
      {R"("dynamic": {"heading": [1, 2, 3]})", "json-value", "/dynamic/heading",
       "a direction has 1 or 2 angles, not 3"},
      {R"("unknownTlvs": [{"registry": "polk", "type": 1, "hex": "0g"}])", "json-value",
       "/unknownTlvs/0/hex", "\"0g\" is not a run of hex digits in pairs"},
  });
  for (const auto& [members, rule, pointer, message] : cases) {
    const auto result = read_location(members);
    EXPECT_FALSE(result.value);
    ASSERT_EQ(testing::rule_ids(result.findings), Ids{std::string(rule)}) << members;
    EXPECT_EQ(result.findings[0].where(), fmt::format("line 2, /locations/0{}", pointer));
    EXPECT_EQ(result.findings[0].message, message);
  }
}

TEST(JsonRead, ReportsEveryFaultInOneRun) {
  EXPECT_EQ(
      testing::rule_ids(read_location(R"("shapes": [{"type": "Box"}], "id": 1, "x": 2)").findings),
      (Ids{"json-type", "json-value", "json-key-known"}));
}

TEST(JsonRead, RefusesALaterVersionWithoutFaultingItsKeys) {
  const auto result = read_text(R"({"places": [1], "version": 2})");
  EXPECT_FALSE(result.value);
  EXPECT_EQ(testing::rule_ids(result.findings), Ids{"json-version"});
}

TEST(JsonRead, LimitsSizeAndVertices) {
  EXPECT_EQ(testing::rule_ids(read_text(std::string(max_document_bytes + 1, ' ')).findings),
            Ids{"limit-size"});
  std::string members = R"("shapes": [{"type": "Polygon", "vertices": [[])";
  for (std::size_t i = 0; i < max_vertices; ++i) members += ",[]";
  EXPECT_EQ(testing::rule_ids(read_location(members + "]}]").findings), Ids{"limit-vertices"});
}

}  // namespace
}  // namespace pidflo::json
