#include <fmt/format.h>

#include "json/mapping.hpp"
#include "properties/conversions.hpp"
#include "support/support.hpp"

namespace pidflo::properties {
namespace {

Document any_document_at_all() { return any_document(carried_by(Format::json)); }

const std::vector<Document>& many_documents() {
  static const std::vector<Document> documents = sample(any_document_at_all, 200);
  return documents;
}

void collect_keys(const json::Value& value, std::set<std::string>& keys) {
  if (const auto* items = value.as<json::Array>()) {
    for (const json::Value& item : *items) collect_keys(item, keys);
  } else if (const auto* members = value.as<json::Object>()) {
    for (const json::Member& member : *members) {
      keys.insert(member.key);
      collect_keys(member.value, keys);
    }
  }
}

TEST(Generators, ReachEveryShapeInEveryRole) {
  std::set<std::string> reached;
  const auto note = [&](std::string_view role, const Shape& shape) {
    reached.insert(fmt::format("{} {} {}", role, shape_name(shape), is_3d(shape) ? "3D" : "2D"));
  };
  for (const Document& document : many_documents()) {
    for (const Location& location : document.locations) {
      for (const Shape& shape : location.baseline.shapes) note("baseline", shape);
      for (const RelativeLocation& relative : location.relative) {
        for (const Shape& shape : relative.reference.shapes) note("reference", shape);
        note("offset", relative.offset);
      }
    }
  }
  // Points and polygons come in two and in three dimensions.
  EXPECT_EQ(reached.size(), 3 * (std::variant_size_v<Shape> + 2))
      << ::testing::PrintToString(reached);
}

TEST(Generators, ReachEveryKeyOfTheModel) {
  Findings findings;
  const auto text = testing::read_file(testing::source_path("codec/tests/json/every_key.json"));
  std::set<std::string> missing;
  collect_keys(json::parse(text, findings).value(), missing);
  std::set<std::string> reached;
  for (const Document& document : many_documents()) collect_keys(json::to_json(document), reached);
  std::erase_if(missing, [&](const std::string& key) { return reached.contains(key); });
  EXPECT_EQ(missing, std::set<std::string>{});
}

TEST(Generators, ReachEveryFormat) {
  Codec codec;
  for (const Format format : all_formats()) {
    int writable = 0;
    for (const Document& document : sample([=] { return any_document(carried_by(format)); }, 40)) {
      writable += codec.write(format, document).value ? 1 : 0;
    }
    // Only LLDP has no way to continue a long value.
    EXPECT_GE(writable, format == Format::lldp ? 20 : 40) << name(format);
  }
}

TEST(Generators, ShrinkAFailureToWhatCausesIt) {
  Document smallest;
  const std::string report = counterexample(any_document_at_all, [&](const Document& document) {
    for (const RelativeLocation& relative : document.locations[0].relative) {
      if (!relative.map) continue;
      smallest = document;
      require(false, "there is a map");
    }
  });
  ASSERT_NE(report.find("there is a map"), std::string::npos) << report;
  ASSERT_EQ(smallest.locations.size(), 1U) << report;
  const Location& location = smallest.locations[0];
  ASSERT_EQ(location.relative.size(), 1U) << report;
  EXPECT_EQ(location.relative[0].offset, Shape(Point{})) << report;
  EXPECT_EQ(location.relative[0].map, (Map{"https://example.com/a", "image/png"})) << report;
  EXPECT_EQ(location.usage_rules, UsageRules{}) << report;
}

}  // namespace
}  // namespace pidflo::properties
