#include <fmt/format.h>

#include <algorithm>

#include "json/mapping.hpp"
#include "model/civic_table.hpp"
#include "properties/conversions.hpp"
#include "properties/edges.hpp"
#include "properties/tlv_layout.hpp"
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

/// Such as "119 of 248" for a type and a length, and "111/119 of 248" inside a reference.
void collect_lengths(const Tlvs& stream, const std::string& parent,
                     std::set<std::string>& lengths) {
  for (const Tlv& tlv : stream) {
    const bool is_element = civic_type_by_code(tlv.type).has_value();
    const std::string type = parent + (is_element ? "civic" : std::to_string(tlv.type));
    lengths.insert(fmt::format("{} of {}", type, tlv.value().size()));
    collect_lengths(tlv.nested, type + '/', lengths);
  }
}

TEST(Generators, ReachEachLimitOfAStreamAndJustBeyond) {
  std::set<std::string> reached;
  for (const Edge& edge : edges()) {
    collect_lengths(
        lay_out(sample(edge.generator, 1)[0].locations[0], Format::tlv_rfc7035, lossless), "",
        reached);
  }
  const auto expect_reach = [&](const std::string& type, int longest, int too_long) {
    EXPECT_TRUE(reached.contains(fmt::format("{} of {}", type, longest))) << type;
    EXPECT_TRUE(reached.contains(fmt::format("{} of {}", type, too_long))) << type;
  };
  for (const char* type : {"civic", "40", "111", "126", "127", "200"}) expect_reach(type, 255, 256);
  for (const std::string parent : {"", "111/"}) {
    expect_reach(parent + "119", 31 * 8, 32 * 8);
    expect_reach(parent + "120", 21 * 12, 22 * 12);
    expect_reach(parent + "121", 4 + 20 * 12, 4 + 21 * 12);
  }
}

TEST(Generators, ReachNumbersThatADoubleWouldRoundWrongly) {
  const auto is_rounded_wrongly = [](const Document& document) {
    const Number east = positions(document.locations[0].relative[0].offset)[0].first;
    return static_cast<float>(east.binary64()) != east.binary32();
  };
  EXPECT_TRUE(std::ranges::any_of(sample(any_relative_document, 100), is_rounded_wrongly));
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
