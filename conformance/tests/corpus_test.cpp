#include <map>
#include <set>

#include "adapter/reference_adapter.hpp"
#include "fixtures.hpp"
#include "io/wording.hpp"
#include "model/civic_table.hpp"
#include "model/shape.hpp"
#include "model_edits.hpp"
#include "report/report.hpp"

// Loading the suite also shows that its ids are unique and that the rules it cites exist.

namespace pidflo::conformance {
namespace {

TEST(Corpus, TheReferencePassesEveryCaseAndEarnsEveryProfile) {
  const Suite suite = Suite::built_in();
  const Assessment assessment = assess_adapter<ReferenceAdapter>(suite, {});
  const auto passed =
      std::ranges::count(assessment.run.results, Outcome::pass, &CaseResult::outcome);
  EXPECT_EQ(static_cast<std::size_t>(passed), suite.cases().size()) << terminal_report(assessment);
  for (const ProfileResult& profile : assessment.profiles) {
    // Beyond a plain address, the specifications leave some uses of DHCP and LLDP-MED open.
    const bool is_carrier = profile.name.starts_with("dhcp") || profile.name.starts_with("lldp");
    if (profile.verdict == Verdict::informative && is_carrier && !has(profile.name, "civic"))
      continue;
    EXPECT_EQ(name(profile.verdict), "conformant") << profile.name;
  }
}

TEST(Corpus, TheSchemasListEveryFormat) {
  std::vector<std::string_view> names;
  for (const Format format : all_formats()) names.push_back(name(format));
  const std::string listing = fmt::format(R"("enum": ["{}"])", joined(names, R"(", ")"));
  for (const std::string_view schema : {"protocol.schema.json", "vectors.schema.json"}) {
    const auto file = std::ranges::find(schema_files(), schema, &EmbeddedFile::name);
    ASSERT_NE(file, schema_files().end()) << schema;
    EXPECT_TRUE(has(std::string(file->content), listing)) << schema;
  }
}

TEST(Corpus, EveryRuleIsBrokenAndMetOrSaysWhyNot) {
  const Suite suite = Suite::built_in();
  std::set<std::string_view> broken;
  std::set<std::string_view> met;
  for (const Vector& vector : suite.vectors()) {
    broken.insert(vector.breaks.begin(), vector.breaks.end());
    met.insert(vector.meets.begin(), vector.meets.end());
  }
  for (const Rule* rule : all_rules()) {
    if (!rule->unobservable.empty()) continue;
    EXPECT_TRUE(broken.contains(rule->id)) << "no vector breaks " << rule->id;
    EXPECT_TRUE(met.contains(rule->id)) << "no vector meets " << rule->id;
  }
}

/// The rules that come up when the input is checked, and when it is written to each target.
std::set<std::string_view> rules_raised(const Vector& vector, const Result<Document>& checked,
                                        Codec& codec, check::Checker& checker) {
  std::set<std::string_view> ids;
  // The checker leaves out a violation of the schema that it has reported under another rule.
  if (vector.input.format == Format::xml) {
    for (const Finding& finding : checker.schema_violations(vector.input.bytes)) {
      ids.insert(finding.rule->id);
    }
  }
  for (const Finding& finding : checked.findings) ids.insert(finding.rule->id);
  if (!checked.value) return ids;
  for (const Case& test : cases_of(vector)) {
    for (const Finding& finding : codec.write(test.conversion.to, *checked.value).findings) {
      ids.insert(finding.rule->id);
    }
  }
  return ids;
}

TEST(Corpus, WhatAVectorSaysOfTheRulesIsTrue) {
  const Suite suite = Suite::built_in();
  check::Checker checker;
  Codec codec;
  for (const Vector& vector : suite.vectors()) {
    const Result<Document> checked = checker.check(vector.input.format, vector.input.bytes);
    if (vector.level == CaseLevel::must && vector.expect == Expect::accept) {
      EXPECT_FALSE(has_error(checked.findings))
          << vector.id << " demands invalid input: " << rejection(checked.findings).text;
    }
    if (vector.breaks.empty() && vector.meets.empty()) continue;
    const auto raised = rules_raised(vector, checked, codec, checker);
    for (const std::string& id : vector.breaks) {
      EXPECT_TRUE(raised.contains(id)) << vector.id << " does not break " << id;
    }
    for (const std::string& id : vector.meets) {
      EXPECT_FALSE(raised.contains(id)) << vector.id << " does not meet " << id;
    }
  }
}

TEST(Corpus, EveryPayloadCanBeRead) {
  const Suite suite = Suite::built_in();
  Codec codec;
  for (const Vector& vector : suite.vectors()) {
    for (const auto& [format, bytes] : vector.encodings) {
      const Result<Document> read = codec.read(format, bytes);
      EXPECT_TRUE(read.value) << vector.id << ": " << rejection(read.findings).text;
    }
  }
}

// A product can claim one profile alone, so each has to demand the whole of its topic.
TEST(Corpus, AProfileDemandsEveryElementOfItsTopicInEachDirection) {
  const Suite suite = Suite::built_in();
  const auto expect_in_each = [&](const Selection& selection, std::size_t count, auto collect) {
    std::map<std::string, std::set<std::string_view>> found;
    for (const Case* test : select_cases(suite, selection)) {
      auto& names = found[test->profile + " from " + std::string(name(test->conversion.from))];
      if (!test->is_must() || test->vector->expect != Expect::accept) continue;
      Document meaning = test->meaning();
      collect(meaning, names);
    }
    for (const auto& [direction, names] : found) EXPECT_EQ(names.size(), count) << direction;
  };
  expect_in_each({{"*-civic-*", "tlv-*"}}, civic_elements.size(),
                 [](Document& meaning, auto& names) {
                   mutants::each_field(
                       meaning, [&](CivicField& field) { names.insert(civic_name(field.type)); });
                 });
  expect_in_each({{"xml-geodetic-*", "xml-relative-*", "tlv-rfc7035-*", "tlv-draft05-*"}},
                 std::variant_size_v<Shape>, [](Document& meaning, auto& names) {
                   mutants::each_shape(meaning,
                                       [&](Shape& shape) { names.insert(shape_name(shape)); });
                 });
}

}  // namespace
}  // namespace pidflo::conformance
