#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats.hpp"
#include "support/support.hpp"

// Each descriptor is held to what its format really does.

namespace pidflo {
namespace {

constexpr std::string_view city = R"("civic": [{"country": "AU", "A3": "Perth"}])";
constexpr std::string_view point = R"("shapes": [{"type": "Point", "position": [1, 2]}])";

struct Sample {
  bool Carried::* thing;
  Part part;
  std::string keys;  ///< Of a location in the JSON model.
};

std::vector<Sample> samples() {
  return {
      {&Carried::envelope, Part::envelope, fmt::format(R"({}, "method": "GPS")", city)},
      {&Carried::country, Part::country, std::string(city)},
      {&Carried::geodetic_baseline, Part::baseline_shape, std::string(point)},
      {&Carried::every_shape, Part::baseline_shape,
       R"("shapes": [{"type": "Ellipse", "center": [10.1, 20.1], "semiMajorAxis": 9,
                      "semiMinorAxis": 5, "orientation": 30}])"},
      {&Carried::relative_without_country, Part::relative_location,
       R"("relative": [{"reference": {"civic": [{"LMK": "Door"}]},
                        "offset": {"type": "Point", "position": [3, 4]}}])"},
      {&Carried::what, Part::what, fmt::format(R"({}, "what": 1)", city)},
      {&Carried::elin, Part::elin, fmt::format(R"({}, "elin": "5551234")", city)},
      {&Carried::centerpoint, Part::centerpoint,
       R"("shapes": [{"type": "Polygon", "vertices": [[1.1, 1.1], [1.1, 1.2], [1.2, 1.2]]}],
          "centerpoint": [1.12, 1.18])"},
      {&Carried::valid_for, Part::valid_for, fmt::format(R"({}, "validFor": 60)", city)},
  };
}

Result<std::string> write_sample(Format format, std::string_view keys) {
  Codec codec;
  const std::string json = fmt::format(R"({{"locations": [{{{}}}]}})", keys);
  return codec.write(format, codec.read(Format::json, json).value.value());
}

bool keeps(const Result<std::string>& written, Part part) {
  return written.value && std::ranges::none_of(written.findings, [&](const Finding& finding) {
           return std::ranges::count(finding.losses, Loss{part, Fate::left_out}) > 0;
         });
}

TEST(Descriptor, SaysWhatTheWriterKeeps) {
  for (const Format format : all_formats()) {
    for (const Sample& sample : samples()) {
      EXPECT_EQ(keeps(write_sample(format, sample.keys), sample.part),
                descriptor_of(format).carries.*sample.thing)
          << name(format) << ": " << sample.keys;
    }
  }
}

TEST(Descriptor, DetectionKnowsWhatTheWriterStartsWith) {
  for (const Format format : all_formats()) {
    Result<std::string> written = write_sample(format, point);
    if (!written.value) written = write_sample(format, city);
    EXPECT_TRUE(descriptor_of(format).detection.starts_like(ByteReader(written.value.value())))
        << name(format);
  }
}

TEST(Descriptor, ItsRulesAreInTheTableOnce) {
  for (const Descriptor* format : all_descriptors()) {
    for (const Rule& rule : format->rules) {
      EXPECT_EQ(std::ranges::count(all_rules(), rule.id, &Rule::id), 1) << rule.id;
    }
  }
}

TEST(Advice, NamesTheFormatsThatItIsGiven) {
  Descriptor added = descriptor_of(Format::lldp);
  added.name = "added";
  const std::array formats{&descriptor_of(Format::json), &descriptor_of(Format::tlv_draft05),
                           &descriptor_of(Format::lldp), &std::as_const(added)};
  const Advice advice(formats);
  EXPECT_EQ(advice.all_with(&Carried::elin, {"json"}), "added, lldp and json");
  EXPECT_EQ(advice.any_with(&Carried::country), "added or lldp");
  EXPECT_EQ(advice.any_with(&Carried::relative_without_country, {"xml"}), "xml");
}

TEST(Losses, OneFindingListsEachOfItsParts) {
  const auto written =
      write_sample(Format::xml, fmt::format(R"({}, "what": 1, "validFor": 60)", city));
  ASSERT_EQ(testing::rule_ids(written.findings), std::vector<std::string>{"loss-field"});
  EXPECT_EQ(written.findings[0].losses,
            (std::vector<Loss>{{Part::what, Fate::left_out}, {Part::valid_for, Fate::left_out}}));
  EXPECT_EQ(written.findings[0].message, "xml has no place for the \"what\" byte, valid-for");
}

TEST(Losses, ARefusalSaysItsPart) {
  const auto written = write_sample(Format::tlv_rfc7035, point);
  ASSERT_EQ(testing::rule_ids(written.findings), std::vector<std::string>{"format-cannot-carry"});
  EXPECT_EQ(written.findings[0].losses, (std::vector<Loss>{{Part::baseline_shape, Fate::refused}}));
  EXPECT_FALSE(written.value);
}

}  // namespace
}  // namespace pidflo
