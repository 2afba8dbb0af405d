#include <gtest/gtest.h>

#include <cmath>

#include "pidflo/check.hpp"
#include "support/support.hpp"

namespace pidflo::check {
namespace {

/// A point 1,000 m north of an address.
Document north_of_an_address() {
  constexpr std::string_view json = R"({"locations": [{
      "civic": [{"country": "AT"}],
      "relative": [{"reference": {"civic": [{"A3": "Graz"}]},
                    "offset": {"type": "Point", "position": [0, 1000]}}]}]})";
  return Codec().read(Format::json, json).value.value();
}

TEST(PublicResolve, TakesTheOriginAndTheTime) {
  const Document document = north_of_an_address();
  EXPECT_EQ(resolve(document).value.value().locations.at(0).relative.size(), 1U);

  const Position origin = {Number(0.0), Number(15.0)};
  const Location placed = resolve(document, {.origin = origin}).value.value().locations.at(0);
  // At the equator, a degree of latitude is 110,574 m.
  const Number latitude = std::get<Point>(placed.baseline.shapes.at(0)).position.first;
  EXPECT_NEAR(latitude.binary64(), 1000 / 110'574.0, 1e-7);

  EXPECT_FALSE(resolve(document, {.at = "noon", .origin = origin}).value);
}

TEST(PublicResolve, RefusesADocumentThatNoReaderWouldGive) {
  Document document = north_of_an_address();
  document.locations.at(0).relative.at(0).offset = Point{{Number(std::nan("")), Number(0.0)}};
  const Result<Document> resolved = resolve(document);
  EXPECT_FALSE(resolved.value);
  EXPECT_EQ(testing::rule_ids(resolved.findings), std::vector<std::string>{"number-finite"});
}

}  // namespace
}  // namespace pidflo::check
