#include <fmt/format.h>

#include "properties/conversions.hpp"
#include "properties/tlv_layout.hpp"

// The limits of the formats that carry a stream of CAtypes, and of Polk's TLVs.

namespace pidflo::properties {
namespace {

std::string big_endian(std::size_t value) {
  return {static_cast<char>(value >> 8), static_cast<char>(value)};
}

/// RFC 4776 §3.1.
std::string civic_payload(const Location& location) {
  return static_cast<char>(location.what.value()) + location.baseline.civic.at(0).country +
         to_bytes(lay_out(location, Format::tlv_rfc7035, lossless));
}

/// Nothing if the payload is too long for the format.
std::optional<std::string> framed(Format format, const std::string& payload) {
  if (format == Format::dhcp6) {  // RFC 4776 §3.2
    if (payload.size() > 0xffff) return std::nullopt;
    return big_endian(36) + big_endian(payload.size()) + payload;
  }
  if (format == Format::lldp) {
    if (payload.size() > 255) return std::nullopt;
    const std::string value =
        std::string("\0\x12\xbb\3\2", 5) + static_cast<char>(payload.size()) + payload;
    return big_endian(127 << 9 | value.size()) + value;
  }
  Tlvs options;  // RFC 3396 §6
  for (std::size_t at = 0; at < payload.size(); at += 255)
    options.push_back({99, payload.substr(at, 255)});
  return to_bytes(options);
}

/// Adds extensions to an address until its payload has `size` bytes.
Document any_civic_document_of(std::size_t size) {
  Document document = any_document({.country = true, .what = true});
  Location& location = document.locations[0];
  if (one_in(2))
    location.relative = {{{.civic = {{.fields = {{CaType::lmk, {"Door"}}}}}}, Point{}}};
  auto& extensions = location.baseline.civic[0].extensions;
  for (std::size_t room = size - civic_payload(location).size(); room > 0;) {
    const std::size_t tlv_size = room > 250 ? 200 : room;
    const std::string name = fmt::format("n{:03}", extensions.size());
    extensions.push_back(
        {"urn:e", name, {std::string(tlv_size - 2 - std::string_view("urn:e n000 ").size(), 'x')}});
    room -= tlv_size;
  }
  return document;
}

using Framed = FormatTest;
INSTANTIATE_TEST_SUITE_P(Properties, Framed,
                         ::testing::Values(Format::dhcp4, Format::dhcp6, Format::lldp),
                         FormatTest::label);

TEST_P(Framed, IsAsTheModelSaysUpToItsLimitAndRefusedBeyond) {
  std::vector<std::size_t> sizes{249, 250, 255,
                                 256, 510, 511};  // At 250, LLDP needs its ninth bit.
  if (format() == Format::dhcp6) sizes.insert(sizes.end(), {65'535, 65'536});
  for (const std::size_t size : sizes) {
    const auto follows_model = [=](const Document& document) {
      const std::string payload = civic_payload(document.locations[0]);
      require(payload.size() == size, "the generator misses the size");
      const auto expected = framed(format(), payload);
      const auto [bytes, findings] = codec().write(format(), document);
      require(bytes.has_value() == expected.has_value(),
              "the limit is elsewhere:" + listing(findings));
      if (!expected) return;
      require_bytes(*bytes, *expected, name(format()));
      require_same_location(read_back(format(), *expected), document);
    };
    expect_for_all([=] { return any_civic_document_of(size); }, follows_model,
                   fmt::format("{} bytes", size));
  }
}

TEST_P(Framed, KeepsTheLanguageOfALoneCountry) {
  const auto any_country = [] {
    return Document{
        .locations = {
            {.baseline = {.civic = {{.lang = any_language(), .country = "CH"}}}, .what = 2}}};
  };
  expect_for_all(any_country, [](const Document& document) {
    require_equal(read_back(format(), written(format(), document)), document);
  });
}

TEST_P(Framed, RefusesAReferenceInAnotherCountry) {
  const Place austria{.civic = {{.country = "AT", .fields = {{CaType::lmk, {"Door"}}}}}};
  const Location location{.baseline = {.civic = {{.country = "CH"}}},
                          .relative = {{austria, Point{}}}};
  EXPECT_FALSE(codec().write(format(), {.locations = {location}}).value);
}

void expect_polk_to_carry(bool carries, const std::function<Place()>& make) {
  const auto any_with_place = [=] { return Document{.locations = {{.baseline = make()}}}; };
  const auto is_kept_or_refused = [=](const Document& document) {
    const auto [bytes, findings] =
        codec().write(Format::tlv_polk, document, {.polk_narrow_types = one_in(2)});
    require(bytes.has_value() == carries, "the limit is elsewhere:" + listing(findings));
    if (bytes) require_equal(read_back(Format::tlv_polk, *bytes), document);
  };
  expect_for_all(any_with_place, is_kept_or_refused, carries ? "within the limit" : "beyond it");
}

TEST(Properties, PolkCarriesValuesOfUpTo255Bytes) {
  for (const std::size_t size : {255, 256}) {
    expect_polk_to_carry(size == 255, [=] {
      return Place{.civic = {{.fields = {{CaType::nam, {any_token_of(size)}}}}}};
    });
    // A radius has neither a sign nor an exponent.
    expect_polk_to_carry(size == 255, [=] {
      const Number radius = Number::parse(fmt::format("1e{}", size - 1)).value();
      return Place{.shapes = {Circle{any_position(Frame::geodetic, false), radius}}};
    });
  }
}

TEST(Properties, PolkCountsPointsBeyondADigitAndAByte) {
  for (const int count : {10, 256}) {
    expect_polk_to_carry(true, [=] {
      return Place{.shapes = {Polygon{any_ring(Frame::geodetic, one_in(2), count)}}};
    });
  }
}

}  // namespace
}  // namespace pidflo::properties
