#include <fmt/format.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <set>

#include "../kit/buffer.hpp"
#include "../kit/framings.hpp"
#include "formats.hpp"
#include "pidflo/fuzz.h"
#include "support/support.hpp"

namespace pidflo::fuzz {
namespace {

void expect_same_framing(const Framing& copy, const Framing& original) {
  const auto fields = [](const Framing& each) {
    const Framing::CivicFrame civic = each.civic.value_or(Framing::CivicFrame{});
    return std::tuple(each.type_bits, each.length_bits, each.values,
                      std::vector(each.types.begin(), each.types.end()), civic.type, civic.prefix,
                      civic.has_own_length, each.splits_long_values, each.after_zero != nullptr);
  };
  ASSERT_EQ(fields(copy), fields(original));
  if (copy.after_zero != nullptr) expect_same_framing(*copy.after_zero, *original.after_zero);
}

std::string mutated_in_c(pidflo_fuzz_input input, std::string_view bytes, unsigned seed) {
  std::vector<std::uint8_t> data(1 << 16);
  const std::size_t size = copy_out(bytes, data.data(), data.size());
  return std::string(
      as_text(data.data(), pidflo_fuzz_mutate(input, data.data(), size, data.size(), seed)));
}

TEST(Kit, HasTheFramingOfEachDescriptor) {
  for (const Format format : all_formats()) {
    SCOPED_TRACE(name(format));
    if (is_binary(format))
      expect_same_framing(kit::framing_of(format), descriptor_of(format).framing);
  }
}

TEST(Kit, NumbersTheFormatsAsTheCodecDoes) {
  const std::vector<int> in_c = {
      PIDFLO_FUZZ_XML,      PIDFLO_FUZZ_JSON,  PIDFLO_FUZZ_TLV_RFC7035, PIDFLO_FUZZ_TLV_DRAFT05,
      PIDFLO_FUZZ_TLV_POLK, PIDFLO_FUZZ_DHCP4, PIDFLO_FUZZ_DHCP6,       PIDFLO_FUZZ_LLDP};
  std::vector<int> in_codec;
  for (const Format format : all_formats()) in_codec.push_back(static_cast<int>(format));
  EXPECT_EQ(in_c, in_codec);
}

TEST(Kit, EditsOnlyTheDocumentOfASipMessageAndItsLength) {
  const std::string start = "INVITE sip:a@example.com SIP/2.0\r\nContent-Length: ";
  const std::string part = "\r\n\r\n--b\r\nContent-Type: application/pidf+xml\r\n\r\n";
  const std::string end = "\r\n--b--\r\n";
  const std::string message = start + "0" + part + "<a><pos>1 2</pos></a>" + end;
  std::set<std::string> results;
  for (unsigned seed = 0; seed < 100; ++seed) {
    const std::string result = mutated_in_c(PIDFLO_FUZZ_SIP_MESSAGE, message, seed);
    const std::size_t body_size = result.size() - result.find("--b");
    EXPECT_TRUE(result.starts_with(fmt::format("{}{}{}", start, body_size, part))) << result;
    EXPECT_TRUE(result.ends_with(end)) << result;
    results.insert(result);
  }
  EXPECT_GT(results.size(), 50U);
}

TEST(Kit, EditsThePayloadOfABinaryMessageAsItWouldAlone) {
  struct Sample {
    pidflo_fuzz_input whole;
    pidflo_fuzz_input bare;
    std::string before, payload, after;
  };
  using testing::bytes;
  for (const auto& [whole, bare, before, payload, after] :
       {Sample{PIDFLO_FUZZ_DHCP4_MESSAGE, PIDFLO_FUZZ_DHCP4,
               std::string(236, '\0') + bytes("63825363"), bytes("6306 024445 030155"), "\xff"},
        Sample{PIDFLO_FUZZ_DHCP6_MESSAGE, PIDFLO_FUZZ_DHCP6, bytes("07000001"),
               bytes("00240006 024445 030155"), ""},
        Sample{PIDFLO_FUZZ_LLDP_FRAME, PIDFLO_FUZZ_LLDP,
               std::string(12, '\1') + bytes("88cc 02020761 04020762 06020078"),
               bytes("fe0c 0012bb0302 06 024445 030155"), bytes("0000")}}) {
    const std::string message = fmt::format("{}{}{}", before, payload, after);
    for (unsigned seed = 0; seed < 50; ++seed) {
      EXPECT_EQ(mutated_in_c(whole, message, seed),
                fmt::format("{}{}{}", before, mutated_in_c(bare, payload, seed), after));
    }
  }
}

TEST(Kit, TakesAnyBytesAndKeepsWithinTheBuffer) {
  for (const pidflo_fuzz_input input : {PIDFLO_FUZZ_SIP_MESSAGE, PIDFLO_FUZZ_DHCP4_MESSAGE,
                                        PIDFLO_FUZZ_DHCP6_MESSAGE, PIDFLO_FUZZ_LLDP_FRAME}) {
    for (unsigned size = 0; size < 40; ++size) {
      std::vector<std::uint8_t> data(size, size % 2 == 0 ? 0 : 0xff);
      std::vector<std::uint8_t> out(size);
      EXPECT_LE(pidflo_fuzz_cross_over(input, data.data(), size, data.data(), size, out.data(),
                                       size, size),
                size);
      EXPECT_LE(pidflo_fuzz_mutate(input, data.data(), size, size, size), size);
    }
  }
}

TEST(CorpusExport, WritesAFewSeedsAloneAndInMessages) {
  const testing::ScratchDir scratch;
  const std::filesystem::path folder = scratch.path() / "corpus";
  const testing::ProgramRun run = testing::run_program(
      {testing::program_path("pidflo-conform"), "export", "--corpus", folder, "--profile",
       "dhcp4-geodetic-reader,lldp-civic-reader", "--tier", "core"});
  ASSERT_EQ(run.exit_code, 0) << run.err;
  EXPECT_NE(testing::read_file(folder / "lldp-frame.dict").find(R"("\x00\x12\xbb\x03\x02")"),
            std::string::npos);

  // The headers are as long as RFC 2131 §3 and IEEE 802.1AB §8.2 make them.
  for (const auto& [format, message, header] :
       {std::tuple(Format::dhcp4, "dhcp4-message", 240), {Format::lldp, "lldp-frame", 14}}) {
    int seeds = 0;
    for (const auto& file : std::filesystem::directory_iterator(folder / name(format))) {
      const auto bare = Codec().read(format, testing::read_file(file)).value;
      const std::string whole = testing::read_file(folder / message / file.path().filename());
      ASSERT_TRUE(bare) << file;
      EXPECT_EQ(Codec().read(format, whole.substr(header)).value, bare) << file;
      ++seeds;
    }
    EXPECT_GT(seeds, 3);
    EXPECT_LT(seeds, 100);
  }
}

}  // namespace
}  // namespace pidflo::fuzz
