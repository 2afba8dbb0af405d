#include "binary/helpers.hpp"

#include <fmt/format.h>

#include "text/strings.hpp"

namespace pidflo::binary_test {
namespace {

Location only_location(const Result<Document>& result) {
  EXPECT_TRUE(result.value) << ::testing::PrintToString(result.findings);
  return result.value ? result.value->locations.at(0) : Location{};
}

}  // namespace

Result<Document> read_hex(Format format, const std::string& hex) {
  return Codec().read(format, bytes(hex));
}

Location location_in(Format format, const std::string& hex) {
  return only_location(read_hex(format, hex));
}

Location from_json(std::string_view members) {
  return only_location(
      Codec().read(Format::json, fmt::format(R"({{"locations": [{{{}}}]}})", members)));
}

Result<std::string> write_hex(Format format, const Location& location,
                              const WriteOptions& options) {
  auto result = Codec().write(format, {.locations = {location}}, options);
  if (result.value) result.value = to_hex(*result.value);
  return result;
}

std::string compact(const std::string& hex) { return to_hex(bytes(hex)); }

void expect_refusal(Format format, const std::string& hex, std::string_view rule,
                    std::size_t offset) {
  SCOPED_TRACE(hex);
  const auto result = read_hex(format, hex);
  EXPECT_FALSE(result.value);
  ASSERT_EQ(rule_ids(result.findings), Ids{std::string(rule)});
  EXPECT_EQ(result.findings[0].origin.unit, Origin::Unit::byte);
  EXPECT_EQ(result.findings[0].origin.position, offset);
}

void expect_unwritable(Format format, const Location& location, std::string_view why) {
  const auto result = write_hex(format, location);
  EXPECT_FALSE(result.value);
  const Finding* refusal = testing::find_rule(result.findings, "format-cannot-carry");
  ASSERT_NE(refusal, nullptr) << why;
  EXPECT_NE(refusal->message.find(why), std::string::npos) << refusal->message;
}

void expect_survives(Format format, const std::string& hex, const WriteOptions& options) {
  EXPECT_EQ(write_hex(format, location_in(format, hex), options).value, compact(hex));
}

}  // namespace pidflo::binary_test
