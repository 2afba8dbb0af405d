#include <fmt/format.h>

#include "adapter/protocol.hpp"
#include "carrier/container.hpp"
#include "faulty_adapter.hpp"
#include "io/errors.hpp"
#include "io/wording.hpp"
#include "suite/request.hpp"

namespace pidflo::conformance {
namespace {

using Edits = std::vector<std::pair<std::string_view, std::string_view>>;

/// Makes each edit wherever it fits, and corrects the length.
std::string relayed_with(std::string_view input, const Edits& edits) {
  std::string request(SipInput::split(input).request);
  const auto body_size = [&] { return request.size() - request.find("\r\n\r\n") - 4; };
  const std::string old_length = fmt::format(": {}\r\n", body_size());
  for (const auto& [from, to] : edits) {
    for (std::size_t at = 0; (at = request.find(from, at)) < request.size(); at += to.size())
      request.replace(at, from.size(), to);
  }
  return with(request, old_length, fmt::format(": {}\r\n", body_size()));
}

/// The ids of the symptoms.
std::string verdict_on_relay(std::string_view vector, const Edits& edits) {
  const Case& test = built_in_case(case_id(fmt::format("sip/{}", vector), relaying));
  Judge judge;
  const CaseResult result = result_of(
      test, {Answer::Kind::output, relayed_with(test.input(), edits)}, judge, latest_edition);
  std::set<std::string> ids;
  for (const Symptom& symptom : symptoms_of(result)) ids.insert(symptom.id());
  return joined(ids, " ");
}

constexpr std::string_view geolocation = "Geolocation: <cid:target@example.com>\r\n";
constexpr std::string_view routing_name = "Geolocation-Routing";
constexpr std::string_view own_value =
    "Geolocation: <https://lis.example.net/1>;loc-src=example.net\r\nGeolocation-Routing";

TEST(Relay, MayRewriteWhateverKeepsTheLocation) {
  for (const Edits& edits : std::vector<Edits>{
           {{"target@example.com", "7@sbc.example.net"}, {"boundary1", "unique-boundary-1"}},
           {{"Call-ID: ", "Call-ID: b2b-"}, {"urn:service:test.sos", "sip:psap@example.net"}},
           {{"Routing: yes", "Routing: no"}},
           {{"Geolocation-Routing: yes\r\n", ""}},
           {{routing_name, own_value}},
           {{"><", ">\n<"}, {"gml:", "g:"}, {"xmlns:gml", "xmlns:g"}, {"48.25", "48.250000"}}}) {
    EXPECT_EQ(verdict_on_relay("plain/point", edits), "") << edits.front().second;
  }
  EXPECT_EQ(verdict_on_relay("geodetic/cid/escape", {{"%40", "@"}}), "");
  EXPECT_EQ(verdict_on_relay("geodetic/parameter/unknown", {{";x-flag", ""}}), "");
  EXPECT_EQ(verdict_on_relay("geodetic/routing/no", {{"Geolocation-Routing: no\r\n", ""}}), "");
  EXPECT_EQ(verdict_on_relay("geodetic/several/two-headers", {{"@example.com", "@sbc.example"}}),
            "");
}

TEST(Relay, EachWayToLoseTheLocationHasItsOwnSymptom) {
  const std::string_view point = "plain/point";
  const std::string_view two = "geodetic/several/two-headers";
  const std::string added_first = "Geolocation: <https://lis.example.net/1>\r\nGeolocation: <cid";
  EXPECT_EQ(verdict_on_relay(point, {{geolocation, ""}}), "header-dropped");
  EXPECT_EQ(verdict_on_relay(point, {{"ID: <target", "ID: <other"}}), "cid-dangles");
  EXPECT_EQ(verdict_on_relay(point, {{"geopriv", "x"}, {"location-info", "y"}}), "part-dropped");
  EXPECT_EQ(verdict_on_relay(point, {{"Geolocation: <cid", added_first}}), "added-first");
  EXPECT_EQ(verdict_on_relay(point, {{"48.25 16.5", "16.5 48.25"}}), "axes-swapped");
  EXPECT_EQ(verdict_on_relay(point, {{"pidf+xml", "xml"}}), "breaks/mime-media-type");
  EXPECT_EQ(verdict_on_relay(point, {{"--boundary1--", ""}}), "breaks/mime-boundary");
  EXPECT_EQ(verdict_on_relay(two, {{geolocation, ""}}), "value-dropped");
  EXPECT_EQ(
      verdict_on_relay(
          two, {{"cid:target", "cid:x"}, {"cid:other", "cid:target"}, {"cid:x", "cid:other"}}),
      "values-reordered");
  EXPECT_EQ(verdict_on_relay(two, {{"85.25", "170.5"}}), "doubled");
  EXPECT_EQ(verdict_on_relay("geodetic/reference/query", {{"%2F", "/"}}), "uri-changed");
  EXPECT_EQ(verdict_on_relay("geodetic/routing/no", {{"Routing: no", "Routing: yes"}}),
            "ban-lifted");
  EXPECT_EQ(verdict_on_relay("usage-rules", {{">true<", ">false<"}}), "dropped/retransmission");
}

TEST(Relay, WhatIsOnlyAdvisedFailsOnlyAShouldCase) {
  EXPECT_EQ(verdict_on_relay("civic/parameter/unknown/advice", {{";x-flag", ""}}),
            "parameter-dropped");
  EXPECT_EQ(verdict_on_relay("civic/parameter/unknown/advice", {{routing_name, own_value}}),
            "location-added");
  const Edits allows = {{"Content-Type: multi", "Geolocation-Routing: yes\r\nContent-Type: multi"}};
  EXPECT_EQ(verdict_on_relay("civic/routing/absent", allows), "");
  EXPECT_EQ(verdict_on_relay("civic/routing/absent/advice", allows), "ban-lifted");
}

TEST(Relay, OfAFaultyRequestOnlyAWrongPlaceFails) {
  const std::string_view vector = "geodetic/invalid/not-closed";
  EXPECT_EQ(verdict_on_relay(vector, {{geolocation, ""}}), "");
  EXPECT_EQ(verdict_on_relay(vector, {{"48.25", "-48.25"}}), "sign");
}

TEST(Conveyance, AReaderThatTripsOverOneCarriageIsToldWhich) {
  const Fault refuses = [](std::string_view input, const Answer&) -> std::optional<Answer> {
    if (!has(input, "boundary=\"")) return std::nullopt;
    return Answer{Answer::Kind::rejected, "no parts"};
  };
  const Assessment assessment =
      assess_fault({sip_medium, Format::json}, refuses, {.filters = {"sip/civic/boundary/"}});
  ASSERT_EQ(assessment.causes.size(), 1U);
  EXPECT_EQ(assessment.causes.front().id(), "read-sip/given/boundary");
  EXPECT_EQ(assessment.causes.front().heading(), "Reading sip: refuses a boundary in quotes");
}

TEST(Conveyance, ADocumentIsFoundInARequestHoweverItIsWritten) {
  for (const Case* test :
       built_in_suite().select({.filters = {"matrix/circle/written/*:xml:json"}})) {
    const std::string request = fmt::format(
        "INVITE sip:a@example.com SIP/2.0\r\nContent-Type: application/pidf+xml\r\n"
        "Content-Length: {}\r\n\r\n{}",
        test->input().size(), test->input());
    EXPECT_EQ(Conveyance::of(request, {}).documents.size(), 1U) << test->id;
  }
}

TEST(Conveyance, CoreOfEachProfileIsSmallAndHasEveryShape) {
  for (const auto& [profile, demands] : built_in_suite().profiles()) {
    if (profile.starts_with("sip-")) {
      EXPECT_LE(demands.must_cases.front(), 150U) << profile;
    }
  }
  using enum Feature;
  const Features shapes = {point, circle, sphere, ellipse, ellipsoid, arc_band, polygon, prism};
  for (const std::string& profile :
       built_in_suite().select_profiles({{"sip-geodetic-*", "sip-relative-*"}})) {
    Features found;
    for (const Case* test : built_in_suite().select({.profiles = {profile}, .tiers = {Tier::core}}))
      found = found | test->features();
    EXPECT_EQ(found & shapes, shapes) << profile;
  }
}

TEST(Conveyance, CheckFindsTheDocumentOfEachValidRequestAsItWasSent) {
  std::set<const Vector*> seen;
  for (const Case* test : built_in_suite().select({.profiles = {"sip-*-relay"}})) {
    if (test->vector->expect != Expect::accept || !seen.insert(test->vector).second) continue;
    const std::string input = test->input();
    const std::string_view request = SipInput::split(input).request;
    std::vector<std::string> found;
    carrier::scan_file(request, {}, [&](carrier::Payload payload) {
      if (payload.format) found.push_back(std::move(payload.bytes));
      return true;
    });
    EXPECT_EQ(found, Conveyance::of(request, {}).documents) << test->id;
  }
}

TEST(Conveyance, AnAdapterWithoutItsProductEndsTheRunAndFailsNoCase) {
  EXPECT_EQ(error_from<Unavailable>([] { read_answer(R"({"id":"1","unavailable":"busy"})", "1"); }),
            "busy");
  // The key was unknown to earlier releases, and so could stand beside an answer.
  EXPECT_EQ(read_answer(R"({"id":"1","rejected":"no","unavailable":"x"})", "1").text, "no");
  int asked = 0;
  const Fault tires = [&](std::string_view, const Answer&) -> std::optional<Answer> {
    if (++asked > 2) throw Unavailable("the product is busy");
    return std::nullopt;
  };
  const Assessment assessment = assess_fault(routing, tires, {.filters = {"sip/civic/cid/"}});
  EXPECT_EQ(assessment.run.results.size(), 2U);
  EXPECT_TRUE(assessment.causes.empty());
  EXPECT_EQ(assessment.objections.front(), "the run was given up: the product is busy");
}

}  // namespace
}  // namespace pidflo::conformance
