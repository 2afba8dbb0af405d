#include "tlv/tlv.hpp"

#include <algorithm>

#include "format/uncarried.hpp"
#include "model/civic_table.hpp"
#include "model/shape.hpp"
#include "tlv/rules.hpp"
#include "tlv/stream.hpp"

namespace pidflo::tlv {
namespace {

bool has_country(const CivicAddress& address) { return !address.country.empty(); }

/// A geodetic baseline has no type code (RFC 7035 §4.7). It can be left out only where the rest
/// names a place without it. Returns whether that is so.
bool leave_out_baseline_shape(const Location& location, const WriteContext& context) {
  const auto stands_alone = [](const Place& place) {
    return !place.shapes.empty() || std::ranges::any_of(place.civic, has_country);
  };
  const Place& baseline = location.baseline;
  const Shape& shape = baseline.shapes.front();
  const bool dispensable =
      std::ranges::any_of(baseline.civic, has_country) ||
      (!location.relative.empty() &&
       std::ranges::all_of(location.relative, stands_alone, &RelativeLocation::reference));
  if (dispensable) {
    context.findings.leave_out(Part::baseline_shape, origin_of(shape),
                               "the baseline's {}, which has no type code; {} carry it",
                               shape_name(shape), context.advice.all_with(&Carried::every_shape));
  } else {
    context.findings.cannot_carry(
        Part::baseline_shape, origin_of(shape),
        "a geodetic {} has no type code outside a reference; {} carry geodetic locations",
        shape_name(shape), context.advice.all_with(&Carried::geodetic_baseline, {"xml", "json"}));
  }
  return dispensable;
}

template <Dialect dialect>
Document read_bare_stream(std::string_view input, const ReadContext& context) {
  Document document;
  Location& location = document.locations.emplace_back();
  location.origin = location.baseline.origin = Origin::byte(0);
  read_stream(ByteReader(input), dialect, {}, Reading(context.findings, context.trace), location);
  return document;
}

template <Dialect dialect>
std::string write_bare_stream(const Document& document, const WriteContext& context) {
  const Location& location = sole_location(document, context.findings);
  report_uncarried_fields(location, context.format.carries, context.format.name, context.findings);
  if (!location.baseline.shapes.empty() && !leave_out_baseline_shape(location, context)) return {};
  ByteWriter out;
  Writing writing(out, dialect, context);
  write_stream(location, {}, writing);
  return std::move(out).bytes();
}

bool starts_with_known_type(ByteReader input) {
  const auto type = input.take_u8();
  return type &&
         (type == 0 || civic_type_by_code(*type) || type == 40 || (type >= 111 && type <= 131));
}

template <Dialect dialect>
constexpr Descriptor bare_stream{
    .name = format_name(dialect),
    .read = read_bare_stream<dialect>,
    .write = write_bare_stream<dialect>,
    .detection = {starts_with_known_type},
    .framing = catype_framing,
    .binary32 = Binary32::all,
    .carries = {.relative_without_country = true, .unknown_tlvs = UnknownTlv::Registry::rfc7035},
    .rules = tlv_rules.rows,
    .has_topics = false,
    .is_superseded = dialect == Dialect::draft05,
};

}  // namespace

constexpr Descriptor rfc7035_descriptor = bare_stream<Dialect::rfc7035>;
constexpr Descriptor draft05_descriptor = bare_stream<Dialect::draft05>;

}  // namespace pidflo::tlv
