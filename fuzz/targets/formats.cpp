#include <algorithm>

#include "json/value.hpp"
#include "targets/conversion.hpp"
#include "targets/require.hpp"
#include "targets/target.hpp"

namespace pidflo::fuzz {

void fuzz_tlv(std::string_view input) {
  Codec codec;
  // Where the dialects have to agree, one round trip serves for both.
  const bool is_draft = choice_from(input) % 3 == 0;
  const Format one = is_draft ? Format::tlv_draft05 : Format::tlv_rfc7035;
  const Format other = is_draft ? Format::tlv_rfc7035 : Format::tlv_draft05;
  const Result<Document> read = require_own_round_trip(codec, one, input);

  const auto may_be_renumbered = [](unsigned char byte) { return byte >= 128 && byte <= 131; };
  if (std::ranges::any_of(input, may_be_renumbered)) {
    require_own_round_trip(codec, other, input);
  } else {
    require(codec.read(other, input).value == read.value,
            "the dialects differ only in types 128 to 131");
  }
}

void fuzz_polk(std::string_view input) {
  Codec codec;
  require_own_round_trip(codec, Format::tlv_polk, input);
}

void fuzz_dhcp(std::string_view input) {
  Codec codec;
  for (const Format format : {Format::dhcp4, Format::dhcp6, Format::lldp}) {
    require_own_round_trip(codec, format, input);
  }
}

void fuzz_convert(std::string_view input) {
  Codec codec;
  for (const Format format : all_formats()) {
    if (is_binary(format)) require_round_trips(codec, format, input);
  }
}

void fuzz_xml(std::string_view input) {
  Codec codec;
  const Result<Document> first = require_round_trips(codec, Format::xml, input);
  const Result<Document> second = codec.read(Format::xml, input);
  require(first.value == second.value && listed(first.findings) == listed(second.findings),
          "a parser that is reused remembers nothing");
}

void fuzz_json(std::string_view input) {
  Codec codec;
  require_round_trips(codec, Format::json, input);

  Findings findings;
  const std::optional<json::Value> value = json::parse(input, findings);
  if (!value) return;
  const auto back = json::parse(json::serialize(*value, json::Layout::indented), findings);
  require(back && json::serialize(*back, json::Layout::one_line) ==
                      json::serialize(*value, json::Layout::one_line),
          "any JSON value survives printing");
}

}  // namespace pidflo::fuzz
