#include "command.hpp"

namespace pidflo::testing {
namespace {

struct Sample {
  std::string file;
  std::vector<std::string> expected;  ///< Parts of what `check` prints, in this order.
};

void PrintTo(const Sample& sample, std::ostream* out) { *out << sample.file; }

class FieldSample : public ::testing::TestWithParam<Sample> {};

TEST_P(FieldSample, GivesTheValuesOfItsIndex) {
  if (!have_reference_files()) GTEST_SKIP() << "needs PIDFLO_REFERENCE_DIR";
  std::string rest = pidflo({"check", reference_path("field-samples") / GetParam().file}).out;
  for (const std::string& part : GetParam().expected) {
    ASSERT_TRUE(contains(rest, part));
    rest.erase(0, rest.find(part) + part.size());
  }
}

const std::string dec112_circle = "Circle (48.123 14.456), radius 24 m\n";

const std::vector<Sample> samples = {
    {"dec112-circle-with-altitude.xml", {"the altitude 20.7 is left out", dec112_circle}},
    {"dec112-dm-tuple.xml", {"[xml-namespace,", dec112_circle}},
    {"dec112-two-location-info.xml", {"Point (12.345 67.89 36.7)\n", dec112_circle}},
    {"dec112-sloppy-values.xml", {"\"xxxxxxx\" is not", "no usable location"}},
    {"dec112-multipart-body.mime", {"Circle (28.3423871 -81.5263783), radius 10 m\n"}},
    {"gridgears-held-error.xml", {"locationUnknown", "no usable location"}},
    {"ng911lib-circle-dynamic.xml", {"Circle (42.5463 -73.2512), radius 100 m; speed 12 m/s\n"}},
    {"ng911lib-civic-ext.xml",
     {R"(country UK, A1 "Devon", A3 "Monkokehampton", RD "Deckport", STS "Cross", )"
      R"(bridge "21451338")"}},
    {"tamu-comma-pos.xml", {"a comma", "Point (-63.184694571164925 -56.641464837236164)\n"}},
    {"tamu-held-response.xml", {"Point (40.71668300756087 -73.99069756654683)\n"}},
    {"tamu-invite-point-civic.pcap",
     {"frame 33", "https://", "Point (-46.8123 16.12); FLR \"10\"\n", "[xml-well-formed",
      "no usable location"}},
    {"tamu-lis-held.pcap",
     {"frame 11", "Point (30.609969 -96.340449)\n", "frame 34",
      "Circle (30.605485 -96.341423), radius 30 m\n"}},
    {"lldpd-cisco-sg200.pcap",
     {R"(country DE, A3 "Berlin", A6 "Karl-Liebknecht-Strase", BLD "42")"}},
    {"lldpd-med-civic.hex", {R"(lldp: country FR, A6 "Commercial Rd", HNO "4")"}},
};

INSTANTIATE_TEST_SUITE_P(All, FieldSample, ::testing::ValuesIn(samples));

}  // namespace
}  // namespace pidflo::testing
