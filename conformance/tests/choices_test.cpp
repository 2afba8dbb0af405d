#include <fmt/format.h>

#include "adapter/reference_adapter.hpp"
#include "fixtures.hpp"

// Each choice passes, and its nearest neighbour that is a fault does not.

namespace pidflo::conformance {
namespace {

std::string document_with(std::string_view keys) {
  return fmt::format(R"({{"locations": [{{{}}}]}})", keys);
}

/// A case in a suite of its own, for an implementation to answer.
struct Trial {
  Conversion conversion;
  std::string expected;  ///< The keys of one location.
  Topic topic = Topic::full;
  CaseLevel level = CaseLevel::must;

  Judgement on_output(std::string output) const {
    Findings findings;
    Vector vector{.topic = topic, .meaning = *json::parse(document_with(expected), findings)};
    vector.input = {conversion.from, written(conversion.from, expected)};
    return Judge().judge({&vector, conversion, {}, {}, level},
                         {Answer::Kind::output, std::move(output)});
  }

  static std::string written(Format format, std::string_view keys) {
    if (format == Format::json) return document_with(keys);
    return ReferenceAdapter().convert({Format::json, format}, document_with(keys)).text;
  }

  bool passes_bytes(std::string output) const {
    return on_output(std::move(output)).outcome == Outcome::pass;
  }
  bool passes(std::string_view keys) const { return passes_bytes(written(conversion.to, keys)); }
};

constexpr Conversion reading_xml{Format::xml, Format::json};
constexpr Conversion writing_xml{Format::json, Format::xml};
const std::string city = R"("civic": [{"country": "AU", "A3": "Perth"}])";

TEST(Choices, AWriterMayAddARegisteredMethodButAReaderOfXmlMayNot) {
  EXPECT_TRUE((Trial{{Format::dhcp4, Format::xml}, city}.passes(city + R"(, "method": "DHCP")")));
  EXPECT_FALSE((Trial{writing_xml, city}.passes(city + R"(, "method": "Guess")")));
  EXPECT_FALSE((Trial{reading_xml, city}.passes(city + R"(, "method": "DHCP")")));
  const Trial given{writing_xml, city + R"(, "method": "GPS")"};
  EXPECT_TRUE(given.passes(city + R"(, "method": "gps")"));
  EXPECT_FALSE(given.passes(city + R"(, "method": "DHCP")"));
}

TEST(Choices, TheDefaultRetentionMayBeStated) {
  const std::string stamped = city + R"(, "timestamp": "2024-02-28T20:00:00.5-05:00")";
  const auto until = [&](std::string_view time) {
    return fmt::format(R"({}, "usageRules": {{"retentionExpiry": "{}"}})", stamped, time);
  };
  EXPECT_TRUE((Trial{writing_xml, stamped}.passes(until("2024-03-01T01:00:00Z"))));
  EXPECT_FALSE((Trial{writing_xml, stamped}.passes(until("2024-03-02T01:00:00Z"))));
  EXPECT_TRUE((Trial{reading_xml, until("2024-03-01T01:00:00Z")}.passes(stamped)));
  EXPECT_FALSE((Trial{reading_xml, until("2024-02-29T09:00:00Z")}.passes(stamped)));
}

TEST(Choices, UsageRulesAndWhatDecideOnlyAFullProfile) {
  const std::string passed_on = city + R"(, "usageRules": {"retransmissionAllowed": true})";
  EXPECT_TRUE((Trial{writing_xml, city, Topic::civic}.passes(passed_on)));
  EXPECT_FALSE((Trial{writing_xml, city, Topic::full}.passes(passed_on)));
  const Conversion reading{Format::dhcp6, Format::json};
  EXPECT_TRUE((Trial{reading, city + R"(, "what": 1)", Topic::civic}.passes(city)));
  EXPECT_FALSE((Trial{reading, city + R"(, "what": 1)", Topic::full}.passes(city)));
}

TEST(Choices, AReaderMayReportOnlyTheLocationThatRule8Prefers) {
  const std::string device = R"("holder": "device", "deviceId": "mac:1", )" + city;
  const std::string person = R"("holder": "person", "civic": [{"A3": "Sydney"}])";
  const Trial trial{reading_xml, person + "}, {" + device};
  EXPECT_TRUE(trial.passes(device));
  EXPECT_TRUE(trial.passes(device + "}, {" + person));
  EXPECT_FALSE(trial.passes(person));
}

TEST(Choices, AnglesMayBeInRadiansOrAnotherTurn) {
  const auto ellipse = [](double orientation) {
    return fmt::format(R"("shapes": [{{"type": "Ellipse", "center": [1, 2], "semiMajorAxis": 9,
                                       "semiMinorAxis": 5, "orientation": {}}}])",
                       orientation);
  };
  const Trial trial{writing_xml, ellipse(-30)};
  const auto in_radians = [&](std::string_view number) {
    return with(Trial::written(Format::xml, ellipse(-30)), R"(9102">-30)",
                fmt::format(R"(9101">{})", number));
  };
  EXPECT_TRUE(trial.passes_bytes(in_radians("-0.523599")));
  EXPECT_FALSE(trial.passes_bytes(in_radians("-0.52")));
  EXPECT_TRUE(trial.passes(ellipse(150)));
  EXPECT_FALSE(trial.passes(ellipse(30)));
}

TEST(Choices, APolkWriterMayAddACenterpointThatIsOne) {
  const std::string square =
      R"("shapes": [{"type": "Polygon", "vertices": [[1, 3], [1, 4], [2, 4], [2, 3]]}])";
  const Trial trial{{Format::json, Format::tlv_polk}, square};
  EXPECT_TRUE(trial.passes(square + R"(, "centerpoint": [1.5, 3.5])"));
  EXPECT_FALSE(trial.passes(square + R"(, "centerpoint": [3.5, 1.5])"));
}

TEST(Choices, AReaderOfCoordinatesMayPrintFewerDigitsOrReportTheFields) {
  // 2^-12 degrees on each side of (10, 20).
  const auto box = [](std::string_view south) {
    return fmt::format(R"("shapes": [{{"type": "Polygon", "vertices": [[{0}, 19.999755859375],
        [{0}, 20.000244140625], [10.000244140625, 20.000244140625],
        [10.000244140625, 19.999755859375]]}}])",
                       south);
  };
  const auto fields = [](int code) {
    return fmt::format(R"("lci": {{"form": "uncertainty", "latitude": 10, "longitude": 20,
        "altitude": 0, "latitudeCode": {}, "longitudeCode": 20, "altitudeCode": 0,
        "altitudeType": 0}})",
                       code);
  };
  const std::string point = R"("shapes": [{"type": "Point", "position": [10, 20]}])";
  const Trial trial{{Format::dhcp6, Format::json}, box("9.999755859375"), Topic::geodetic};
  EXPECT_TRUE(trial.passes(box("9.99975586")));
  EXPECT_FALSE(trial.passes(box("9.9997559")));
  EXPECT_TRUE(trial.passes(fields(20)));
  EXPECT_TRUE(trial.passes(point + ", " + fields(20)));
  EXPECT_FALSE(trial.passes(fields(21)));
  EXPECT_FALSE(trial.passes(point));
  EXPECT_FALSE(trial.passes(with(point, "10, 20", "20, 10") + ", " + fields(20)));
}

TEST(Choices, AReaderMayPickOneRenderingOfEachElement) {
  const Trial trial{{Format::tlv_rfc7035, Format::json},
                    R"("civic": [{"lang": "de", "A1": "Bayern", "A3": "München"},
                                 {"lang": "en", "A3": "Munich"}])"};
  EXPECT_TRUE(trial.passes(R"("civic": [{"lang": "de", "A1": "Bayern", "A3": "München"}])"));
  EXPECT_FALSE(trial.passes(R"("civic": [{"lang": "en", "A3": "Munich"}])"));
  EXPECT_FALSE(trial.passes(R"("civic": [{"lang": "en", "A1": "Bayern", "A3": "Munich"}])"));
}

TEST(Choices, NoVerdictRestsOnWhatAReferenceInherits) {
  const auto with_reference = [](std::string_view address) {
    return fmt::format(R"("civic": [{{"lang": "en", "A3": "Perth"}}], "relative": [{{"reference":
        {{"civic": [{{{}}}]}}, "offset": {{"type": "Point", "position": [1, 2]}}}}])",
                       address);
  };
  const Trial trial{{Format::tlv_rfc7035, Format::json},
                    with_reference(R"("lang": "en", "LMK": "Door")")};
  EXPECT_TRUE(trial.passes(with_reference(R"("LMK": "Door")")));
  EXPECT_TRUE(trial.passes(with_reference(R"("lang": "en", "A3": "Perth", "LMK": "Door")")));
  EXPECT_FALSE(trial.passes(with_reference(R"("lang": "de", "LMK": "Door")")));
  EXPECT_FALSE(trial.passes(with_reference(R"("lang": "en", "A3": "Perth")")));
}

/// The hint on the first difference, for a payload that stands for a circle of 100 m at
/// (60, 20.25). The circle reaches 0.000898 degrees north and 0.001792 degrees east.
std::string fault_of_box(Format format, std::string_view hex) {
  const Trial trial{{Format::json, format},
                    R"("shapes": [{"type": "Circle", "center": [60, 20.25], "radius": 100}])"};
  const Judgement judgement = trial.on_output(testing::bytes(hex));
  return judgement.outcome == Outcome::pass ? "pass" : judgement.differences.at(0).hint;
}

TEST(Boxes, HoldTheShapeAndAreAboutAsLargeAsItNeeds) {
  const auto with_codes = [](int latitude, int longitude) {
    return fault_of_box(Format::dhcp4,
                        fmt::format("9010 {:02x}78000000 {:02x}28800000 0000000000 41",
                                    latitude << 2, longitude << 2));
  };
  EXPECT_EQ(with_codes(18, 17), "pass");  // 2^-10 and 2^-9 degrees.
  EXPECT_EQ(with_codes(17, 17), "pass");
  EXPECT_EQ(with_codes(18, 18), "the box does not hold the shape");
  EXPECT_EQ(with_codes(18, 16), "the box is larger than the shape needs");
  EXPECT_EQ(with_codes(0, 0), "the uncertainty is dropped");
  EXPECT_TRUE(
      has(fault_of_box(Format::dhcp4, "7b10 4878000000 4428800000 0780000000 01"), "option 144"));
}

TEST(Boxes, ACellHoldsTheMiddleOrElseAllOfTheShape) {
  const auto cell = [](int latitude, int longitude, std::string_view east = "28800000") {
    return fault_of_box(Format::lldp,
                        fmt::format("fe150012bb0301 {:02x}78000000 {:02x}{} 0780000000 01",
                                    latitude << 2, longitude << 2, east));
  };
  EXPECT_EQ(cell(18, 17), "pass");
  EXPECT_EQ(cell(6, 10), "pass");  // 56 to 64 degrees north, and 20 to 20.5 east.
  EXPECT_EQ(cell(6, 9), "the cell is larger than the shape needs");
  EXPECT_EQ(cell(34, 34), "the cell is far smaller than the shape");
  EXPECT_EQ(cell(18, 17, "28900000"), "the cell does not hold the middle of the shape");
}

TEST(Choices, AFieldThatTheWireCannotHoldIsNotTakenForZero) {
  const Case& test = built_in_case("lldp/white-house:lldp:json");
  const auto outcome = [&](std::string_view altitude) {
    const auto keys = fmt::format(R"("lci": {{"form": "resolution", "latitude": 38.897647,
        "longitude": -77.0366, "altitude": {}, "latitudeCode": 18, "longitudeCode": 17,
        "altitudeCode": 17, "altitudeType": 1}})",
                                  altitude);
    return Judge().judge(test, {Answer::Kind::output, document_with(keys)}).outcome;
  };
  EXPECT_EQ(outcome("15"), Outcome::pass);
  EXPECT_EQ(outcome("1073741312"), Outcome::fail);
}

TEST(Choices, AResolutionMayBeReportedAsAPointInItsCell) {
  const Case& test = built_in_case("lldp/white-house:lldp:json");
  const auto outcome = [&](std::string_view position) {
    const auto keys = fmt::format(R"("shapes": [{{"type": "Point", "position": [{}]}}])", position);
    return Judge().judge(test, {Answer::Kind::output, document_with(keys)}).outcome;
  };
  EXPECT_EQ(outcome("38.897647, -77.0366, 15"), Outcome::pass);
  EXPECT_EQ(outcome("38.89, -77.0366, 15"), Outcome::fail);
  EXPECT_EQ(outcome("38.897647, -77.0366"), Outcome::fail);
}

// The generators' arithmetic and the judge's geometry share no code.
TEST(Boxes, EachPayloadOfTheMatrixPassesByItsMeaningAlone) {
  Judge judge;
  std::size_t judged = 0;
  for (const Case* each : built_in_suite().select()) {
    const Case& test = *each;
    if (!test.id.starts_with("matrix/") || test.conversion.from != Format::json) continue;
    if (test.encodings().empty() || test.features().has(Feature::relative)) continue;
    Vector bare = *test.vector;
    bare.encodings.clear();
    const Answer answer{Answer::Kind::output, std::string(test.encodings().front())};
    const Judgement judgement = judge.judge({&bare, test.conversion}, answer);
    EXPECT_EQ(judgement.outcome, Outcome::pass)
        << test.id << ": " << judgement.differences.at(0).hint;
    ++judged;
  }
  EXPECT_GT(judged, 3000U);
}

}  // namespace
}  // namespace pidflo::conformance
