#include <map>
#include <set>

#include "adapter/reference_adapter.hpp"
#include "fixtures.hpp"
#include "io/wording.hpp"
#include "model/civic_table.hpp"
#include "model/shape.hpp"
#include "model_edits.hpp"
#include "report/report.hpp"
#include "suite/request.hpp"

// Loading the suite also shows that its ids are unique and that the rules it cites exist.

namespace pidflo::conformance {
namespace {

TEST(Corpus, TheReferencePassesEveryCaseAndEarnsEveryProfile) {
  const Suite& suite = built_in_suite();
  const Assessment assessment = assess_adapter<ReferenceAdapter>(suite, {});
  const auto passed =
      std::ranges::count(assessment.run.results, Outcome::pass, &CaseResult::outcome);
  EXPECT_EQ(static_cast<std::size_t>(passed), suite.size()) << terminal_report(assessment);
  for (const ProfileResult& profile : assessment.profiles) {
    // No specification puts a relative location into DHCP or LLDP-MED.
    const bool is_open = has(profile.name, "-relative-") && !profile.name.starts_with("xml") &&
                         !profile.name.starts_with("sip");
    EXPECT_EQ(name(profile.verdict), is_open ? "informative" : "conformant") << profile.name;
  }
}

TEST(Corpus, VectorsThatBreakTheSameRulesAlikeHaveTheSameLevel) {
  const std::map<std::string_view, std::string_view> differing = {
      {"format-cannot-carry", "it stands for every refusal to write"},
      {"xml-element-known", "a misspelt shape leaves no place, but a detail might be skipped"},
      {"tlv-length", "a shape that keeps its centre might be read as a point"},
      {"shape-dimensions", "surplus numbers might be skipped, but missing ones cannot be made up"},
      {"text-utf8", "Latin-1 might be guessed, but a surrogate means nothing"},
      {"number-finite", "only a position is needed for a place"},
      {"longitude-range", "RFC 6225 gives a range, but in XML one might go round the globe"}};
  std::map<std::string, const Vector*> first_of;
  for (const Vector* listed : built_in_vectors()) {
    const Vector& vector = *listed;
    if (vector.expect != Expect::reject || vector.breaks.empty()) continue;
    if (differing.contains(vector.breaks.front())) continue;
    const Vector& first = *first_of.try_emplace(joined(vector.breaks, " "), &vector).first->second;
    EXPECT_EQ(name(vector.level), name(first.level)) << vector.id << " and " << first.id;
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
  std::set<std::string_view> broken;
  std::set<std::string_view> met;
  for (const Vector* listed : built_in_vectors()) {
    const Vector& vector = *listed;
    broken.insert(vector.breaks.begin(), vector.breaks.end());
    met.insert(vector.meets.begin(), vector.meets.end());
  }
  for (const Rule* rule : all_rules()) {
    // A policy is no part of the suite. Its rules have documents in the checker's tests.
    if (!rule->unobservable.empty() || !rule->policy.empty()) continue;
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

/// Of a request, the findings about it and about each of its documents.
Result<Document> check_input(const Payload& input, check::Checker& checker) {
  if (!input.format.is_sip) return checker.check(input.format, input.bytes);
  const auto [request, served] = SipInput::split(input.bytes);
  Conveyance conveyance = Conveyance::of(request, served);
  for (const LocationValue& value : conveyance.values) {
    if (value.document.empty()) continue;
    std::ranges::move(checker.check(Format::xml, value.document).findings,
                      std::back_inserter(conveyance.findings));
  }
  return {std::nullopt, std::move(conveyance.findings)};
}

TEST(Corpus, WhatAVectorSaysOfTheRulesIsTrue) {
  check::Checker checker;
  Codec codec;
  for (const Vector* listed : built_in_vectors()) {
    const Vector& vector = *listed;
    const Result<Document> checked = check_input(vector.input, checker);
    if (vector.level == CaseLevel::must && vector.expect == Expect::accept) {
      EXPECT_FALSE(has_error(checked.findings))
          << vector.id << " demands invalid input: " << rejection(checked.findings).text;
      for (const Finding& finding : checked.findings) {
        // RFC 6225 §2.2 and §2.2.3.1 tell a receiver what to do with these.
        if (finding.rule->id == "lci-reserved-bits" || finding.rule->id == "lci-datum") continue;
        EXPECT_TRUE(vector.input.format == Format::json ||
                    finding.rule->for_writers != WriterLevel::must)
            << vector.id << " demands what no writer may send: " << finding.rule->id;
      }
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

TEST(Corpus, TheIndexListsTheCasesThatEachVectorHas) {
  std::size_t cases = 0;
  for (const Vector* vector : built_in_vectors()) {
    for (const Case& test : cases_of(*vector)) {
      const Case* listed = built_in_suite().find(test.id);
      ASSERT_NE(listed, nullptr) << test.id;
      EXPECT_EQ(std::tie(listed->profile, listed->level), std::tie(test.profile, test.level))
          << test.id;
      ++cases;
    }
  }
  EXPECT_EQ(cases, built_in_suite().size());
}

TEST(Corpus, EachDerivedVectorDescendsFromAPlainOneWithoutACycle) {
  std::map<std::string_view, const Vector*> by_id;
  for (const Vector* vector : built_in_vectors()) by_id.emplace(vector->id, vector);
  std::set<const Vector*> rooted;
  const auto descends = [&](const auto& self, const Vector& vector, int depth) -> bool {
    if (rooted.contains(&vector)) return true;
    const auto is_rooted = [&](const std::string& id) {
      return self(self, *by_id.at(id), depth + 1);
    };
    return depth < 100 && std::ranges::all_of(vector.parents, is_rooted) &&
           rooted.insert(&vector).second;
  };
  for (const auto& [id, vector] : by_id) {
    ASSERT_TRUE(descends(descends, *vector, 0)) << id;
    if (!id.starts_with("matrix/") && !id.starts_with("generated/")) continue;
    EXPECT_TRUE(!vector->parents.empty() || vector->change) << id;
  }
}

TEST(Corpus, EachInvalidVectorThatDecidesSomethingStatesItsChange) {
  for (const Vector* vector : built_in_vectors()) {
    const bool is_invalid = vector->expect == Expect::reject || vector->tier == Tier::safety;
    if (!is_invalid || vector->level == CaseLevel::interpretation) continue;
    EXPECT_TRUE(vector->change) << vector->id;
  }
}

// Otherwise a new key would be reported as "a location".
TEST(Corpus, EachKeyOfTheModelHasARowInTheTableOfFields) {
  std::set<std::string> unknown;
  for (const Vector* vector : built_in_vectors()) {
    if (!vector->id.starts_with("matrix/")) continue;
    meaning::each_leaf(vector->meaning, [&](const std::string& pointer, const json::Value& leaf) {
      if (!leaf.is_null() && meaning::field_at(pointer).path.empty()) unknown.insert(pointer);
    });
  }
  EXPECT_EQ(joined(unknown, " "), "");
}

TEST(Corpus, EveryPayloadCanBeRead) {
  Codec codec;
  for (const Vector* listed : built_in_vectors()) {
    const Vector& vector = *listed;
    for (const auto& [format, bytes] : vector.encodings) {
      const Result<Document> read = codec.read(format, bytes);
      EXPECT_TRUE(read.value) << vector.id << ": " << rejection(read.findings).text;
    }
  }
}

// A product can claim one profile alone, so each has to demand the whole of its topic.
TEST(Corpus, AProfileDemandsEveryElementOfItsTopicInEachDirection) {
  const auto expect_in_each = [&](const Selection& selection, std::size_t count, auto collect) {
    std::map<std::string, std::set<std::string_view>> found;
    for (const Case* test : built_in_suite().select(selection)) {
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
