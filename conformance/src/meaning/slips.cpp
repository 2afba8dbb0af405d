#include "meaning/slips.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "meaning/numbers.hpp"
#include "model/rules/implementation.hpp"
#include "model/rules/profile.hpp"
#include "text/hex_digits.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "tlv/rules.hpp"

namespace pidflo::meaning {
namespace {

constexpr const Rule* of_stand_in = &implementation_rules["fair-stand-in"];
constexpr const Rule* of_offset = &implementation_rules["locates-target"];
constexpr const Rule* of_advice = &implementation_rules["leaves-values-alone"];

/// In the order of `Slip`.
constexpr std::array<SlipWords, slip_count> slip_words = {{
    {"axes-swapped", "swaps {}",
     "the axes are swapped: latitude comes before longitude, and east before north",
     &implementation_rules["keeps-axis-order"]},
    {"sign", "gives {} the wrong sign", "the sign is wrong"},
    {"precision", "keeps only single precision of {}",
     "only about seven digits are right: keep numbers in binary64"},
    {"byte-order", "uses little-endian floats",
     "the four bytes are reversed: floats are big-endian, not little-endian (RFC 7035 §4.5)",
     &tlv_rules["tlv-byte-order"], Harm::wrong_place},
    {"precision", "rounds numbers twice, by way of a double",
     "one ulp off, by double rounding: convert the digits straight to binary32, as strtof does",
     &profile_rules["float-nearest"]},
    {"precision", "does not round numbers to the nearest binary32",
     "one ulp off: round once, to nearest with ties to even; double rounding and truncation miss",
     &profile_rules["float-nearest"]},
    {"radians-kept", "takes radians for degrees in {}",
     "this is the angle in radians; convert it to degrees"},
    {"degrees-as-radians", "takes degrees for radians in {}",
     "an angle in degrees was taken for radians"},
    {"precision", "cuts off the fraction of {}", "only the whole number is left"},
    {"precision", "loses digits of {}",
     "digits were lost: read them exactly, and print enough to identify the number"},
    {"unsigned", "takes a negative value of {} as unsigned",
     "this is the two's complement: extend the sign"},
    {"unscaled", "leaves out the fixed-point scale of {}",
     "the values differ by the 8 or 25 fraction bits of the wire (RFC 6225 §2.3, §2.4)"},
    {"doubled", "doubles {}", "this is twice the value"},
    {"halved", "halves {}", "this is half the value"},
    {"feet", "confuses feet and metres in {}", "the values differ by the length of a foot"},
    {"exchanged", "mixes up {} with another field",
     "this is the value of another field; check their order and their codes"},
    {"altitude-dropped", "drops the altitude", "the position has lost its third number", nullptr,
     Harm::lost_detail},
    {"altitude-invented", "invents an altitude", "the position has no third number"},
    {"ring-closed", "keeps the closing point of a ring",
     "the closing point was kept: only GML repeats the first vertex at the end"},
    {"ring-shortened", "drops vertices of a ring",
     "a vertex is missing: only GML has a closing point to drop"},
    {"ring-reversed", "reverses a ring", "the ring is reversed, and now runs clockwise"},
    {"only-a-point", "gives only a point for a shape", "the target may be anywhere in the shape",
     nullptr, Harm::lost_detail},
    {"escape-kept", "leaves an escape in {} undecoded, or escapes it twice",
     "the text still holds an entity, a character reference or a percent escape",
     &implementation_rules["accepts-escapes"]},
    {"escape-undone", "decodes text in {} that only looks like an escape",
     "the text was decoded once too often", &implementation_rules["accepts-escapes"]},
    {"beyond-ascii", "takes UTF-8 for Latin-1 in {}", "each byte has become a character"},
    {"white-space", "gets the white space of {} wrong",
     "XML's four white space characters collapse, and no others"},
    {"letter-case", "changes the case of letters in {}", "keep the text as it is"},
    {"text-as-number", "takes the text of {} for a number", "keep the text as it is"},
    {"cut-short", "cuts {} short", "only the start of the text is left"},
    {"beyond-ascii", "loses or garbles characters beyond ASCII in {}", "only the ASCII is intact"},
    {"zone-ignored", "ignores the time zone of {}", "the local time was taken for UTC"},
    {"zone-sign", "applies the time zone of {} with the wrong sign",
     "subtract the offset from the local time to get UTC"},
    {"other-location", "chooses another location than the one that rule 8 prefers",
     "take the first device with a location, else the first tuple, and a person only after those",
     &profile_rules["prefer-device"]},
    {"box-misplaced", "does not round {} to the nearest step of the wire",
     "a coordinate is not the nearest that the wire holds"},
    {"box-misplaced", "sends a wrong value for {}", "the coordinate is not that of the point"},
    {"box-misplaced", "sends a box that does not hold the shape, in {}",
     "the box does not hold the shape"},
    {"box-misplaced", "sends a cell that misses the middle of the shape, in {}",
     "the cell does not hold the middle of the shape"},
    {"box-size", "sends too large an uncertainty for {}", "the box is larger than the shape needs"},
    {"box-size", "sends too coarse a resolution for {}", "the cell is larger than the shape needs"},
    {"box-size", "sends too fine a resolution for {}", "the cell is far smaller than the shape"},
    {"box-size", "sends a resolution of 0 for {}", "a resolution of 0 marks no bit as valid"},
    {"box-size", "sends an uncertainty for a point", "a point has no known uncertainty"},
    {"box-size", "drops the uncertainty of {}", "the uncertainty is dropped"},
    {"only-option-123", "sends option 123 without option 144",
     "a server must be able to send option 144, which every client reads (RFC 6225 §2.2.3)",
     nullptr, Harm::lost_detail},
    {"not-one-location", "gives no location or several",
     "answer with the one that the product would act on", &profile_rules["prefer-device"]},
    {"offset-ignored", "ignores the offset", "this is the reference or the baseline", of_offset},
    {"x-for-north", "takes the x of an offset for north", "x points east, and y north", of_offset},
    {"orientation-ignored", "ignores the orientation of the axes",
     "the y axis points along the dynamic orientation", of_offset},
    {"orientation-reversed", "turns the axes the wrong way",
     "an orientation runs clockwise from north", of_offset},
    {"offset-reversed", "subtracts the offset", "the offset leads from the reference to the target",
     of_offset},
    {"equator-scale", "gives a degree of longitude the length that it has at the equator",
     "divide the metres east by the cosine of the latitude", of_offset},
    {"other-origin", "measures the offset from another point than the centroid of the reference",
     "this starts from the baseline, or from the first position of the reference", of_offset},
    {"part-left-out", "gives a region that leaves out part of the shape",
     "the target may be anywhere in the shape", of_stand_in},
    {"too-wide", "gives a region that is wider than the shape calls for",
     "a circle may have 1.5 times the radius of the shape about its centroid", of_stand_in,
     Harm::lost_detail},
    {"other-height", "puts the target at another height", "the altitude is not that of the shape"},
    {"elsewhere", "puts the target elsewhere", "this does not lie in the right shape"},
    {"location-dropped", "drops the Geolocation header and the location in the body",
     "pass both on"},
    {"header-dropped", "drops the Geolocation header",
     "without it, a recipient need not look for a location"},
    {"value-dropped", "drops a Geolocation value", "pass each value on, of each such header"},
    {"part-dropped", "drops the body part that holds the location",
     "the cid: URI is left, but no part with a location"},
    {"cid-dangles", "leaves a cid: URI that names no location",
     "the URI and the Content-ID of the part no longer agree"},
    {"uri-changed", "changes a location URI", "the location is not served at the new one"},
    {"values-reordered", "changes the order of the Geolocation values",
     "a recipient may act on the first"},
    {"added-first", "puts a location of its own before the caller's",
     "a value that is added goes last", &implementation_rules["adds-location-last"]},
    {"location-added", "adds a location to a request that has one",
     "a recipient cannot tell which is better", of_advice, Harm::form},
    {"parameter-dropped", "drops a parameter of a Geolocation value", "pass unknown parameters on",
     of_advice, Harm::lost_detail},
    {"ban-lifted", "lifts the caller's ban on routing by location (Geolocation-Routing)",
     "only yes may become no", &implementation_rules["keeps-routing-ban"], Harm::privacy},
    {"other-dialect", "gives a map the type codes of the other dialect", "",
     &tlv_rules["tlv-dialect"], Harm::wrong_place},
}};

constexpr double degrees_per_radian = 180 / std::numbers::pi;

bool is_close(double a, double b) { return std::abs(a - b) <= 1e-6 * std::abs(a); }

/// Whether `actual` is what is left of `expected` at as many decimals as it has itself.
bool has_fewer_digits(Number expected, Number actual) {
  const double error = std::abs(expected.binary64() - actual.binary64());
  if (actual.binary64() == 0) return error < 1e-3;
  const std::string text = actual.text();
  const std::size_t point = std::min(text.find('.'), text.size() - 1);
  const double last_place = std::pow(10, -static_cast<double>(text.size() - 1 - point));
  return text.size() < expected.text().size() &&
         error <= std::max(last_place, 1e-5 * std::abs(expected.binary64()));
}

bool is_power_of_two(double value) {
  return value >= 256 && is_close(std::exp2(std::round(std::log2(value))), value);
}

/// Whether one is the other's count of steps on the wire. A count may also have lost its sign.
bool is_unscaled(double expected, double actual) {
  const auto fits = [&](double scale, double range) {
    const double steps = expected * scale;
    return is_close(steps, actual) || is_close(expected, actual * scale) ||
           (steps < 0 && std::abs(steps + range - actual) < 1);
  };
  return expected != 0 && (fits(0x1p8, 0x1p30) || fits(0x1p25, 0x1p34));
}

Slips slips_of_number(Number expected, Number actual) {
  const double e = expected.binary64();
  const double a = actual.binary64();
  std::string reversed = network_bytes(actual);
  std::ranges::reverse(reversed);
  Slips slips;
  const auto add = [&](Slip slip, bool fits) { slips |= fits ? only(slip) : Slips(); };
  const bool is_next = ulps_between(expected.binary32(), actual.binary32()) == 1;
  const bool is_off_in_last_digits = std::abs(e - a) < 1e-14 * std::abs(e);
  add(Slip::binary32, expected.binary32() == actual.binary32() && !is_off_in_last_digits);
  add(Slip::sign,
      expected.binary32() == -actual.binary32() ||
          (e * a < 0 && std::abs(a) < std::abs(e) && has_fewer_digits(expected, Number(-a))));
  add(Slip::byte_order, a != 0 && network_bytes(expected) == reversed);
  add(Slip::double_rounding, is_next && Number(e).binary32() == actual.binary32());
  add(Slip::last_bit, is_next);
  add(Slip::radians_kept, is_close(e, a * degrees_per_radian));
  add(Slip::degrees_as_radians, is_close(e * degrees_per_radian, a));
  add(Slip::fraction_lost, a == std::trunc(e));
  add(Slip::digits_lost, has_fewer_digits(expected, actual) || is_off_in_last_digits);
  add(Slip::unsigned_value, e < 0 && a > 0 && is_power_of_two(a - e));
  add(Slip::unscaled, is_unscaled(e, a));
  add(Slip::doubled, is_close(2 * e, a));
  add(Slip::halved, is_close(e, 2 * a));
  add(Slip::feet, is_close(e * 0.3048, a) || is_close(e, a * 0.3048));
  return slips;
}

template <class Test>
std::string without(std::string_view text, Test is_left_out) {
  std::string kept(text);
  std::erase_if(kept, is_left_out);
  return kept;
}

bool is_beyond_ascii(char c) { return (c & 0x80) != 0; }

std::string as_latin1(std::string_view bytes) {
  std::string text;
  for (const unsigned char byte : bytes) {
    if (byte >= 0x80) text += static_cast<char>(0xc0 | byte >> 6);
    text += static_cast<char>(byte >= 0x80 ? 0x80 | (byte & 0x3f) : byte);
  }
  return text;
}

std::size_t count_escapes(std::string_view text) {
  std::size_t count = 0;
  for (const std::string_view start : {"&#", "amp;", "&lt;", "&gt;", "&quot;", "&apos;", "%"}) {
    for (auto at = text.find(start); at < text.size(); at = text.find(start, at + 1)) {
      count += start != "%" || hex_byte(text.substr(at + 1, 2)) ? 1 : 0;
    }
  }
  return count;
}

Slips slips_of_time(std::string_view expected, double instant, double actual) {
  const std::size_t zone = expected.find_first_of("+-", expected.find('T'));
  const auto local = parse_date_time(expected.substr(0, zone));
  if (!local || *local == instant) return {};
  if (std::abs(actual - *local) < 1) return only(Slip::zone_ignored);
  return std::abs(actual - (2 * *local - instant)) < 1 ? only(Slip::zone_sign) : Slips();
}

}  // namespace

const SlipWords* words_for(Slips slips) {
  for (std::size_t i = 0; i < slip_count; ++i) {
    if (slips.test(i)) return &slip_words.at(i);
  }
  return nullptr;
}

Slips slips_between(std::span<const Number> expected, std::span<const Number> actual,
                    const NumberMatch& match) {
  if (expected.size() != actual.size()) return {};
  Slips common = Slips().set();
  for (std::size_t i = 0; i < expected.size(); ++i) {
    if (!match(expected[i], actual[i])) common &= slips_of_number(expected[i], actual[i]);
  }
  const bool is_swapped = expected.size() > 1 && !match(expected[0], actual[0]) &&
                          match(expected[0], actual[1]) && match(expected[1], actual[0]);
  return is_swapped ? common | only(Slip::axes_swapped) : common;
}

Slips slips_between(std::string_view expected, std::string_view actual) {
  if (const auto wanted = parse_date_time(expected), found = parse_date_time(actual);
      wanted && found) {
    return slips_of_time(expected, *wanted, *found);
  }
  Slips slips;
  const auto add = [&](Slip slip, bool fits) { slips |= fits ? only(slip) : Slips(); };
  const auto is_garbled = [](char c) { return is_beyond_ascii(c) || c == '?' || is_blank(c); };
  const auto number = Number::parse(expected);
  const auto other = Number::parse(actual);
  add(Slip::escape_kept, count_escapes(actual) > count_escapes(expected));
  add(Slip::escape_undone, count_escapes(actual) < count_escapes(expected));
  add(Slip::latin1, collapse(as_latin1(expected)) == actual);
  add(Slip::beyond_ascii, std::ranges::any_of(expected, is_beyond_ascii) &&
                              without(expected, is_garbled) == without(actual, is_garbled));
  add(Slip::white_space, without(expected, is_blank) == without(actual, is_blank));
  add(Slip::letter_case, equal_ignoring_case(expected, actual));
  add(Slip::as_number, number && number == other);
  // An altitude in floors is text in the model.
  add(Slip::unscaled, number && other && is_unscaled(number->binary64(), other->binary64()));
  add(Slip::cut_short, expected.starts_with(actual));
  return slips;
}

}  // namespace pidflo::meaning
