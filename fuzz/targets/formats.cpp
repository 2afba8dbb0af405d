#include <algorithm>

#include "json/value.hpp"
#include "targets/conversion.hpp"
#include "targets/require.hpp"
#include "targets/target.hpp"

namespace pidflo::fuzz {

namespace {

/// Faults combine in so many ways that refused inputs would fill the corpus, and their mutants
/// hardly ever reach a writer. A few are enough to lead to what a reader does after a refusal.
bool is_worth_mutating(std::string_view input, bool is_taken) {
  return is_taken || choice_from(input) % 31 == 0;
}

}  // namespace

bool fuzz_tlv(std::string_view input) {
  Codec codec;
  // Where the dialects have to agree, one round trip serves for both.
  const bool is_draft = choice_from(input) % 3 == 0;
  const Format one = is_draft ? Format::tlv_draft05 : Format::tlv_rfc7035;
  const Format other = is_draft ? Format::tlv_rfc7035 : Format::tlv_draft05;
  const Result<Document> read = require_own_round_trip(codec, one, input);
  bool is_taken = read.value.has_value();

  const auto may_be_renumbered = [](unsigned char byte) { return byte >= 128 && byte <= 131; };
  if (std::ranges::any_of(input, may_be_renumbered)) {
    is_taken |= require_own_round_trip(codec, other, input).value.has_value();
  } else {
    require(codec.read(other, input).value == read.value,
            "the dialects differ only in types 128 to 131");
  }
  return is_worth_mutating(input, is_taken);
}

bool fuzz_polk(std::string_view input) {
  Codec codec;
  const Result<Document> read = require_own_round_trip(codec, Format::tlv_polk, input);
  return is_worth_mutating(input, read.value.has_value());
}

bool fuzz_dhcp(std::string_view input) {
  Codec codec;
  bool is_taken = false;
  for (const Format format : {Format::dhcp4, Format::dhcp6, Format::lldp}) {
    is_taken |= require_own_round_trip(codec, format, input).value.has_value();
  }
  return is_worth_mutating(input, is_taken);
}

bool fuzz_convert(std::string_view input) {
  Codec codec;
  std::optional<Document> converted;
  for (const Format format : all_formats()) {
    if (!is_binary(format)) continue;
    Result<Document> read = require_own_round_trip(codec, format, input);
    // The dialects of one format mostly agree.
    if (!read.value || read.value == converted) continue;
    converted = std::move(read.value);
    require_other_conversions(codec, format, input, *converted);
  }
  return converted.has_value();
}

void fuzz_xml(std::string_view input) {
  Codec codec;
  const Result<Document> first = require_own_round_trip(codec, Format::xml, input);
  if (first.value) require_other_conversions(codec, Format::xml, input, *first.value);
  const Result<Document> second = codec.read(Format::xml, input);
  require(first.value == second.value && listed(first.findings) == listed(second.findings),
          "a parser that is reused remembers nothing");
}

void fuzz_json(std::string_view input) {
  Codec codec;
  const Result<Document> read = require_own_round_trip(codec, Format::json, input);
  if (read.value) require_other_conversions(codec, Format::json, input, *read.value);

  Findings findings;
  const std::optional<json::Value> value = json::parse(input, findings);
  if (!value) return;
  const auto back = json::parse(json::serialize(*value, json::Layout::indented), findings);
  require(back && json::serialize(*back, json::Layout::one_line) ==
                      json::serialize(*value, json::Layout::one_line),
          "any JSON value survives printing");
}

}  // namespace pidflo::fuzz
