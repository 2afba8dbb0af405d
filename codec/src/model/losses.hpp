#pragma once

#include "model/findings.hpp"
#include "pidflo/location.hpp"

namespace pidflo {

/// For a binary format: the preferred location. Reports as lost what no binary format carries: the
/// other locations, the PIDF envelope, confidence and foreign XML. `document` has a location.
const Location& sole_location(const Document& document, Findings& findings);

/// The fields that only some binary formats have a place for.
struct CarriedFields {
  bool what = false;
  bool elin = false;
  bool centerpoint = false;
  bool valid_for = false;
  std::optional<UnknownTlv::Registry> unknown_tlvs;
};

/// Reports each of those fields that the location has and `format` does not carry.
void report_uncarried_fields(const Location& location, const CarriedFields& carried,
                             std::string_view format, Findings& findings);

}  // namespace pidflo
