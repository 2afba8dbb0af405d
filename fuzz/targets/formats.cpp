#include <algorithm>

#include "json/value.hpp"
#include "targets/conversion.hpp"
#include "targets/require.hpp"
#include "targets/target.hpp"

namespace pidflo::fuzz {

void fuzz_tlv(std::string_view input) {
  require_round_trips(Format::tlv_rfc7035, input);
  require_round_trips(Format::tlv_draft05, input);

  const auto may_be_renumbered = [](unsigned char byte) { return byte >= 128 && byte <= 131; };
  if (std::ranges::any_of(input, may_be_renumbered)) return;
  Codec codec;
  require(
      codec.read(Format::tlv_rfc7035, input).value == codec.read(Format::tlv_draft05, input).value,
      "the dialects differ only in types 128 to 131");
}

void fuzz_polk(std::string_view input) { require_round_trips(Format::tlv_polk, input); }

void fuzz_dhcp(std::string_view input) {
  for (const Format format : {Format::dhcp4, Format::dhcp6, Format::lldp}) {
    require_round_trips(format, input);
  }
}

void fuzz_xml(std::string_view input) {
  require_round_trips(Format::xml, input);

  Codec codec;
  const Result<Document> first = codec.read(Format::xml, input);
  const Result<Document> second = codec.read(Format::xml, input);
  require(first.value == second.value && listed(first.findings) == listed(second.findings),
          "a parser that is reused remembers nothing");
}

void fuzz_json(std::string_view input) {
  require_round_trips(Format::json, input);

  Findings findings;
  const std::optional<json::Value> value = json::parse(input, findings);
  if (!value) return;
  const auto back = json::parse(json::serialize(*value, json::Layout::indented), findings);
  require(back && json::serialize(*back, json::Layout::one_line) ==
                      json::serialize(*value, json::Layout::one_line),
          "any JSON value survives printing");
}

}  // namespace pidflo::fuzz
