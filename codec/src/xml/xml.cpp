#include "xml/xml.hpp"

#include "model/rules/xml.hpp"

namespace pidflo::xml {
namespace {

Document read_with_kept_parser(std::string_view input, const ReadContext& context) {
  return read(input, context.xml_parser, context.findings);
}

bool starts_with_markup(ByteReader text) { return text.rest().starts_with('<'); }

}  // namespace

constexpr Descriptor descriptor{
    .name = "xml",
    .read = read_with_kept_parser,
    .write = write,
    .detection = {starts_with_markup},
    .framing = {},
    .binary32 = Binary32::none,
    .carries = {.envelope = true,
                .country = true,
                .long_address = true,
                .geodetic_baseline = true,
                .every_shape = true,
                .relative_without_country = true},
    .rules = xml_rules.rows,
    .has_topics = true,
};

}  // namespace pidflo::xml
