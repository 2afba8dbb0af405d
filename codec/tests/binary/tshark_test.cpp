#include <fmt/format.h>

#include <sstream>

#include "binary/helpers.hpp"

namespace pidflo::binary_test {
namespace {

/// A big-endian pcap file of one DHCPACK with these options.
std::string capture_of(const std::string& options) {
  const std::string message =
      "02010600" + std::string(std::size_t{2} * 232, '0') + "63825363350105" + options + "ff";
  const std::size_t udp = 8 + message.size() / 2;
  const std::size_t ip = 20 + udp;
  return bytes(fmt::format(
      "a1b2c3d4 0002 0004 00000000 00000000 0000ffff 00000001  00000000 00000000 {0:08x} {0:08x}"
      "ffffffffffff 020000000001 0800  4500 {1:04x} 00000000 4011 0000 c0000201 c0000202"
      "0043 0044 {2:04x} 0000 {3}",
      14 + ip, ip, udp, message));
}

TEST(Tshark, ReadsOurOptions99And123) {
  if (testing::run_program({"/bin/sh", "-c", "command -v tshark"}).exit_code != 0) {
    GTEST_SKIP() << "needs tshark";
  }
  const Location location = from_json(R"(
      "shapes": [{"type": "Point", "position": [-33.857, -0.25, -12.5]}],
      "civic": [{"lang": "en", "country": "AU", "A3": "Sydney", "RD": "Macquarie", "HNO": "2"}])");
  const std::string options =
      write_hex(Format::dhcp4, location, {.dhcp_option_123 = true}).value.value();

  const testing::ScratchDir folder;
  std::vector<std::string> command = {"/usr/bin/env",
                                      "tshark",
                                      "-n",
                                      "-T",
                                      "fields",
                                      "-r",
                                      folder.write("options.pcap", capture_of(options))};
  for (const std::string field :
       {"rfc3825.latitude", "rfc3825.longitude", "rfc3825.altitude", "rfc3825.altitude_type",
        "civic_location.what", "civic_location.country", "civic_location.ca_type",
        "civic_location.ca_value"}) {
    command.insert(command.end(), {"-e", "dhcp.option." + field});
  }
  const testing::ProgramRun run = testing::run_program(command);
  ASSERT_EQ(run.exit_code, 0) << run.err;

  std::istringstream shown(run.out);
  for (const double expected : {-33.857, -0.25, -12.5}) {
    double number = 0;
    shown >> number;
    EXPECT_NEAR(number, expected, 0x1p-26);
  }
  std::string rest;
  std::getline(shown, rest);
  EXPECT_EQ(rest, "\t1\t2\tAU\t0,3,19,34\ten,Sydney,2,Macquarie");
}

}  // namespace
}  // namespace pidflo::binary_test
