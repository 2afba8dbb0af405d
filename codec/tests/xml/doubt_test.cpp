#include <fmt/format.h>

#include <algorithm>

#include "documents.hpp"
#include "text/syntax.hpp"

// Whatever bears on the place or its certainty is read, or the document is refused.

namespace pidflo::testing {
namespace {

using RuleIds = std::vector<std::string>;

const std::string confidence_67 =
    "<confidence xmlns='urn:ietf:params:xml:ns:geopriv:conf'>67</confidence>";
const std::string address_in_graz =
    "<ca:civicAddress><ca:country>AT</ca:country><ca:A3>Graz</ca:A3></ca:civicAddress>";

std::string circle_with(std::string_view more) {
  return fmt::format(
      "<gs:Circle srsName='urn:ogc:def:crs:EPSG::4326'><gml:pos>47 15</gml:pos>"
      "<gs:radius uom='urn:ogc:def:uom:EPSG::9001'>8</gs:radius>{}</gs:Circle>",
      more);
}

std::string with_before(std::string text, std::string_view mark, std::string_view more) {
  return text.insert(text.find(mark), more);
}

std::string offset_from(std::string_view reference) {
  return fmt::format(
      "<relative-location xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:relative'><reference>{}"
      "</reference><offset><gml:Point srsName='urn:ietf:params:geopriv:relative:2d'>"
      "<gml:pos>3 4</gml:pos></gml:Point></offset></relative-location>",
      reference);
}

TEST(Misplaced, AConfidenceIsReadFromGeoprivAndFromItsShape) {
  for (const std::string& text :
       {with_before(pidf(circle_with("")), "</gp:geopriv>", confidence_67),
        pidf(circle_with(confidence_67))}) {
    const auto result = read_xml(text);
    EXPECT_EQ(result.value.value().locations.at(0).baseline.confidence.value().percent, Number(67));
    ASSERT_EQ(rule_ids(result.findings), RuleIds{"xml-element-known"});
    EXPECT_EQ(result.findings[0].mend(), "move confidence into location-info");
    EXPECT_EQ(result.findings[0].spec(), "RFC 7459 §4.1");
  }
}

TEST(Misplaced, AnAddressIsReadFromGeoprivWithOrWithoutLocationInfo) {
  for (const std::string& text :
       {with_before(pidf(point("47 15")), "<gp:usage-rules", address_in_graz),
        presence("<tuple id='t'><status><gp:geopriv>" + address_in_graz +
                 "<gp:usage-rules/></gp:geopriv></status></tuple>")}) {
    const auto result = read_xml(text);
    EXPECT_EQ(result.value.value().locations.at(0).baseline.civic.at(0).country, "AT");
    EXPECT_EQ(rule_ids(result.findings), RuleIds{"xml-element-known"});
  }
}

TEST(Misplaced, GeoprivIsReadFromPresence) {
  const auto result = read_xml(presence(geopriv(point("47 15"))));
  EXPECT_EQ(first_point(result), (Position{47, 15}));
  EXPECT_EQ(rule_ids(result.findings), RuleIds{"geopriv-placement"});
}

TEST(Misplaced, NoPartOfThePlaceIsDroppedWhereverItStands) {
  const std::string document = pidf(circle_with("") + address_in_graz);
  const Document plain = read_xml(document).value.value();
  for (const std::string& part :
       {confidence_67, point("1 2"), std::string("<ca:FLR>3</ca:FLR>"), geopriv(point("1 2")),
        std::string("<gs:verticalAxis uom='urn:ogc:def:uom:EPSG::9001'>9</gs:verticalAxis>"),
        "<gp:unknown>" + point("1 2") + "</gp:unknown>", offset_from(point("1 2"))}) {
    for (const std::string_view mark : {"</gs:Circle>", "</ca:civicAddress>", "</gp:location-info>",
                                        "</gp:geopriv>", "</status>", "</tuple>", "</presence>"}) {
      EXPECT_NE(read_xml(with_before(document, mark, part)).value, plain)
          << part << " before " << mark;
    }
  }
}

TEST(Misplaced, WhatDoesNotBearOnThePlaceIsLeftOutWithItsOwnClause) {
  const auto result = read_xml(with_before(pidf(point("47 15")), "</status>", "<tuple id='u'/>"));
  EXPECT_EQ(first_point(result), (Position{47, 15}));
  ASSERT_EQ(result.findings.size(), 1U);
  EXPECT_EQ(result.findings[0].spec(), "RFC 3863 §4.1.1");
  EXPECT_EQ(result.findings[0].mend(), "move tuple into presence");
}

TEST(Misplaced, AnOriginThatCannotBeReadWholeIsRefusedWithOneError) {
  for (const std::string_view reference :
       {"<ca:civicAddress><ca:DOOR>North</ca:DOOR></ca:civicAddress>",
        "<ca:civicAddress><ca:BLD>7</ca:BLD><ca:DOOR>North</ca:DOOR></ca:civicAddress>",
        "<ca:civicAddress><ca:country>Austria</ca:country></ca:civicAddress>",
        "<ca:civicAddress>North door</ca:civicAddress>", "North door",
        "<gml:location><gml:Curve/></gml:location>"}) {
    const auto result = read_xml(pidf(address_in_graz + offset_from(reference)));
    EXPECT_FALSE(result.value) << reference;
    EXPECT_EQ(std::ranges::count(result.findings, Level::error,
                                 [](const Finding& each) { return each.rule->level; }),
              1)
        << reference;
  }
}

TEST(Misplaced, AMisspeltValueIsRead) {
  const auto result = read_xml(pidf("<ca:civicAddress><ca:flr>3</ca:flr></ca:civicAddress>"));
  EXPECT_EQ(result.value.value().locations.at(0).baseline.civic.at(0).fields.at(0),
            (CivicField{CaType::flr, {"3"}}));
  ASSERT_EQ(result.findings.size(), 1U);
  EXPECT_EQ(result.findings[0].mend(), "spell it FLR");
}

TEST(Contradiction, TwoConfidencesAreRefused) {
  EXPECT_FALSE(
      read_xml(pidf(circle_with("") + confidence_67 + with_before(confidence_67, "</", ".5")))
          .value);
}

TEST(Contradiction, NeverGrantsPermission) {
  const auto rule = [](std::string_view name, std::string_view value) {
    return fmt::format("<{0} xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy'>{1}</{0}>",
                       name, value);
  };
  const auto rules_of = [](const std::string& first, std::string_view between,
                           const std::string& second, std::string_view end) {
    const std::string rules =
        fmt::format("<gp:usage-rules>{}{}{}{}</gp:geopriv>", first, between, second, end);
    return read_xml(presence("<tuple id='t'><status><gp:geopriv><gp:location-info>" +
                             point("47 15") + "</gp:location-info>" + rules + "</status></tuple>"))
        .value.value()
        .locations.at(0)
        .usage_rules;
  };
  const std::string yes = rule("retransmission-allowed", "true");
  const std::string no = rule("retransmission-allowed", "0");
  constexpr std::string_view end = "</gp:usage-rules>";
  EXPECT_EQ(rules_of(yes, "", yes, end).retransmission_allowed, true);
  EXPECT_EQ(rules_of(yes, "", no, end).retransmission_allowed, false);
  EXPECT_EQ(rules_of(no, "", yes, end).retransmission_allowed, false);
  EXPECT_EQ(rules_of(yes, "</gp:usage-rules><gp:usage-rules>", no, end).retransmission_allowed,
            false);
  EXPECT_EQ(rules_of(yes, end, no, "").retransmission_allowed, false);
  EXPECT_EQ(rules_of(rule("retention-expiry", "2031-01-01T00:00:00Z"), "",
                     rule("retention-expiry", "2031-01-01T00:00:00+01:00"), end)
                .retention_expiry,
            "2031-01-01T00:00:00+01:00");
}

TEST(Language, IsInheritedFromTheNearestAncestorThatStatesOne) {
  const auto language = [](const std::string& text) {
    return read_xml(text).value.value().locations.at(0).baseline.civic.at(0).lang;
  };
  const std::string german = with_before(pidf(address_in_graz), " entity", " xml:lang='de'");
  EXPECT_EQ(language(german), "de");
  EXPECT_EQ(language(with_before(german, "><gp:location-info", " xml:lang='sl'")), "sl");
  EXPECT_EQ(language(with_before(german, "><ca:country", " xml:lang=''")), "");
  EXPECT_EQ(rule_ids(read_xml(with_before(pidf(address_in_graz + address_in_graz), " entity",
                                          " xml:lang='de_AT'"))
                         .findings),
            RuleIds{"language-tag"});
}

TEST(Pasted, CharactersInMarkupAreNamedOnceAndValuesAreKept) {
  const std::string document =
      pidf("<ca:civicAddress>\n<ca:A3>Bad\u00a0Ischl</ca:A3>\n</ca:civicAddress>");
  for (const auto& [text, line] :
       {std::pair("\u00a0" + document, 1),
        {with_before(document, "entity", "\u00a0"), 1},
        {with_before(with_before(document, "<ca:A3", "\u00a0\u00a0"), "</ca:civic", "\u00a0"),
         2}}) {
    const auto result = read_xml(text);
    EXPECT_EQ(result.value.value().locations.at(0).baseline.civic.at(0).fields.at(0).text.value,
              "Bad\u00a0Ischl");
    ASSERT_EQ(result.findings.size(), 1U);
    EXPECT_EQ(result.findings[0].origin.position, line);
    EXPECT_TRUE(result.findings[0].message.starts_with("a no-break space (U+00A0)"));
  }
  EXPECT_EQ(
      rule_ids(read_xml(with_before(document, ">\n<ca:A3", " xml:lang=\u201cde\u201d")).findings),
      RuleIds{"xml-pasted-character"});
  EXPECT_TRUE(refusal(pidf(point("47 \u221215"))).ends_with("holds a minus sign (U+2212)"));
}

TEST(Unlikely, ValuesDrawAWarningAndAreKept) {
  const auto ellipse = [](std::string_view unit, int angle) {
    return read_xml(pidf(fmt::format(
                        "<gs:Ellipse srsName='urn:ogc:def:crs:EPSG::4326'><gml:pos>47 15</gml:pos>"
                        "<gs:semiMajorAxis uom='urn:ogc:def:uom:EPSG::9001'>9</gs:semiMajorAxis>"
                        "<gs:semiMinorAxis uom='urn:ogc:def:uom:EPSG::9001'>4</gs:semiMinorAxis>"
                        "<gs:orientation "
                        "uom='urn:ogc:def:uom:EPSG::{}'>{}</gs:orientation></gs:Ellipse>",
                        unit, angle)))
        .findings;
  };
  EXPECT_EQ(rule_ids(ellipse("9102", -360)), RuleIds{});
  EXPECT_EQ(rule_ids(ellipse("9101", 6)), RuleIds{});
  EXPECT_EQ(ellipse("9102", 400).at(0).mend(), "give the angle in degrees from 0 to 360");
  EXPECT_TRUE(ellipse("9101", 40).at(0).mend().starts_with("that is 40 radians"));
  EXPECT_EQ(rule_ids(read_xml(pidf(point("0.0 -0"))).findings), RuleIds{"position-zero"});
  EXPECT_EQ(rule_ids(read_xml(pidf(point("0 15") + offset_from(point("47 0")))).findings),
            RuleIds{});
}

TEST(Uri, FollowsRfc2396AndRfc2732) {
  for (const std::string_view uri :
       {"sip:bob@[2001:db8::7]:5061;transport=tls", "https://[2001:db8::7]:8443/a?b[]=1#[c]",
        "http://a:b:c/", "tel:+1 555", "sip:[2001:db8::7]", "../plan.png", "a%2Fb"}) {
    EXPECT_TRUE(is_uri_reference(uri)) << uri;
  }
  for (const std::string_view uri :
       {"https://host/[a]", "https://[::1", "https://[::1]x/", "a%2", "a%zz", "a#b#c", "1a:b"}) {
    EXPECT_FALSE(is_uri_reference(uri)) << uri;
  }
}

}  // namespace
}  // namespace pidflo::testing
