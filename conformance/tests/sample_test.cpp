#include <fmt/format.h>

#include "fixtures.hpp"

namespace pidflo::conformance {
namespace {

/// A product that sends what was keyed in.
class Sample : public ::testing::Test {
 protected:
  void key_in(std::string_view format) {
    ASSERT_EQ(conform({"export", "--sample", std::string(format), folder()}).exit_code, 0);
    Codec codec;
    for (const auto& entry : std::filesystem::directory_iterator(scratch.path() / "expected")) {
      const Format sent_as = *format_by_name(format);
      const Document location = *codec.read(Format::json, testing::read_file(entry.path())).value;
      const std::string sent = *codec.write(sent_as, location).value;
      scratch.write(entry.path().stem().string() + ".txt",
                    is_binary(sent_as) ? to_hex(sent, " ") : sent);
      ++count;
    }
  }
  std::string folder() const { return scratch.path().string(); }
  std::string saved(std::string_view name) const {
    return testing::read_file(scratch.path() / name);
  }

  testing::ScratchDir scratch;
  int count = 0;
};

TEST_F(Sample, IsAboutTwentyLocationsAndEarnsNothing) {
  key_in("lldp");
  EXPECT_NEAR(count, 20, 2);
  EXPECT_TRUE(
      has(saved("README.txt"), "01\n    the country: AU\n    the civic element A3: Sydney\n"));
  const testing::ProgramRun run =
      conform({"judge", "--report", folder() + "/report.json", folder()});
  EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
  EXPECT_TRUE(has(run.out, fmt::format("A sample, and not a certificate: {0} of {0} loc", count)));
  EXPECT_TRUE(has(saved("report.json"), R"("sample": true)"));
  EXPECT_TRUE(has(saved("report.json"), R"("earned": {})"));
}

TEST_F(Sample, AFaultInAMessageHasItsCauseAndARerunCommand) {
  key_in("xml");
  const std::string wrong = with(saved("02.txt"), "North Sydney", "North");
  scratch.write("02.txt", fmt::format("INVITE sip:1@example.com SIP/2.0\r\nContent-Type: "
                                      "application/pidf+xml\r\nContent-Length: {}\r\n\r\n{}",
                                      wrong.size(), wrong));
  scratch.write("03.txt", "Unsupported: no field for the street");
  const testing::ProgramRun run = conform({"judge", folder()});
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_TRUE(has(run.out, fmt::format("{} of {} locations", count - 2, count)));
  EXPECT_TRUE(has(run.out, "Writing xml: cuts the civic element A3 short"));
  EXPECT_TRUE(has(run.out, "judge --filter matrix/plain/words/xml:json:xml " + folder()));
  EXPECT_EQ(conform({"judge", "--filter", "matrix/plain/words/xml:json:xml", folder()}).exit_code,
            1);
}

TEST_F(Sample, AProductMayStateALanguageOfItsOwn) {
  key_in("dhcp6");
  // Option 36 with what 2, AU, the language en and A3.
  scratch.write("01.txt", "0024 000f 02 4155 0002656e 0306" + to_hex("Sydney"));
  EXPECT_EQ(conform({"judge", folder()}).exit_code, 0);
  scratch.write("01.txt", "0024 000f 02 4155 0002656e 0306" + to_hex("Sidney"));
  EXPECT_EQ(conform({"judge", folder()}).exit_code, 1);
}

TEST_F(Sample, SoMayOneThatSendsXml) {
  key_in("xml");
  scratch.write("01.txt~", "");
  scratch.write("01.txt",
                with(saved("01.txt"), "<ca:civicAddress", "<ca:civicAddress xml:lang='en'"));
  const testing::ProgramRun run = conform({"judge", folder()});
  EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
}

TEST_F(Sample, NoFileIsMissedOrPassedOver) {
  key_in("dhcp4");
  const auto complaint = [&] { return conform({"judge", folder()}).err; };
  const std::filesystem::path again = scratch.write("2.pcap", "");
  EXPECT_TRUE(has(complaint(), "both answer location 2"));
  std::filesystem::rename(again, scratch.path() / "99.pcap");
  EXPECT_TRUE(has(complaint(), "99.pcap has a number"));
  for (const char* name : {"99.pcap", "02.txt", "05.txt"})
    std::filesystem::remove(scratch.path() / name);
  EXPECT_TRUE(has(complaint(), "has no file for 02 and 05"));
  EXPECT_TRUE(has(conform({"judge", folder() + "/expected"}).err, "has no sample.json"));
  scratch.write("sample.json", with(saved("sample.json"), R"("product": "")", R"("product": 7)"));
  EXPECT_TRUE(has(complaint(), "product"));
}

}  // namespace
}  // namespace pidflo::conformance
