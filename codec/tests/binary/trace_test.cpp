#include "binary/helpers.hpp"
#include "reader.hpp"
#include "text/strings.hpp"

namespace pidflo::binary_test {
namespace {

Trace trace_of(Format format, std::string_view input) {
  Trace trace;
  Findings findings;
  Reader().read(format, input, findings, &trace);
  return trace;
}

bool covers_each_byte_once(Format format, std::string_view input) {
  std::size_t next = 0;
  for (const TraceEntry& entry : trace_of(format, input)) {
    if (entry.offset != next || entry.length == 0) return false;
    next += entry.length;
  }
  return next == input.size();
}

TEST(BinaryTrace, CoversEveryByteOfGoodAndDamagedInput) {
  const std::vector<std::pair<Format, std::string>> samples = {
      {Format::tlv_rfc7035,
       "0102494c 7c04 3f800000" + door + point + map_url + "8204 42e20000 c80100"},
      {Format::tlv_draft05, "6f0a" + point + point + map_url + "8008 00000000 4580c000"},
      {Format::dhcp4, "350105 00 6306 025553 0303 41 9010" + sydney + "6302 4243 ff 00"},
      {Format::dhcp6, "00240003 005553 003f0010" + sydney + "00240007 025553 0102494c"},
      {Format::lldp, "06020078 fe0b 0012bb0302 03 025553 0000 fe15 0012bb0301" + white_house +
                         "fe06 0012bb0303 39 0000 00"},
  };
  for (const auto& [format, hex] : samples) {
    const std::string whole = bytes(hex);
    for (std::size_t i = 0; i < whole.size(); ++i) {
      EXPECT_TRUE(covers_each_byte_once(format, whole.substr(0, i + 1))) << hex << " up to " << i;
      for (const char byte : bytes("00 01 03 63 6f 70 71 7b 7f 80 83 ff")) {
        std::string damaged = whole;
        damaged[i] = byte;
        EXPECT_TRUE(covers_each_byte_once(format, damaged)) << to_hex(damaged);
      }
    }
  }
}

TEST(BinaryTrace, NamesEachField) {
  std::vector<std::string> lines;
  for (const TraceEntry& entry :
       trace_of(Format::tlv_rfc7035, bytes(door + "730c 42c80000 428c0000 4129999a"))) {
    lines.push_back(std::string(entry.depth, ' ') + entry.label + ": " + entry.meaning);
  }
  EXPECT_EQ(lines, (std::vector<std::string>{"111 reference: 6 bytes", " 21 LMK: 4 bytes",
                                             "  text: \"Door\"", "115 circle: 12 bytes",
                                             " x: 100 m", " y: 70 m", " radius: 10.6 m"}));
}

}  // namespace
}  // namespace pidflo::binary_test
