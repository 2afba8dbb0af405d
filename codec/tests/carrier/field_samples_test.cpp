#include <gtest/gtest.h>

#include "builders.hpp"
#include "support/support.hpp"

namespace pidflo::carrier::testing {
namespace {

class FieldSamples : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!pidflo::testing::have_reference_files()) GTEST_SKIP() << "needs PIDFLO_REFERENCE_DIR";
  }

  static Scan scan_sample(const std::string& name) {
    const std::string file =
        pidflo::testing::read_file(pidflo::testing::reference_path("field-samples/" + name));
    const Container container = detect_container(file);
    if (container == Container::none) return {};
    return container == Container::capture ? scan_file(file) : scan_text(file);
  }

  static bool holds(const Payload& payload, std::string_view text) {
    return payload.bytes.find(text) != std::string::npos;
  }
};

TEST_F(FieldSamples, BareMultipartBody) {
  const Scan scan = scan_sample("dec112-multipart-body.mime");
  ASSERT_EQ(scan.locations.size(), 1U);
  EXPECT_TRUE(holds(scan.locations[0], "28.3423871 -81.5263783"));
  EXPECT_EQ(scan.locations[0].lines.at(0), 10U);
  EXPECT_EQ(scan.rules(), Strings{});
}

TEST_F(FieldSamples, InviteOverTwoSegments) {
  const Scan scan = scan_sample("tamu-invite-point-civic.pcap");
  ASSERT_EQ(scan.frames(), (Frames{33, 33}));
  EXPECT_TRUE(holds(scan.locations[0], "-46.8123 16.12"));
  EXPECT_TRUE(holds(scan.locations[0], "</gp:geopriv>"));
  EXPECT_EQ(scan.rules(),
            (Strings{"mime-boundary", "mime-part-length", "mime-part-length", "mime-part-length",
                     "sip-geolocation-uri", "sip-supported-profile", "mime-document-order"}));
}

TEST_F(FieldSamples, HeldOverHttpAndInANotify) {
  const Scan scan = scan_sample("tamu-lis-held.pcap");
  ASSERT_EQ(scan.frames(), (Frames{11, 34}));
  EXPECT_TRUE(holds(scan.locations[0], "30.609969 -96.340449"));
  EXPECT_TRUE(holds(scan.locations[1], "30.605485 -96.341423"));
  // The NOTIFY declares 865 bytes and has 748.
  EXPECT_EQ(scan.rules(), (Strings{"mime-media-type", "message-length", "mime-media-type"}));
}

TEST_F(FieldSamples, PaddedLldp) {
  const Scan scan = scan_sample("lldpd-cisco-sg200.pcap");
  ASSERT_EQ(scan.frames(), Frames{1});
  EXPECT_EQ(scan.locations[0].bytes.size(), 2U + 261U);
  EXPECT_TRUE(holds(scan.locations[0], "Berlin"));
}

}  // namespace
}  // namespace pidflo::carrier::testing
