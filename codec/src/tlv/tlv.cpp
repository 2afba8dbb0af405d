#include "tlv/tlv.hpp"

#include <algorithm>

#include "model/losses.hpp"
#include "model/rules/general.hpp"
#include "model/shape.hpp"
#include "tlv/stream.hpp"

namespace pidflo::tlv {
namespace {

bool has_country(const CivicAddress& address) { return !address.country.empty(); }

/// A geodetic baseline has no type code (RFC 7035 §4.7). It can be left out only where the rest
/// names a place without it. Returns whether that is so.
bool leave_out_baseline_shape(const Location& location, Findings& findings) {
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
    findings.add(
        general_rules["loss-field"], origin_of(shape),
        "left out: the baseline's {}, which has no type code; dhcp4, dhcp6 and lldp carry it",
        shape_name(shape));
  } else {
    findings.refuse(general_rules["format-cannot-carry"], origin_of(shape),
                    "a geodetic {} has no type code outside a reference; dhcp4, dhcp6, lldp, "
                    "tlv-polk, xml and json carry geodetic locations",
                    shape_name(shape));
  }
  return dispensable;
}

}  // namespace

Document read(std::string_view input, Dialect dialect, Findings& findings, Trace* trace) {
  Document document;
  Location& location = document.locations.emplace_back();
  location.origin = location.baseline.origin = Origin::byte(0);
  read_stream(ByteReader(input), dialect, {}, Reading(findings, trace), location);
  return document;
}

std::string write(const Document& document, Dialect dialect, const WriteOptions& options,
                  Findings& findings) {
  const Location& location = sole_location(document, findings);
  report_uncarried_fields(location, {.unknown_tlvs = UnknownTlv::Registry::rfc7035},
                          format_name(dialect), findings);
  if (!location.baseline.shapes.empty() && !leave_out_baseline_shape(location, findings)) return {};
  ByteWriter out;
  Writing writing(out, dialect, options, findings);
  write_stream(location, {}, writing);
  return std::move(out).bytes();
}

}  // namespace pidflo::tlv
