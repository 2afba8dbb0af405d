#include <fmt/format.h>

#include "json/json.hpp"
#include "properties/conversions.hpp"
#include "text/strings.hpp"

// People paste from any point in a header. Detection then gives the right place or none.

namespace pidflo::properties {
namespace {

/// One payload: an address, or else a shape.
Generator single_values(Format format, bool is_shape) {
  Features features = carried_by(format);
  features.elin = features.lci = false;
  return [=] {
    return is_shape && features.what
               ? Document{.locations = {{.baseline = {.shapes = {any_shape(Frame::geodetic)}}}}}
               : any_document(features);
  };
}

/// The offsets at which a field of the header starts, and then the value.
std::vector<std::size_t> cuts_in(Format format, bool is_shape) {
  if (format == Format::dhcp4) return {0, 1, 2};
  // After half a length, the rest can be a valid TLV stream whose language is the country.
  if (format == Format::dhcp6) return {0, 1, 2, 4};
  if (format != Format::lldp) return {0};
  return is_shape ? std::vector<std::size_t>{0, 1, 2, 5, 6, 7}
                  : std::vector<std::size_t>{0, 1, 2, 5, 6, 7, 8};
}

using Detected = FormatTest;
INSTANTIATE_TEST_SUITE_P(Properties, Detected, ::testing::ValuesIn(all_formats()),
                         FormatTest::label);

TEST_P(Detected, IsTheRightPlaceOrARefusalWhereverTheHeaderIsCut) {
  Codec codec;
  int values = 0;
  int values_read = 0;
  std::string refused;
  for (const bool is_shape : {false, true}) {
    expect_for_all(single_values(format(), is_shape), [&](const Document& document) {
      const auto whole = codec.write(format(), document, lossless).value;
      // A split option has headers inside its value.
      assume(whole && (format() != Format::dhcp4 || whole->size() <= 257));
      const Document expected = read_back(format(), *whole);
      const std::vector<std::size_t> cuts = cuts_in(format(), is_shape);
      for (const std::size_t cut : cuts) {
        const std::string_view input = std::string_view(*whole).substr(cut);
        const auto detected = codec.detect(input).value;
        const auto read = detected ? codec.read(*detected, input).value : std::nullopt;
        require(!read || read == expected,
                fmt::format("{} is read as {}", to_hex(input), read ? json::write(*read) : ""));
        if (!read && cut == cuts.back()) refused = to_hex(input);
        values += cut == cuts.back() ? 1 : 0;
        values_read += cut == cuts.back() && read ? 1 : 0;
      }
    });
  }
  // A refusal is safe, but should not be the rule.
  EXPECT_GT(values_read, format() == Format::tlv_polk ? values / 2 : values * 9 / 10)
      << "such as " << refused;
}

using ValueOnly = FormatTest;
INSTANTIATE_TEST_SUITE_P(Properties, ValueOnly,
                         ::testing::Values(Format::dhcp4, Format::dhcp6, Format::lldp),
                         FormatTest::label);

TEST_P(ValueOnly, MeansWhatTheWholeOptionMeans) {
  Codec codec;
  for (const bool is_shape : {false, true}) {
    expect_for_all(single_values(format(), is_shape), [&](const Document& document) {
      const auto whole = codec.write(format(), document).value;
      assume(whole.has_value());
      const auto read =
          codec.read(format(), written(format(), document, {.value_only = true})).value;
      require(read == read_back(format(), *whole), "the value alone means something else");
    });
  }
}

}  // namespace
}  // namespace pidflo::properties
