#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "mutators/mutate.hpp"
#include "mutators/tree.hpp"
#include "mutators/values.hpp"
#include "support/support.hpp"

namespace pidflo::fuzz {
namespace {

using testing::bytes;

const std::string door_and_offset = bytes("6f06 1504446f6f72 7108 42c80000 428c0000");

constexpr std::string_view small_circle =
    R"(<gs:Circle xmlns:gs="http://www.opengis.net/pidflo/1.0" srsName="urn:ogc:def:crs:EPSG::4326">)"
    R"(<pos xmlns="http://www.opengis.net/gml">1 2</pos><!-- a <b> -->)"
    R"(<gs:radius uom="urn:ogc:def:uom:EPSG::9001">3</gs:radius></gs:Circle>)";

/// The share of 300 mutations that are read without a finding under this rule.
double share_without(std::string_view rule, Format format, std::string_view input) {
  Codec codec;
  Random random(1);
  std::set<std::string> distinct;
  int count = 0;
  for (int i = 0; i < 300; ++i) {
    const std::string mutated = *distinct.insert(mutate_structure(format, input, random)).first;
    count += testing::find_rule(codec.read(format, mutated).findings, rule) == nullptr ? 1 : 0;
  }
  EXPECT_GT(distinct.size(), 150U);
  return count / 300.0;
}

TEST(Mutators, PrintWhatTheyParsed) {
  const std::vector<std::pair<Format, std::string>> inputs = {
      {Format::tlv_rfc7035, door_and_offset + bytes("7f05 61")},
      {Format::tlv_polk, bytes("0065 02 2b31 0066 02 2d32")},
      {Format::dhcp4, bytes("6306 025553 030141")},
      {Format::dhcp6, bytes("0024 0006 025553 030141")},
      {Format::lldp, bytes("ff05 0012bb0303") + std::string(256, '1')},
      {Format::xml, std::string(small_circle)},
      {Format::json, R"({"a\"":[1,{"b":null},"]"],"c":{}})"}};
  for (const auto& [format, input] : inputs) {
    EXPECT_EQ(print_tree(parse_tree(format, input)), input) << name(format);
  }
}

TEST(Mutators, MendEveryEnclosingLength) {
  Node root = parse_tree(Format::lldp, bytes("fe0e 0012bb0302 08 025553 6f03 150141"));
  sites_of(root).back().node().value = "AB";
  EXPECT_EQ(print_tree(root), bytes("fe0f 0012bb0302 09 025553 6f04 15024142"));
}

TEST(Mutators, AbridgeByWholeFrames) {
  std::string option = bytes("0024 012f 025553");
  for (int i = 0; i < 100; ++i) option += bytes("030141");
  Random random(1);
  EXPECT_EQ(abridge(Format::dhcp6, option, 10, random), bytes("0024 0009 025553 030141 030141"));
  EXPECT_EQ(abridge(Format::dhcp6, option, option.size(), random), option);
}

TEST(Mutators, SplitALongDhcp4Option) {
  Node root = parse_tree(Format::dhcp4, bytes("0c01 61"));
  root.children.at(0).value.assign(256, 'a');
  EXPECT_EQ(print_tree(root), bytes("0cff") + std::string(255, 'a') + bytes("0c01 61"));
}

TEST(Mutators, JoinThePiecesOfALongDhcp4Option) {
  const std::string name = bytes("17ff") + std::string(255, 'a');
  const std::string value = bytes("025553") + name + bytes("030141");
  const std::string option =
      bytes("63ff") + value.substr(0, 255) + bytes("6308") + value.substr(255);
  Node root = parse_tree(Format::dhcp4, option);
  EXPECT_EQ(print_tree(root), option);
  ASSERT_EQ(root.children.size(), 1U);
  ASSERT_EQ(root.children[0].children.size(), 2U);
  EXPECT_EQ(root.children[0].children[1].value, "A");
}

TEST(Mutators, GrowAnAddressInLanguagesAndInLength) {
  Codec codec;
  Random random(1);
  const auto best_of = [&](const std::string& input, auto measure) {
    std::size_t best = 0;
    for (int i = 0; i < 5000; ++i) {
      const std::string mutant = mutate_structure(Format::dhcp6, input, random);
      const auto document = codec.read(Format::dhcp6, mutant).value;
      if (document) best = std::max(best, measure(document->locations[0].baseline.civic));
    }
    return best;
  };
  EXPECT_GE(best_of(bytes("0024 000a 025553 0002656e 030141"),
                    [](const auto& addresses) { return addresses.size(); }),
            10U);
  EXPECT_GE(best_of(bytes("0024 00cd 025553 17c8") + std::string(200, 'a'),
                    [](const auto& addresses) {
                      return addresses.empty() ? 0 : addresses[0].fields.size();
                    }),
            3U);
}

TEST(Mutators, FillAFrameToItsLimit) {
  Random random(1);
  std::set<std::size_t> sizes;
  for (int i = 0; i < 3000; ++i) {
    sizes.insert(
        mutate_structure(Format::dhcp4, bytes("6309 025553 010141 030141"), random).size());
  }
  // One piece short of full, one that is full, and a second piece with one byte.
  for (const std::size_t size : {2 + 254, 2 + 255, 2 + 255 + 2 + 1})
    EXPECT_TRUE(sizes.contains(size));
}

TEST(Mutators, FollowAFramingThatNoFormatHas) {
  static constexpr Framing framing{.type_bits = 12, .length_bits = 12};
  Node root = parse_binary_tree(framing, bytes("abc001 61 123000"));
  ASSERT_EQ(root.children.size(), 2U);
  root.children[1].value.assign(0x101, 'b');
  EXPECT_EQ(print_tree(root), bytes("abc001 61 123101") + std::string(0x101, 'b'));
  EXPECT_TRUE(parse_binary_tree({}, "no frames").children.empty());
}

TEST(Mutators, MostlyKeepTheSyntax) {
  EXPECT_GT(share_without("tlv-complete", Format::tlv_rfc7035, door_and_offset), 0.7);
  EXPECT_GT(share_without("xml-well-formed", Format::xml, small_circle), 0.7);
  EXPECT_GT(share_without("json-syntax", Format::json, R"({"locations":[{"what":1,"id":"a"}]})"),
            0.7);
}

TEST(Mutators, GraftIntoANestedTlv) {
  Random random(1);
  std::set<std::string> results;
  for (int i = 0; i < 50; ++i) {
    results.insert(graft(Format::tlv_rfc7035, door_and_offset, bytes("6f03 1b0132"), random));
  }
  EXPECT_TRUE(results.contains(bytes("6f09 1504446f6f72 1b0132 7108 42c80000 428c0000")));
}

TEST(Mutators, TakeAnyBytes) {
  Random random(1);
  for (const Format format : all_formats()) {
    std::string input;
    std::set<std::string> distinct;
    for (int i = 0; i < 300; ++i) {
      disturb_bytes(input, random);
      input = graft(format, mutate_structure(format, input, random), small_circle, random);
      input.resize(std::min<std::size_t>(input.size(), 300));
      distinct.insert(input);
    }
    EXPECT_GT(distinct.size(), 100U) << name(format);
  }
}

TEST(Mutators, ShrinkToWhatMatters) {
  std::string smallest;
  shrink(Format::tlv_rfc7035, door_and_offset, [&](const std::string& input) {
    Node root = parse_tree(Format::tlv_rfc7035, input);
    const bool has_landmark = std::ranges::any_of(sites_of(root), [](Site site) {
      return site.node().label == "\x15" && site.parent->kind == Kind::tlv;
    });
    if (has_landmark) smallest = input;
    return has_landmark;
  });
  EXPECT_EQ(smallest, bytes("6f06 1504446f6f72"));
}

}  // namespace
}  // namespace pidflo::fuzz
