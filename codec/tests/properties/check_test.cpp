#include "pidflo/check.hpp"

#include <algorithm>

#include "properties/conversions.hpp"

namespace pidflo::properties {
namespace {

using Written = FormatTest;
INSTANTIATE_TEST_SUITE_P(Properties, Written, ::testing::ValuesIn(all_formats()),
                         FormatTest::label);

TEST_P(Written, PassesCheck) {
  Features features = carried_by(format());
  features.beyond_profile = features.datum = false;
  check::Checker checker;
  expect_for_all([=] { return any_document(features); },
                 [&](const Document& document) {
                   require_no_errors(checker.check(format(), written(format(), document)).findings);
                 });
}

/// Values that a program can put into the model, although no reader would.
void spoil(Document& document) {
  Location& location = document.locations.front();
  Place& place = location.baseline;
  location.what = 7;
  location.foreign_xml.emplace_back("<a xmlns='urn:example:a'><b xml:lang='en_US'/></a>");
  place.confidence = Confidence{95};
  const auto swap_axes = [](Shape& shape) {
    if (auto* oval = std::get_if<Ellipse>(&shape))
      std::swap(oval->semi_major_axis, oval->semi_minor_axis);
    if (auto* prism = std::get_if<Prism>(&shape)) prism->height = 0;
  };
  std::ranges::for_each(place.shapes, swap_axes);
  for (RelativeLocation& relative : location.relative) {
    swap_axes(relative.offset);
    relative.reference.confidence = Confidence{95};
    if (relative.map) relative.map->media_type = "image";
  }
}

TEST_P(Written, BreaksNoRuleThatTheWriterDidNotReport) {
  Features features = carried_by(format());
  features.beyond_profile = features.datum = false;
  check::Checker checker;
  Codec codec;
  expect_for_all([=] { return any_document(features); },
                 [&](Document document) {
                   spoil(document);
                   const auto output = codec.write(format(), document, lossless);
                   assume(output.value.has_value());
                   std::vector<Finding> faults = checker.check(format(), *output.value).findings;
                   std::erase_if(faults, [&](const Finding& fault) {
                     return std::ranges::count(output.findings, fault.rule, &Finding::rule) > 0;
                   });
                   require_no_errors(faults);
                 });
}

}  // namespace
}  // namespace pidflo::properties
