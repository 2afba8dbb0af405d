#include <fmt/format.h>

#include <cmath>
#include <functional>
#include <map>

#include "faulty_adapter.hpp"
#include "io/wording.hpp"
#include "json/json.hpp"
#include "model_edits.hpp"
#include "report/cause_phrases.hpp"
#include "wire_edits.hpp"

// What the causes say of one fault of each kind.

namespace pidflo::conformance {
namespace {

using mutants::contains;

Fault refusing(
    const std::function<bool(std::string_view input, std::string_view output)>& is_refused) {
  return [=](std::string_view input, const Answer& right) {
    return is_refused(input, right.text) ? std::optional(Answer{Answer::Kind::rejected, "no"})
                                         : std::nullopt;
  };
}

/// For a conversion to `json`.
Fault editing(const std::function<void(Document&)>& edit) {
  return [=](std::string_view, const Answer& right) -> std::optional<Answer> {
    Result<Document> read = Codec().read(Format::json, right.text);
    if (right.kind != Answer::Kind::output || !read.value) return std::nullopt;
    edit(*read.value);
    return Answer{Answer::Kind::output, json::write(*read.value)};
  };
}

/// Of the causes that fail `must` cases, by id.
std::map<std::string, std::string> titles_in(const Assessment& assessment) {
  std::map<std::string, std::string> titles;
  for (const Cause& cause : assessment.causes) {
    if (cause.level == CaseLevel::must) titles[cause.id()] = cause.title;
  }
  return titles;
}

bool has_negative_altitude(std::string_view report) {
  Document document = Codec().read(Format::json, report).value.value_or(Document());
  bool is_negative = false;
  mutants::each_earth_position(
      document, [&](Position& at) { is_negative |= at.third && at.third->binary64() < 0; });
  return is_negative;
}

TEST(ExhaustiveExplanations, FourRefusalsAreFourCauses) {
  const Assessment assessment =
      assess_fault(xml_reader, refusing([](auto input, auto output) {
                     return contains(input, "schemaLocation") || contains(input, "standalone") ||
                            contains(input, "provided-by") || has_negative_altitude(output);
                   }));
  const std::map<std::string, std::string> expected = {
      {"read-xml/given/provided-by", "refuses a provided-by element"},
      {"read-xml/given/schema-location", "refuses an xsi:schemaLocation attribute"},
      {"read-xml/given/standalone", "refuses standalone in the XML declaration"},
      {"read-xml/refused/altitude", "refuses a negative altitude (-430.5)"}};
  EXPECT_EQ(titles_in(assessment), expected);
  for (const Cause& cause : assessment.causes) {
    EXPECT_EQ(cause.replay, Cause::Replay::fails_alone) << cause.id();
    EXPECT_EQ(cause.clause == "XML 1.0 §2.9", cause.what == "given/standalone");
  }
}

TEST(Explanations, ParentsOutsideTheSelectionAreAsked) {
  const Fault fault = refusing([](auto, auto output) { return has_negative_altitude(output); });
  const Assessment assessment = assess_fault(
      xml_reader, fault, {.filters = {"matrix/prism/altitude/millimetres/xml:xml:json"}});
  EXPECT_EQ(assessment.run.results.size(), 1U);
  EXPECT_EQ(assessment.causes.at(0).title, "refuses a negative altitude (-430.5)");
}

TEST(Explanations, AVectorThatStatesNoChangeIsShrunk) {
  const auto cause_of = [](const std::string& id, const Fault& fault) {
    const Assessment assessment = assess_fault(xml_reader, fault, {.filters = {id + ":xml:json"}});
    const Cause& cause = assessment.causes.at(0);
    return fmt::format("{}: {}", cause.id(), cause.title);
  };
  EXPECT_EQ(cause_of("rfc5491/provided-by",
                     refusing([](auto input, auto) { return contains(input, "provided-by"); })),
            "read-xml/given/provided-by: refuses the element \"gp:provided-by\"");
  EXPECT_TRUE(has(cause_of("rfc5491/point-3d", refusing([](auto, auto output) {
                             return has_negative_altitude(output);
                           })),
                  "read-xml/refused/altitude: refuses the altitude -"));
  // No edit makes this one pass, so no condition is stated.
  EXPECT_TRUE(has(cause_of("rfc5491/circle", refusing([](auto input, auto) {
                             return !contains(input, "16.5") && !contains(input, "151.2");
                           })),
                  "read-xml/refused/unexplained: refuses some input, such as"));
}

TEST(Explanations, AFaultOfStateNamesTheEarlierInput) {
  const Fault fault = [is_spoilt = false](std::string_view input, const Answer&) mutable {
    const bool was_spoilt = is_spoilt;
    is_spoilt |= contains(input, "standalone");
    return was_spoilt ? std::optional(Answer{Answer::Kind::rejected, "no"}) : std::nullopt;
  };
  const Assessment assessment =
      assess_fault(xml_reader, fault, {.filters = {"matrix/circle/written/*:xml:json"}});
  ASSERT_EQ(assessment.causes.size(), 1U);
  const Cause& cause = assessment.causes.front();
  EXPECT_EQ(cause.id(), "read-xml/after-earlier-input/refused");
  ASSERT_EQ(cause.earlier.size(), 1U);
  EXPECT_EQ(cause.earlier[0]->id, "matrix/circle/written/standalone/xml:xml:json");
  EXPECT_TRUE(cause.earns.empty());
  EXPECT_TRUE(
      has(assessment.rerun_command(*cause.results.back()),
          fmt::format("--filter {} --filter {}", cause.earlier[0]->id, cause.example().test->id)));
}

TEST(Explanations, AFaultThatTakesManyInputsIsRerunWithAllOfThem) {
  const Fault fault = [count = 0](std::string_view, const Answer&) mutable {
    return ++count % 20 == 0 ? std::optional(Answer{Answer::Kind::rejected, "no"}) : std::nullopt;
  };
  const Assessment assessment =
      assess_fault(xml_reader, fault, {.filters = {"matrix/circle/written/*"}});
  ASSERT_EQ(assessment.causes.size(), 1U);
  EXPECT_EQ(assessment.causes[0].replay, Cause::Replay::fails_only_in_run);
  EXPECT_TRUE(has(assessment.rerun_command(assessment.causes[0].example()),
                  "--filter 'matrix/circle/written/*'"));
}

TEST(Explanations, TheGreaterErrorComesFirstAndATinyOneIsNoWrongPlace) {
  const Fault fault = editing([](Document& document) {
    mutants::each_figure<Circle>(document, [](Circle& circle) {
      circle.radius = circle.radius.binary64() + 3;
      circle.center.first = std::nextafter(circle.center.first.binary64(), 0);
      circle.center.second = -circle.center.second.binary64();
    });
  });
  const Assessment assessment =
      assess_fault(xml_reader, fault, {.filters = {"matrix/circle/xml:xml:json"}});
  std::vector<std::string> harms;
  harms.reserve(assessment.causes.size());
  for (const Cause& cause : assessment.causes) harms.push_back(cause.what + ": " + harm_of(cause));
  EXPECT_EQ(joined(harms, "; "),
            "sign: wrong place, up to 5242 km off; changed/length: wrong place, up to 3 m off; "
            "precision: lost detail, up to 7.9e-10 m off");
  const std::string lines = cause_lines(assessment, assessment.causes[0]);
  for (const char* path : {"center/0", "center/1", "radius"}) EXPECT_TRUE(has(lines, path));
}

TEST(Explanations, AnExcerptShowsTheFaultAndWhatIsInvisible) {
  const Assessment assessment =
      assess_fault(xml_reader, refusing([](auto input, auto) { return contains(input, "\t"); }),
                   {.filters = {"matrix/address/a1/words/spelt/tabs/xml:xml:json"}});
  EXPECT_TRUE(has(cause_lines(assessment, assessment.causes.at(0)), R"(Old\tA1\tLane)"));
}

TEST(Explanations, DegreesAndAltitudeEachHaveTheirSlip) {
  auto titles = titles_in(assess_fault(
      {Format::lldp, Format::json},
      [](std::string_view input, const Answer& right) -> std::optional<Answer> {
        Document document = Codec().read(Format::lldp, input).value.value_or(Document());
        if (right.kind != Answer::Kind::output || !document.locations.front().lci)
          return std::nullopt;
        Location& location = document.locations.front();
        location.baseline.shapes.clear();
        location.lci->latitude = std::trunc(location.lci->latitude.binary64());
        location.lci->altitude = location.lci->altitude.binary64() * 256;
        return Answer{Answer::Kind::output, json::write(document)};
      }));
  EXPECT_TRUE(has(titles["read-lldp/precision"], "cuts off the fraction of the latitude"));
  EXPECT_TRUE(
      has(titles["read-lldp/unscaled"], "leaves out the fixed-point scale of the altitude"));
}

TEST(Explanations, ATurnedFlagIsNotAmongTheDroppedRules) {
  auto titles = titles_in(assess_fault(xml_reader, editing([](Document& document) {
                                         for (Location& location : document.locations)
                                           location.usage_rules = {};
                                       }),
                                       {.filters = {"matrix/usage-rules/xml:xml:json"}}));
  EXPECT_EQ(titles["read-xml/dropped/retransmission"], "takes retransmission-allowed as false");
  EXPECT_EQ(titles["read-xml/dropped/usage-rule"],
            "drops retention-expiry, external-ruleset and note-well");
}

TEST(Explanations, AProfileIsPromisedOnlyWhereEachConditionHasAnExample) {
  const auto earned_by = [](const Fault& fault) {
    return joined(assess_fault(xml_reader, fault, {{"xml-geodetic-reader"}}).causes.at(0).earns,
                  " ");
  };
  EXPECT_EQ(earned_by(refusing([](auto input, auto) { return contains(input, "schemaLocation"); })),
            "xml-geodetic-reader");
  // One cause with a dozen conditions.
  EXPECT_EQ(earned_by(editing([](Document& document) {
              mutants::each_earth_position(document, [](Position& at) {
                const double north = at.first.binary64();
                if (north > 50 || std::abs(north) < 33 || north < -34) at.first = north / 3;
              });
            })),
            "");
}

}  // namespace
}  // namespace pidflo::conformance
