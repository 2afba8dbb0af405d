#include "binary/helpers.hpp"
#include "text/strings.hpp"

namespace pidflo::binary_test {
namespace {

const std::string coordinates_tlv = "fe15 0012bb 03 01" + white_house;
const std::string elin_tlv = "fe0f 0012bb 03 03 35353531323334353637";

TEST(Lldp, CoordinatesAreThoseOfOption123) {
  EXPECT_EQ(location_in(Format::lldp, coordinates_tlv),
            location_in(Format::dhcp4, "7b10" + white_house));
  expect_survives(Format::lldp, coordinates_tlv);
}

TEST(Lldp, CarriesAllThreeFormatsAtOnce) {
  EXPECT_EQ(location_in(Format::lldp, elin_tlv).elin, "5551234567");
  expect_survives(Format::lldp, coordinates_tlv + "fe9f 0012bb 03 02 99" + munich + elin_tlv);
}

TEST(Lldp, ReadsDataPastedWithoutItsHeader) {
  for (const std::string start : {"0012bb 03 02 99", "02 99", "99"}) {
    EXPECT_EQ(rule_ids(read_hex(Format::lldp, start + munich).findings), Ids{"lldp-header"});
    EXPECT_EQ(location_in(Format::lldp, start + munich),
              location_in(Format::dhcp4, "6399" + munich));
  }
  EXPECT_EQ(location_in(Format::lldp, "01" + white_house),
            location_in(Format::lldp, coordinates_tlv));
}

TEST(Lldp, RefusesWithTheOffsetOfTheFault) {
  expect_refusal(Format::lldp, elin_tlv + "fe15 0012bb", "lldp-complete", 17);
  expect_refusal(Format::lldp, "fe09 0012bb 03 02 04 025553", "lldp-civic-length", 7);
  expect_refusal(Format::lldp, "fe0d 0012bb 03 02 03 025553 0102494c", "lldp-civic-length", 7);
  expect_refusal(Format::lldp, "fe07 0012bb 03 03 352d", "lldp-elin", 0);
  expect_refusal(Format::lldp, elin_tlv + "fe06 0012bb 03 03 39", "dhcp-one-location", 17);
  expect_unwritable(Format::lldp, from_json(R"("elin": "+1 555")"), "digits");
}

TEST(Lldp, FieldSampleWithoutAHeader) {
  if (!testing::have_reference_files()) GTEST_SKIP() << "needs PIDFLO_REFERENCE_DIR";
  const std::string hex =
      testing::read_file(testing::reference_path("field-samples/lldpd-med-civic.hex"));
  EXPECT_EQ(
      location_in(Format::lldp, std::string(trim(hex))),
      from_json(R"("what": 2, "civic": [{"country": "FR", "A6": "Commercial Rd", "HNO": "4"}])"));
}

TEST(Lldp, FieldSampleWithPadding) {
  if (!testing::have_reference_files()) GTEST_SKIP() << "needs PIDFLO_REFERENCE_DIR";
  constexpr std::size_t capture_and_ethernet_headers = 24 + 16 + 14;
  const std::string capture =
      testing::read_file(testing::reference_path("field-samples/lldpd-cisco-sg200.pcap"));
  const std::string hex = to_hex(capture.substr(capture_and_ethernet_headers));
  EXPECT_EQ(rule_ids(read_hex(Format::lldp, hex).findings), (Ids{"lldp-padding", "dhcp-skipped"}));
  EXPECT_EQ(location_in(Format::lldp, hex), from_json(R"("what": 2, "civic": [
      {"country": "DE", "A3": "Berlin", "A6": "Karl-Liebknecht-Strase", "BLD": "42"}])"));
}

}  // namespace
}  // namespace pidflo::binary_test
