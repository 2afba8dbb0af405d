#include <algorithm>
#include <cmath>

#include "properties/conversions.hpp"
#include "properties/edges.hpp"
#include "properties/respelling.hpp"

namespace pidflo::properties {
namespace {

Document by_way_of(Format format, const Document& document,
                   const WriteOptions& options = lossless) {
  return read_back(format, written(format, document, options));
}

using EveryFormat = FormatTest;
INSTANTIATE_TEST_SUITE_P(Properties, EveryFormat, ::testing::ValuesIn(all_formats()),
                         FormatTest::label);

TEST_P(EveryFormat, ReadsWhatItWrote) {
  expect_for_all(carried_documents(), [](const Document& document) {
    const Document back = by_way_of(format(), document);
    if (is_binary(format()) && format() != Format::tlv_polk) {
      require_same_location(back, document);
    } else {
      require_equal(back, document);
    }
  });
}

/// Often with more than a given format can carry.
Document any_demanding_document() {
  return any_document(part([] {
    Features features = carried_by(all_formats()[choose(std::ssize(all_formats()))]);
    features.baseline_shape |= one_in(3);
    if (features.baseline_shape) features.relative &= one_in(2);
    return features;
  }));
}

TEST_P(EveryFormat, WritesTheSameAgain) {
  Codec codec;
  expect_for_all(any_demanding_document, [&](const Document& document) {
    const auto first = codec.write(format(), document).value;
    assume(first.has_value());
    require(written(format(), read_back(format(), *first), {}) == *first, "the output changes");
  });
}

TEST_P(EveryFormat, SaysWhatItLeavesOutOrRefuses) {
  Codec codec;
  expect_for_all(any_demanding_document, [&](const Document& document) {
    const auto output = codec.write(format(), document);
    require(output.value || reports(output.findings, "format-cannot-carry"),
            "the refusal has another reason");
    if (!output.value || reports(output.findings, "loss-")) return;
    auto back = codec.read(format(), *output.value);
    // An option carries a NAD83 height; it is the reader that leaves it out of the shape.
    if (reports(back.findings, "lci-altitude-unused")) return;
    // These two describe the option that was sent, and a writer may have to supply them.
    Location& location = back.value.value().locations.at(0);
    location.lci = document.locations[0].lci;
    if (!document.locations[0].what) location.what.reset();
    require_same_location(*back.value, document);
  });
}

TEST(Properties, RoundingMovesAnOffsetByHalfAUnitInTheLastPlaceAtMost) {
  const auto any_offset = [] {
    const RelativeLocation relative{.reference = {.shapes = {Point{}}},
                                    .offset = Point{any_position(Frame::relative, false)}};
    return Document{.locations = {{.relative = {relative}}}};
  };
  const auto east = [](const Document& document) {
    return std::get<Point>(document.locations.at(0).relative.at(0).offset)
        .position.first.binary64();
  };
  expect_for_all(any_offset, [&](const Document& document) {
    const double exact = east(document);
    const double half_unit = exact == 0 ? 0 : std::ldexp(1.0, std::ilogb(exact) - 24);
    require(std::abs(east(by_way_of(Format::tlv_rfc7035, document)) - exact) <= half_unit,
            "the rounding is not to the nearest");
  });
}

TEST(Properties, XmlAndJsonGiveEachOtherBack) {
  expect_for_all([] { return any_document(carried_by(Format::xml)); },
                 [](const Document& document) {
                   const std::string xml = written(Format::xml, document);
                   const Document back = by_way_of(Format::json, read_back(Format::xml, xml));
                   require(written(Format::xml, back) == xml, "the XML changes");
                 });
}

TEST(Properties, XmlMeansTheSameHoweverItIsSpelt) {
  expect_for_all([] { return any_document(carried_by(Format::xml)); },
                 [](const Document& document) {
                   const std::string xml = written(Format::xml, document);
                   const auto plain = codec().read(Format::xml, xml);
                   const auto respelt = codec().read(Format::xml, any_respelling(xml));
                   require(respelt.value && std::ranges::equal(respelt.findings, plain.findings, {},
                                                               &Finding::rule, &Finding::rule),
                           "the findings change:" + listing(respelt.findings));
                   require_equal(*respelt.value, document);
                 });
}

TEST(Properties, RespeltXmlAndJsonKeepWhatIsAtTheLimitsOfAStream) {
  expect_at_every_edge([](const Document& document) {
    require_equal(by_way_of(Format::json, document), document);
    const auto [xml, losses] = codec().write(Format::xml, document);
    require(xml.has_value(), "it is refused:" + listing(losses));
    const Document back = read_back(Format::xml, any_respelling(*xml));
    if (!reports(losses, "loss-")) require_same_location(back, document);
  });
}

TEST(Properties, PolkTypesOfOneByteMeanTheSame) {
  expect_for_all([] { return any_document(carried_by(Format::tlv_polk)); },
                 [](const Document& document) {
                   require_equal(by_way_of(Format::tlv_polk, document, {.polk_narrow_types = true}),
                                 document);
                 });
}

using BinaryFormat = FormatTest;
INSTANTIATE_TEST_SUITE_P(Properties, BinaryFormat,
                         ::testing::Values(Format::tlv_rfc7035, Format::tlv_draft05,
                                           Format::tlv_polk, Format::dhcp4, Format::dhcp6,
                                           Format::lldp),
                         FormatTest::label);

TEST_P(BinaryFormat, AndXmlGiveEachOtherBack) {
  Features shared = carried_by(format());
  shared.datum = shared.what = shared.elin = false;
  shared.polk_fields = shared.rfc7035_unknown_tlvs = false;
  const auto any_shared_document = [=] { return any_document(shared); };
  expect_for_all(any_shared_document, [](const Document& document) {
    const std::string bytes = written(format(), by_way_of(Format::xml, document));
    Document binary = read_back(format(), bytes);
    binary.locations.at(0).what.reset();
    require_same_location(binary, document);
    const Document xml = by_way_of(Format::xml, binary);
    require_same_location(xml, binary);
    require(written(format(), xml) == bytes, "the bytes change");
  });
}

}  // namespace
}  // namespace pidflo::properties
