#include "json/json.hpp"

#include "json/mapping.hpp"
#include "model/rules/general.hpp"
#include "model/rules/json.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"

namespace pidflo::json {
namespace {

Document read_saved_text(std::string_view input, const ReadContext& context) {
  return read(decode_saved_text(input), context.findings);
}

std::string write_without_loss(const Document& document, const WriteContext& /*context*/) {
  return write(document);
}

/// DHCP option 123 and TLV 123 start with a brace too, but go on with a control byte.
bool starts_with_object(ByteReader input) {
  const std::string_view text = input.rest();
  return text.starts_with('{') && (text.size() == 1 || is_blank(text[1]) || text[1] > ' ');
}

}  // namespace

constexpr Descriptor descriptor{
    .name = "json",
    .read = read_saved_text,
    .write = write_without_loss,
    .detection = {starts_with_object},
    .framing = {},
    .binary32 = Binary32::none,
    .carries = {.envelope = true,
                .country = true,
                .long_address = true,
                .geodetic_baseline = true,
                .every_shape = true,
                .relative_without_country = true,
                .what = true,
                .elin = true,
                .centerpoint = true,
                .valid_for = true},
    .rules = json_rules.rows,
    .has_topics = true,
};

Document read(std::string_view input, Findings& findings) {
  if (input.size() > max_document_bytes) {
    findings.refuse(general_rules["limit-size"], {}, "the document has {} bytes; the limit is {}",
                    input.size(), max_document_bytes);
    return {};
  }
  const auto value = parse(input, findings);
  return value ? from_json(*value, findings) : Document{};
}

std::string write(const Document& document) {
  return serialize(to_json_view(document), Layout::indented) + '\n';
}

}  // namespace pidflo::json
