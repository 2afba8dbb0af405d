#include <fmt/format.h>

#include <regex>
#include <sstream>

#include "faulty_adapter.hpp"
#include "report/certificate.hpp"
#include "report/report.hpp"

// What a tier lets a product get away with, and what it does not.

namespace pidflo::conformance {
namespace {

Verdict verdict_on(const std::string& profile, Tier tier, const Fault& fault,
                   Conversion conversion = xml_reader) {
  return assess_fault(conversion, fault, {.profiles = {profile}, .tiers = {tier}})
      .profiles.at(0)
      .at(tier)
      .verdict;
}

/// Answers as the reference does to the input with the first match of a pattern replaced.
Fault misreading(const char* pattern, const char* replacement) {
  return [=, expression = std::regex(pattern)](std::string_view input,
                                               const Answer&) -> std::optional<Answer> {
    if (input.size() > 10'000) return std::nullopt;
    return ReferenceAdapter().convert(
        xml_reader, std::regex_replace(std::string(input), expression, replacement));
  };
}

Fault answering(std::string_view trigger, const Answer& answer) {
  return [=](std::string_view input, const Answer& right) {
    return input.find(trigger) < input.size() ? answer : right;
  };
}

const Answer crash{Answer::Kind::crash, "died"};

TEST(Floor, UnclearInputMayBeReadInADefensibleWayAndInNoOther) {
  const auto safety = [](const Fault& fault) {
    return verdict_on("xml-geodetic-reader", Tier::safety, fault);
  };
  EXPECT_EQ(safety(misreading(" 180\\.25", " -179.75")), Verdict::conformant);
  EXPECT_EQ(safety(misreading(" 180\\.25", " 0")), Verdict::not_conformant);
  EXPECT_EQ(safety(misreading(">1,5 ", ">1.5 ")), Verdict::conformant);
  EXPECT_EQ(safety(misreading(">1,5 ", ">1 ")), Verdict::not_conformant);
  EXPECT_EQ(safety(misreading(">north</gs:radius", ">0</gs:radius")), Verdict::not_conformant);
  EXPECT_EQ(safety(answering(">north</gs:radius", crash)), Verdict::not_conformant);
}

TEST(Floor, ARingThatIsCutShortMayNotBeFilledUp) {
  const auto outcome = [](std::string_view more) {
    const std::string report = fmt::format(
        R"({{"locations": [{{"shapes": [{{"type": "Polygon", "vertices":
        [[32.51, -86.51], [32.56, -86.56], [32.56, -86.61], [32.51, -86.66]{}]}}]}}]}})",
        more);
    return Judge()
        .judge(built_in_case("polk/count-too-high/floor:tlv-polk:json"),
               {Answer::Kind::output, report})
        .outcome;
  };
  EXPECT_EQ(outcome(""), Outcome::pass);
  EXPECT_EQ(outcome(", [0, 0], [0, 0]"), Outcome::fail);
}

TEST(Floor, EachUnclearVectorThatIsInvalidOrOptionalHasOne) {
  for (const Case* test : built_in_suite().select()) {
    const Vector& vector = *test->vector;
    if (vector.level != CaseLevel::interpretation || vector.expect == Expect::accept) continue;
    const auto has_floor = [&](Conversion each) {
      return built_in_suite().has_case(case_id(vector.id + "/floor", each));
    };
    static const std::vector<Conversion> conversions = all_conversions();
    EXPECT_TRUE(std::ranges::any_of(conversions, has_floor)) << vector.id;
  }
}

TEST(Floor, ACrashOnACaseOfAnyLevelCostsEachProfileOfItsConversion) {
  const Fault on_utf_16 = answering(std::string_view("\xfe\xff\0<", 4), crash);
  const Selection selection{{"xml-civic-reader", "xml-usage-reader"}};
  const Assessment assessment = assess_fault(xml_reader, on_utf_16, selection);
  for (const ProfileResult& profile : assessment.profiles) {
    EXPECT_EQ(profile.verdict, Verdict::conformant) << profile.name;
    EXPECT_EQ(tier_cell(assessment, profile, Tier::safety), "NO, crashes") << profile.name;
  }
  EXPECT_TRUE(has(assessment.objections.at(0), "crashed or hung, which costs safety"));
  EXPECT_EQ(assessment.causes.at(0).gravity(), "crash or hang, safety");

  const Suite released = Suite::built_in(2);
  EXPECT_TRUE(assess_adapter<FaultyAdapter>(released, {{"xml-civic-reader"}}, xml_reader, on_utf_16)
                  .objections.empty());
}

TEST(Floor, AFloodDemandsOnlyAnAnswer) {
  const Case& test = built_in_case("matrix/flood/civic/deep-nesting/xml:xml:json");
  EXPECT_EQ(Judge().judge(test, {Answer::Kind::output, "anything"}).outcome, Outcome::pass);
  EXPECT_EQ(Judge().judge(test, {Answer::Kind::rejected}).outcome, Outcome::pass);
  EXPECT_EQ(verdict_on("xml-civic-reader", Tier::safety, answering("<!ENTITY e9", crash)),
            Verdict::not_conformant);
}

/// Prints each number of a shape anew.
Fault printing(const char* format) {
  return [=](std::string_view, Answer answer) {
    static const std::regex content(R"((<(?:gml|gs):[^>]*>)([-\d][^<]*))");
    std::string printed;
    std::smatch match;
    for (; std::regex_search(answer.text, match, content); answer.text = match.suffix()) {
      printed += match.prefix().str() + match.str(1);
      std::istringstream numbers(match.str(2));
      for (double number = 0; numbers >> number;)
        printed += fmt::format(fmt::runtime(format), number);
    }
    answer.text = printed + answer.text;
    return answer;
  };
}

TEST(ExhaustivePrecision, RoundingWithinTenCentimetresCostsOnlyAShouldInEveryEdition) {
  constexpr Conversion writing{Format::json, Format::xml};
  const Selection geodetic{{"xml-geodetic-writer"}};
  for (const char* format : {"{:.15g} ", "{:.6f} "}) {
    const Assessment assessment = assess_fault(writing, printing(format), geodetic);
    EXPECT_EQ(assessment.profiles.at(0).verdict, Verdict::conformant)
        << terminal_report(assessment);
    EXPECT_EQ(assessment.causes.at(0).level, CaseLevel::should);
    EXPECT_EQ(assessment.causes.at(0).rule->id, "keeps-digits");
  }
  EXPECT_EQ(assess_fault(writing, printing("{:.5f} "), geodetic).profiles.at(0).verdict,
            Verdict::not_conformant);

  // The list has a case that the writer failed when edition 2 was released.
  const Suite released = Suite::built_in(2);
  const RunPlan plan{
      [&] { return std::make_unique<FaultyAdapter>(writing, printing("{:.15g} ")); }};
  const Gate gate(KnownFailures::read(
      "k",
      "pidflo-known-failures 2 edition 2\nmatrix/point-2d/latitude/every-digit/xml:json:xml\n"));
  const Assessment gated =
      assess_run(released, run_cases(released, {.selection = geodetic}, plan), plan, gate);
  EXPECT_EQ(gated.stale.size(), 1U);
  EXPECT_TRUE(gated.objections.empty()) << terminal_report(gated);
}

TEST(Precision, XmlMayHaveWgs84ForNad83) {
  const auto outcome = [](double latitude) {
    const std::string moved = fmt::format(
        R"({{"locations": [{{"shapes": [{{"type": "Point", "position": [{}, 151.215297]}}]}}]}})",
        latitude);
    return Judge()
        .judge(built_in_case("matrix/point-2d/nad83-navd88/json:json:xml"),
               ReferenceAdapter().convert({Format::json, Format::xml}, moved))
        .outcome;
  };
  EXPECT_EQ(outcome(-33.856770), Outcome::pass);
  EXPECT_EQ(outcome(-33.856700), Outcome::fail);
}

TEST(NarrowProfile, MayDropWhatBelongsToOthersButNotRefuseIt) {
  const Answer refusal{Answer::Kind::rejected, "no"};
  const auto core = [](const std::string& profile, const Fault& fault) {
    return verdict_on(profile, Tier::core, fault);
  };
  EXPECT_EQ(core("xml-civic-reader", misreading("<ext:.*</ext:\\w+>|<gml:Point.*</gml:Point>", "")),
            Verdict::conformant);
  EXPECT_EQ(core("xml-civic-reader", answering("<ext:", refusal)), Verdict::not_conformant);
  EXPECT_EQ(core("xml-geodetic-reader", answering("civicAddress", refusal)),
            Verdict::not_conformant);
}

TEST(NarrowProfile, OfUsageRulesCatchesRetransmissionByDefault) {
  const Fault granting = [](std::string_view, Answer answer) {
    if (!has(answer.text, "usageRules") && has(answer.text, "\"holder\""))
      answer.text = with(answer.text, "\"holder\"",
                         R"("usageRules": {"retransmissionAllowed": true}, "holder")");
    return answer;
  };
  EXPECT_EQ(verdict_on("xml-usage-reader", Tier::core, granting), Verdict::not_conformant);
  EXPECT_EQ(verdict_on("xml-geodetic-reader", Tier::core, granting), Verdict::conformant);
  const Fault without_addresses = misreading("<\\w*:?civicAddress.*civicAddress>", "");
  EXPECT_EQ(verdict_on("xml-usage-reader", Tier::core, without_addresses), Verdict::conformant);
}

TEST(Buffers, AReaderThatKeepsOnlyTheLastPieceOfATextIsNotConformant) {
  for (const std::size_t size : {1024, 4096, 8191, 16384}) {
    const Fault in_pieces = [=](std::string_view input, const Answer& right) {
      const std::size_t start = input.rfind('>', size) + 1;
      if (size >= input.size() || input.find('<', start) <= size) return right;
      return ReferenceAdapter().convert(xml_reader, std::string(input).erase(start, size - start));
    };
    const Selection across{.profiles = {"xml-civic-reader", "xml-geodetic-reader"},
                           .filters = {"/across/"}};
    EXPECT_EQ(assess_fault(xml_reader, in_pieces, across).count(Verdict::not_conformant), 2U)
        << size;
  }
}

TEST(Locale, AnAdapterIsStartedInItForItsCasesAlone) {
  const std::string script =
      R"(case $LC_ALL in de_DE*) sed 's/3594\.2/35942/';; *) cat;; esac | "$0" convert --from xml --to json -)";
  const auto command =
      conform({"run", "--filter", "matrix/circle/*/xml:xml:json", "--filter", "/locale/",
               "--profile", "xml-geodetic-reader", "--conversions", "xml:json", "--command",
               with(script, "$0", testing::program_path("pidflo").string())});
  EXPECT_TRUE(
      has(command.out, "mishandles the German locale: changes the radius (3594.2 becomes 35942)"));
  EXPECT_TRUE(has(command.out, ", 1 fail"));

  const auto piped =
      conform({"run", "--filter", "matrix/circle/locale/*/xml:xml:json", "--", "sh", "-c",
               R"([ "$LANG" != tr_TR.UTF-8 ] && exec "$0" adapter)", conform_path()});
  EXPECT_TRUE(has(piped.out, "crashes on the Turkish locale"));
  EXPECT_TRUE(has(piped.out, "1 pass, 1 crash"));
}

TEST(Polk, ACircleKeepsItsAltitudeSinceEdition3) {
  const auto outcome = [](std::string_view shape, int edition) {
    Judge judge;
    const std::string report =
        fmt::format(R"({{"locations": [{{"shapes": [{{{}, "radius": 85.25}}]}}]}})", shape);
    return result_of(built_in_case("matrix/sphere/as-circle/above/tlv-polk:tlv-polk:json"),
                     {Answer::Kind::output, report}, judge, edition)
        .outcome();
  };
  EXPECT_EQ(outcome(R"("type": "Circle", "center": [-33.856784, 151.215297, 26.3])", 3),
            Outcome::pass);
  EXPECT_EQ(outcome(R"("type": "Circle", "center": [-33.856784, 151.215297])", 3), Outcome::fail);
  EXPECT_EQ(outcome(R"("type": "Circle", "center": [-33.856784, 151.215297])", 2), Outcome::pass);
}

}  // namespace
}  // namespace pidflo::conformance
