#include <algorithm>
#include <set>

#include "documents.hpp"
#include "json/value.hpp"
#include "model/rules/geometry.hpp"
#include "model/rules/profile.hpp"
#include "text/base64.hpp"

namespace pidflo::check {
namespace {

struct XmlVector {
  std::string id;
  std::string input;
  std::set<std::string> breaks;
  std::set<std::string> meets;
};

std::string payload(const json::Value& input) {
  if (const json::Value* hex = input.find("hex")) return testing::bytes(*hex->as<std::string>());
  if (const json::Value* code = input.find("base64")) {
    return from_base64(*code->as<std::string>()).value();
  }
  if (const auto* text = input.find("text")->as<std::string>()) return *text;
  std::string text;
  for (const json::Value& line : *input.find("text")->as<json::Array>())
    text += *line.as<std::string>() + '\n';
  return text;
}

std::set<std::string> cited(const json::Value* list) {
  std::set<std::string> ids;
  if (list == nullptr) return ids;
  for (const json::Value& id : *list->as<json::Array>()) ids.insert(*id.as<std::string>());
  return ids;
}

std::vector<XmlVector> xml_vectors(const std::filesystem::path& folder) {
  std::vector<XmlVector> vectors;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.path().extension() != ".json") continue;
    Findings findings;
    const json::Value file = json::parse(testing::read_file(entry.path()), findings).value();
    for (const json::Value& vector : *file.find("vectors")->as<json::Array>()) {
      const json::Value& input = *vector.find("input");
      if (*input.find("format")->as<std::string>() != "xml") continue;
      vectors.push_back({*vector.find("id")->as<std::string>(), payload(input),
                         cited(vector.find("breaks")), cited(vector.find("meets"))});
    }
  }
  EXPECT_FALSE(vectors.empty()) << folder;
  return vectors;
}

TEST(CheckVectors, EachBreaksWhatItCitesAndNothingGraver) {
  Checker checker;
  std::set<std::string> broken;
  std::set<std::string> met;
  for (const XmlVector& vector : xml_vectors(testing::source_path("corpus/vectors/check"))) {
    std::multiset<std::string> found;
    for (const Finding& finding : checker.check(Format::xml, vector.input).findings) {
      const std::string id(finding.rule->id);
      EXPECT_FALSE(vector.meets.contains(id)) << vector.id << ": " << finding.message;
      if (finding.rule->level != Level::note || vector.breaks.contains(id)) found.insert(id);
    }
    EXPECT_EQ(Ids(found.begin(), found.end()), Ids(vector.breaks.begin(), vector.breaks.end()))
        << vector.id;
    broken.insert(vector.breaks.begin(), vector.breaks.end());
    met.insert(vector.meets.begin(), vector.meets.end());
  }
  for (const std::span<const Rule> table :
       {std::span<const Rule>(profile_rules.rows), std::span<const Rule>(geometry_rules.rows)}) {
    for (const Rule& rule : table) {
      const std::string id(rule.id);
      EXPECT_EQ(broken.contains(id) && met.contains(id), rule.unobservable.empty()) << id;
    }
  }
}

// Ours stop at the eight shapes of RFC 5491, where the published GML profile has further geometry.
TEST(CheckVectors, IntendedDifferencesFromThePublishedSchemas) {
  if (!testing::have_reference_files()) GTEST_SKIP() << "needs PIDFLO_REFERENCE_DIR";
  Checker ours;
  Checker published =
      Checker::with_schema(testing::reference_path("schemas/all.xsd")).value.value();
  const auto verdicts = [&](const std::string& content) {
    const std::string document = presence(
        "<any xmlns='urn:a' xmlns:gml='http://www.opengis.net/gml' "
        "xmlns:gs='http://www.opengis.net/pidflo/1.0' "
        "xmlns:rel='urn:ietf:params:xml:ns:pidf:geopriv10:relative'>" +
        content + "</any>");
    return std::string(ours.schema_violations(document).empty() ? "valid" : "invalid") + " here, " +
           (published.schema_violations(document).empty() ? "valid" : "invalid") + " there";
  };
  EXPECT_EQ(
      verdicts("<rel:relative-location><rel:reference/><rel:offset><gml:LineString><gml:posList/>"
               "</gml:LineString></rel:offset></rel:relative-location>"),
      "invalid here, valid there");
  EXPECT_EQ(
      verdicts(
          "<gs:Prism><gs:base><gs:Circle><gml:pos/><gs:radius uom='m'>1</gs:radius></gs:Circle>"
          "</gs:base><gs:height uom='m'>1</gs:height></gs:Prism>"),
      "invalid here, valid there");
  EXPECT_EQ(verdicts("<gml:LineString/>"), "valid here, invalid there");
}

TEST(CheckVectors, OurSchemasAgreeWithThePublishedOnes) {
  if (!testing::have_reference_files()) GTEST_SKIP() << "needs PIDFLO_REFERENCE_DIR";
  Checker ours;
  Checker published =
      Checker::with_schema(testing::reference_path("schemas/all.xsd")).value.value();
  std::set<std::string> differences;
  int valid = 0;
  int invalid = 0;
  for (const std::filesystem::path& folder :
       {testing::source_path("corpus/vectors"), std::filesystem::path(PIDFLO_GENERATED_DIR)}) {
    for (const XmlVector& vector : xml_vectors(folder)) {
      const bool expected = published.schema_violations(vector.input).empty();
      ++(expected ? valid : invalid);
      if (ours.schema_violations(vector.input).empty() != expected) differences.insert(vector.id);
    }
  }
  EXPECT_EQ(differences, std::set<std::string>());
  EXPECT_GT(valid, 500);
  EXPECT_GT(invalid, 200);
  RecordProperty("vectors", valid + invalid);
}

}  // namespace
}  // namespace pidflo::check
