#include <fmt/format.h>

#include <map>
#include <set>

#include "adapter/reference_adapter.hpp"
#include "fixtures.hpp"

namespace pidflo::conformance {
namespace {

std::string reference_output(const Case& test) {
  return ReferenceAdapter().convert(test.conversion, test.input()).text;
}

/// The outcome, and the rules that are named.
std::string verdict_on(const Case& test, std::string output, int edition = latest_edition) {
  Judge judge;
  const Judgement judgement =
      result_of(test, {Answer::Kind::output, std::move(output)}, judge, edition).judgement;
  std::string text(name(judgement.outcome));
  for (const auto& difference : judgement.differences) text += " " + difference.expected;
  for (const Rule* rule : judgement.warnings) text += fmt::format(", warned of {}", rule->id);
  return text;
}

TEST(WriterRules, WhatAReaderForgivesFailsAWriterSinceTheSecondEdition) {
  const Case& test = built_in_case("rfc5491/civic-country-only:json:xml");
  const std::string valid = reference_output(test);
  const std::string declaration = valid.substr(0, valid.find("<presence"));
  const std::string bare = valid.substr(declaration.size());
  const std::map<std::string_view, std::string> outputs = {
      {"xml-declaration", bare},
      {"civic-legacy-namespace", with(valid, "civicAddr", "civicLoc")},
      {"held-response",
       fmt::format(R"({}<locationResponse xmlns="urn:ietf:params:xml:ns:geopriv:held">{})"
                   "</locationResponse>",
                   declaration, bare)}};
  for (const auto& [rule, output] : outputs) {
    EXPECT_TRUE(has(verdict_on(test, output), fmt::format("[{},", rule)));
    EXPECT_EQ(verdict_on(test, output, first_edition), "pass") << rule;
  }
  const Case& point = built_in_case("dhcp/point-north-east:json:dhcp4");
  std::string datum_zero = reference_output(point);
  datum_zero.back() = 0x40;
  EXPECT_TRUE(has(verdict_on(point, datum_zero), "[lci-datum,"));
}

TEST(WriterRules, ABrokenShouldFailsOnlyAShouldCase) {
  const auto with_dimension = [](std::string_view id) {
    const Case& test = built_in_case(id);
    return verdict_on(test,
                      with(reference_output(test), " srsName", R"( srsDimension="2" srsName)"));
  };
  EXPECT_EQ(with_dimension("matrix/circle/xml:json:xml"), "pass, warned of crs-dimension-omitted");
  EXPECT_TRUE(with_dimension("matrix/circle/advice/xml:json:xml").starts_with("fail"));
}

TEST(WriterRules, ABreachInTheInputExcusesOnlyItselfAtItsPlace) {
  Vector vector = *built_in_case("rfc5491/rule-8-two-tuples:xml:xml").vector;
  const std::string valid = vector.input.bytes;
  const std::string_view rules = "<gp:usage-rules/>";
  const std::string_view misplaced =
      "<gp:usage-rules><gp:retransmission-allowed>no</gp:retransmission-allowed></gp:usage-rules>";
  const std::string in_first = with(valid, rules, misplaced);
  const std::string in_second =
      std::string(valid).replace(valid.rfind(rules), rules.size(), misplaced);
  vector.input.bytes = in_first;
  const Case test{&vector, {Format::xml, Format::xml}};
  EXPECT_EQ(verdict_on(test, in_first), "pass");
  EXPECT_TRUE(has(verdict_on(test, in_second), "[usage-rules-namespace,"));
  EXPECT_TRUE(has(verdict_on(test, with(in_first, rules, misplaced)), "[usage-rules-namespace,"));
}

TEST(WriterRules, WhiteSpaceOnTheWireIsSeenAlthoughOurReaderCollapsesIt) {
  for (const std::string target : {"dhcp4", "dhcp6", "lldp", "tlv-rfc7035", "tlv-polk"}) {
    const std::string family = target == "tlv-polk"      ? "polk"
                               : target == "tlv-rfc7035" ? "tlv"
                                                         : "options";
    const Case& test =
        built_in_case(fmt::format("matrix/address/a1/words/spelt/runs/{}:xml:{}", family, target));
    EXPECT_EQ(verdict_on(test, reference_output(test)), "pass");
    // Each has the same length, so that the framing stays right.
    Vector vector = *test.vector;
    vector.encodings.clear();
    *vector.meaning.find("locations")
         ->as<json::Array>()
         ->front()
         .find("civic")
         ->as<json::Array>()
         ->front()
         .find("A1") = "Old Lane";
    const auto with_value = [&](std::string_view value, int edition) {
      return verdict_on({&vector, test.conversion},
                        with(reference_output(test), "Old A1 Lane", value), edition);
    };
    EXPECT_EQ(with_value("Old    Lane", 3), "fail \"Old Lane\"") << target;
    // Edition 2 saw only indentation.
    EXPECT_EQ(with_value("Old    Lane", 2), "pass") << target;
    EXPECT_EQ(with_value("Old\n   Lane", 2), "fail \"Old Lane\"") << target;
  }
}

TEST(WriterRules, ThePresentIsTheTimeOfTheAnswer) {
  const Case& test = built_in_case("matrix/method/xml:xml:json");
  Answer answer{Answer::Kind::output, with(reference_output(test), "\"method\"",
                                           R"("timestamp": "2001-09-09T01:46:40Z", "method")")};
  answer.time = 1e9;
  EXPECT_EQ(Judge().judge(test, answer).outcome, Outcome::pass);
  answer.time += 7 * 86400;
  EXPECT_EQ(Judge().judge(test, answer).differences.at(0).demand->id, "no-invented-time");
}

// A vector that breaks a rule is what a writer with that fault would send.
TEST(WriterRules, EachMustFailsAWriterThatBreaksIt) {
  const std::map<std::string_view, std::string_view> unbreakable = {
      {"format-cannot-carry", "a refusal, not an output"}};
  const Vector& other = *built_in_case("matrix/address/xml:json:xml").vector;
  Judge judge;
  std::set<std::string_view> enforced;
  for (const Vector* listed : built_in_vectors()) {
    const Vector& broken = *listed;
    if (broken.input.format == Format::json) continue;
    const auto is_new = [&](const std::string& id) { return !enforced.contains(id); };
    if (std::ranges::none_of(broken.breaks, is_new)) continue;
    // A fault of form is tried with the vector's own meaning, so that nothing else is wrong.
    for (const Vector* meant : {&broken, &other}) {
      if (meant->meaning.is_null()) continue;
      const Vector given{
          .input = {Format::json, json::serialize(meant->meaning, json::Layout::indented)},
          .meaning = meant->meaning};
      const Judgement judgement = judge.judge({&given, {Format::json, broken.input.format}},
                                              {Answer::Kind::output, broken.input.bytes});
      for (const std::string& id : broken.breaks) {
        const auto names_it = [&](const auto& each) { return has(each.expected, "[" + id + ","); };
        if (std::ranges::any_of(judgement.differences, names_it)) enforced.insert(id);
      }
    }
  }
  for (const Rule* rule : all_rules()) {
    if (rule->for_writers != WriterLevel::must || !rule->unobservable.empty()) continue;
    EXPECT_NE(enforced.contains(rule->id), unbreakable.contains(rule->id)) << rule->id;
  }
}

}  // namespace
}  // namespace pidflo::conformance
