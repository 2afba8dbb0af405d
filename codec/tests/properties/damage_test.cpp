#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>

#include "properties/conversions.hpp"
#include "properties/tlv_layout.hpp"
#include "text/strings.hpp"

// A sound stream from the model, with one fault. No round trip gives the reader such input.

namespace pidflo::properties {
namespace {

/// Changes a stream that ends with a reference, its shape, and a map of a type and a URL.
using Edit = std::function<void(Tlvs& stream, Tlvs::iterator reference)>;

struct Damage {
  std::string_view name;
  std::string_view rule;
  Edit apply;
  Edit meaning = {};  ///< Makes the sound stream that says the same. Without one, it is refused.
};

Edit with_reference(const Tlvs& content) {
  return [=](Tlvs&, Tlvs::iterator reference) { reference->nested = content; };
}

Edit with_offset(const Tlv& shape) {
  return [=](Tlvs&, Tlvs::iterator reference) { reference[1] = shape; };
}

Edit starting_with(const Tlvs& start) {
  return [=](Tlvs& stream, Tlvs::iterator) {
    stream.insert(stream.begin(), start.begin(), start.end());
  };
}

Edit ending_with(const Tlvs& end) {
  return [=](Tlvs& stream, Tlvs::iterator) { stream.insert(stream.end(), end.begin(), end.end()); };
}

Tlv point() { return {113, "", {1, 2}}; }

std::vector<Damage> damages_of_order() {
  std::vector<Damage> all{
      {"no reference", "relative-reference",
       [](Tlvs& s, auto reference) { s.erase(s.begin(), reference + 1); }},
      {"no offset", "relative-one-shape",
       [](Tlvs& s, auto reference) { s.erase(reference + 1, s.end()); }},
      {"a map without an offset", "relative-one-shape",
       [](Tlvs& s, auto reference) { s.erase(reference + 1); }},
      {"two references", "relative-one-shape",
       [](Tlvs& s, auto reference) { s.insert(reference, Tlv(*reference)); }},
      {"two offsets", "relative-one-shape",
       [](Tlvs& s, auto reference) { s.insert(reference + 2 + choose(3), point()); }},
      {"a CAtype before the offset", "tlv-order",
       [](Tlvs& s, auto reference) { s.insert(reference + 1, {40, "urn:e a b"}); }},
      {"a map before any reference", "tlv-order", starting_with({{127, "https://example.com/a"}})},
      {"112 for 111", "tlv-reference-code", [](Tlvs&, auto reference) { reference->type = 112; }},
      {"a reference in a reference", "tlv-reference-content", with_reference({point(), {111}})},
      {"a map in a reference", "tlv-reference-content",
       with_reference({point(), {126, "image/png"}})},
      {"two URLs", "tlv-once", ending_with({{127, "https://example.com/b"}})},
      {"two media types", "tlv-once", ending_with({{126, "image/gif"}})},
      {"two numbers for one map value", "tlv-once", ending_with({{130, "", {1}}, {130, "", {2}}})},
      {"an offset after its map", "tlv-order",
       [](Tlvs& s, auto reference) { std::swap(reference[1], s.back()); }, ending_with({})},
      {"a late part of the baseline", "tlv-baseline-first",
       [](Tlvs& s, auto) { s = {{0, "sr"}, {1, "a"}, {111}, point(), {128, "Cyrl"}, {3, "b"}}; },
       [](Tlvs& s, auto) { s = {{0, "sr"}, {1, "a"}, {128, "Cyrl"}, {3, "b"}, {111}, point()}; }},
      {"no URL", "map-url-present", [](Tlvs& s, auto) { s.pop_back(); },
       [](Tlvs& s, auto) { s.resize(s.size() - 2); }},
      {"no media type", "map-media-type", [](Tlvs& s, auto) { s.erase(s.end() - 2); },
       [](Tlvs& s, auto) { s.end()[-2].text = "application/octet-stream"; }},
  };
  for (const int type : {123, 124, 125}) {
    const Tlv motion{type, "", {1}};
    all.push_back({"a motion twice in the baseline", "tlv-once", starting_with({motion, motion})});
    all.push_back(
        {"a motion twice in a reference", "tlv-once", with_reference({motion, point(), motion})});
  }
  return all;
}

std::vector<Damage> damages_of_numbers() {
  std::vector<Damage> all{
      {"a value that overruns the reference", "tlv-complete",
       [](Tlvs&, auto reference) {
         const std::string value = reference->value();
         *reference = {111, value.substr(0, value.size() - 1)};
       }},
      {"half a header in the reference", "tlv-complete",
       [](Tlvs&, auto reference) { reference->text = "\x1b"; }},
      {"a reference beyond a pole", "latitude-range", with_reference({{113, "", {90.00001F, 0}}})},
      {"a negative radius", "length-not-negative", with_offset({115, "", {1, 2, -3}})},
      {"a ring that is closed twice", "tlv-polygon-open",
       with_offset({119, "", {0, 0, 1, 0, 0, 1, 0, 0, 0, 0}}),
       with_offset({119, "", {0, 0, 1, 0, 0, 1}})},
      {"a closed prism", "tlv-polygon-open",
       with_offset({121, "", {3, 0, 0, 2, 1, 0, 2, 0, 1, 2, 0, 0, 2}}),
       with_offset({121, "", {3, 0, 0, 2, 1, 0, 2, 0, 1, 2}})},
  };
  using Limits = std::numeric_limits<float>;
  for (const float bad : {Limits::infinity(), -Limits::infinity(), Limits::quiet_NaN()}) {
    all.push_back({"no number in the offset", "number-finite", [=](Tlvs&, auto reference) {
                     std::vector<float>& numbers = reference[1].numbers;
                     numbers.at(choose(std::ssize(numbers))) = bad;
                   }});
    all.push_back({"no number in a heading", "number-finite",
                   with_reference({point(), {125, "", {1, bad}}})});
    all.push_back({"no number in the map", "number-finite", ending_with({{130, "", {bad}}})});
  }
  return all;
}

std::vector<Damage> damages_of_addresses() {
  std::vector<Damage> all{
      {"two values for one element", "civic-once",
       with_reference({{27, "3"}, {28, "a"}, {27, "4"}})},
      {"two values in one language", "civic-once",
       with_reference({{0, "de"}, {27, "3"}, {0, "DE"}, {27, "4"}})},
  };
  for (const char* bad : {"a\xc3", "\xc0\xaf", "\xed\xa0\x80", "\xf4\x90\x80\x80"}) {
    all.push_back({"a value that is no UTF-8", "text-utf8", with_reference({{27, bad}})});
  }
  const auto recovered = [&](std::string_view rule, Tlvs given, Tlvs meant) {
    for (Tlvs* address : {&given, &meant})
      address->insert(address->begin(), {{0, "ru"}, {128, "Latn"}});
    all.push_back({rule, rule, with_reference(given), with_reference(meant)});
  };
  const Tlv floor{27, "3"};
  recovered("civic-once", {floor, floor}, {floor});
  recovered("civic-empty", {{1, ""}, floor}, {floor});
  recovered("civic-empty", {floor, {40, "urn:e gate "}}, {floor});
  recovered("text-white-space", {{27, " 3  a "}}, {{27, "3 a"}});
  recovered("text-white-space", {{40, "urn:e gate  3  a"}}, {{40, "urn:e gate 3 a"}});
  recovered("language-tag", {{0, "en_US"}, floor}, {{0, "I-Default"}, floor});
  recovered("catype-script", {{128, "cYRL"}, floor}, {{128, "Cyrl"}, floor});
  recovered("catype-script", {{128, "Cyril"}, floor}, {floor});
  recovered("catype-script", {{0, "i-default"}, {128, "cyrl"}, floor},
            {{0, "und"}, {128, "Cyrl"}, floor});
  recovered("catype-order", {{28, "a"}, floor}, {floor, {28, "a"}});
  recovered("catype-grouped", {{1, "a"}, {0, "de"}, {1, "b"}, {0, "ru"}, floor},
            {{1, "a"}, floor, {0, "de"}, {1, "b"}});
  for (const char* bad : {"urn:e gate", "urn:e 1a b", " a b"})
    recovered("catype-extension", {floor, {40, bad}}, {floor});
  return all;
}

using Damaged = FormatTest;
INSTANTIATE_TEST_SUITE_P(Properties, Damaged,
                         ::testing::Values(Format::tlv_rfc7035, Format::tlv_draft05),
                         FormatTest::label);

Document any_document_that_ends_with_a_map() {
  Document document = any_relative_document();
  RelativeLocation& last = document.locations[0].relative.back();
  last.map = {"https://example.com/a", "image/png"};
  last.unknown_tlvs.clear();
  return document;
}

std::string edited_stream(const Document& document, Format dialect, const Edit& edit) {
  Tlvs stream = lay_out(document.locations[0], dialect, lossless);
  edit(stream, stream.end() - 4);
  return to_bytes(stream);
}

TEST_P(Damaged, IsFaultedAndThenRefusedOrReadAsItWasMeant) {
  for (const auto& damages : {damages_of_order(), damages_of_numbers(), damages_of_addresses()}) {
    for (const Damage& damage : damages) {
      const auto is_noticed = [&](const Document& document) {
        const std::string bytes = edited_stream(document, format(), damage.apply);
        const auto [back, findings] = codec().read(format(), bytes);
        require(reports(findings, damage.rule) && back.has_value() == bool{damage.meaning},
                fmt::format("{} is {}:{}", to_hex(bytes), back ? "read" : "refused",
                            listing(findings)));
        if (!back) return;
        require_same_location(
            *back, read_back(format(), edited_stream(document, format(), damage.meaning)));
      };
      expect_for_all(any_document_that_ends_with_a_map, is_noticed, damage.name);
    }
  }
}

TEST_P(Damaged, IsRefusedIfCutWithinATlv) {
  expect_for_all(carried_documents(), [](const Document& document) {
    Tlvs stream = lay_out(document.locations[0], format(), lossless);
    stream.resize(1 + choose(std::ssize(stream)));
    const std::string bytes = to_bytes(stream);
    const std::size_t length = stream.back().value().size();
    for (const std::size_t missing : {std::size_t{1}, length + 1}) {
      const auto [back, findings] = codec().read(format(), bytes.substr(0, bytes.size() - missing));
      require(!back && reports(findings, "tlv-complete"), "the cut goes unnoticed");
      require(findings.back().origin.position == bytes.size() - length - 2,
              "another byte is blamed");
    }
  });
}

/// For each type of RFC 7035 §4.9 to §4.11, how many numbers it may hold.
std::map<int, std::set<int>> number_counts(Format dialect) {
  const int map = dialect == Format::tlv_draft05 ? 128 : 129;
  std::map<int, std::set<int>> counts{
      {113, {2}},       {114, {3}},     {115, {3}},          {116, {4}}, {117, {5}},
      {118, {7}},       {122, {6}},     {123, {1, 2}},       {124, {1}}, {125, {1, 2}},
      {map, {1, 2, 3}}, {map + 1, {1}}, {map + 2, {1, 2, 3}}};
  for (int points = 3; points <= 31; ++points) {
    counts[119].insert(2 * points);
    counts[120].insert(3 * points);
    counts[121].insert(1 + 3 * points);
  }
  return counts;
}

/// With a TLV of this type and length where it belongs.
std::string stream_with(int type, int length) {
  Tlv numbers;
  for (int i = 1; i <= 64; ++i) numbers.numbers.push_back(static_cast<float>(i));
  const Tlv tlv{type, numbers.value().substr(0, length)};
  const Tlv reference{.type = 111, .nested = {point()}};
  if (type <= 122) return to_bytes({reference, tlv});
  if (type <= 125) return to_bytes({tlv, reference, point()});
  return to_bytes({reference, point(), {126, "image/png"}, {127, "https://example.com/a"}, tlv});
}

TEST_P(Damaged, IsRefusedIfALengthDoesNotSuitItsType) {
  for (const auto& [type, counts] : number_counts(format())) {
    for (int length = 0; length <= 255; length += length == 56 ? 184 : 1) {
      const auto [back, findings] = codec().read(format(), stream_with(type, length));
      ASSERT_EQ(back.has_value(), length % 4 == 0 && counts.contains(length / 4))
          << "type " << type << " with " << length << " bytes" << listing(findings);
    }
  }
}

TEST_P(Damaged, IsRefusedIfItsMapFitsOnlyTheOtherDialect) {
  const Format other = format() == Format::tlv_draft05 ? Format::tlv_rfc7035 : Format::tlv_draft05;
  expect_for_all(any_document_that_ends_with_a_map, [=](Document document) {
    Map& map = *document.locations[0].relative.back().map;
    (one_in(2) ? map.offset : map.scale).assign(2 + choose(2), any_number(1, 9000));
    const auto [back, findings] =
        codec().read(format(), to_bytes(lay_out(document.locations[0], other, lossless)));
    require(!back && reports(findings, "tlv-dialect"),
            "the dialect goes unnoticed:" + listing(findings));
  });
}

}  // namespace
}  // namespace pidflo::properties
