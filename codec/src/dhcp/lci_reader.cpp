#include "dhcp/lci_reader.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "dhcp/rules.hpp"
#include "model/rules/values.hpp"

namespace pidflo::dhcp {
namespace {

constexpr std::size_t coordinate_size = 5;
constexpr std::size_t latitude_offset = 0;
constexpr std::size_t longitude_offset = 5;
constexpr std::size_t altitude_offset = 10;
constexpr std::size_t datum_offset = 15;

std::string_view code_name(Form form) {
  return form == Form::resolution ? "resolution" : "uncertainty";
}

std::string describe_axis(Axis axis, Form form, Number value, int code, std::string_view unit) {
  std::string text = fmt::format("{}{}, {} {}", value.text(), unit, code_name(form), code);
  if (code == 0) return text + " (unknown)";
  if (code > axis.bits()) return text + " (reserved)";
  const Range range = axis.bounds(form, value.binary64(), code);
  return fmt::format("{} ({} to {})", text, Number(range.low).text(), Number(range.high).text());
}

std::string describe_altitude(const CoordinateLci& lci) {
  switch (lci.altitude_type) {
    case no_altitude:
      return "none";
    case altitude_in_metres:
      return describe_axis(altitude_axis, lci.form, lci.altitude, lci.altitude_code, " m");
    case altitude_in_floors:
      return "floor " + lci.altitude.text();
    default:
      return fmt::format("unassigned type {}", lci.altitude_type);
  }
}

void explain_lci(const LciFields& fields, const tlv::Reading& reading) {
  const CoordinateLci& lci = fields.lci;
  reading.explain(latitude_offset, coordinate_size, "latitude",
                  describe_axis(degrees_axis, lci.form, lci.latitude, lci.latitude_code, "°"));
  reading.explain(longitude_offset, coordinate_size, "longitude",
                  describe_axis(degrees_axis, lci.form, lci.longitude, lci.longitude_code, "°"));
  reading.explain(altitude_offset, coordinate_size, "altitude", describe_altitude(lci));
  constexpr std::array datums{"not assigned", "WGS 84", "NAD83 with NAVD88", "NAD83 with MLLW"};
  reading.explain(
      datum_offset, 1, "datum",
      fmt::format(
          "{} ({}){}", fields.datum, datums.at(is_datum(fields.datum) ? fields.datum : 0),
          lci.form == Form::uncertainty ? fmt::format(", version {}", fields.version) : ""));
}

/// Reports what is wrong with the fields, and leaves them as a reader should take them.
class LciChecker {
 public:
  LciChecker(const Received& payload, const tlv::Reading& reading)
      : payload_(payload), reading_(reading), findings_(reading.findings()) {}

  bool in_range(const Rule& rule, std::size_t offset, std::string_view name, Number value,
                double limit, bool alone) const {
    if (std::abs(value.binary64()) <= limit) return true;
    if (alone) {
      findings_.refuse(rule, at(offset), "the {} is {}", name, value.text());
    } else {
      findings_.add(rule, at(offset), "the {} is {}, so these coordinates are ignored", name,
                    value.text());
    }
    findings_.cite("RFC 6225 §2.3");
    findings_.advise(
        "write degrees in two's complement, with 25 bits after the point, latitude first");
    return false;
  }

  void check_last_byte(LciFields& fields) const {
    CoordinateLci& lci = fields.lci;
    if (lci.form == Form::uncertainty && fields.version != 1) {
      findings_.add(dhcp_rules["lci-version"], at(datum_offset),
                    "the version is {}, so the uncertainty is taken as unknown", fields.version);
      lci.latitude_code = lci.longitude_code = lci.altitude_code = 0;
    }
    if (lci.form == Form::resolution && fields.version == 1) {
      findings_.add(dhcp_rules["lci-reserved-bits"], at(datum_offset),
                    "the reserved bits look like version 1, but the codes are read as resolutions; "
                    "RFC 6225 Appendix C misprints option 144 in this way");
    } else if (fields.reserved != 0 || (lci.form == Form::resolution && fields.version != 0)) {
      findings_.add(dhcp_rules["lci-reserved-bits"], at(datum_offset), "reserved bits are set");
    }
    if (!is_datum(fields.datum)) {
      findings_.add(dhcp_rules["lci-datum"], at(datum_offset),
                    "datum {} is not assigned, and is taken as WGS 84", fields.datum);
      fields.datum = static_cast<std::uint8_t>(Datum::wgs84);
    }
  }

  void check_codes(CoordinateLci& lci) const {
    if (lci.form == Form::resolution && (lci.latitude_code == 0 || lci.longitude_code == 0)) {
      findings_.add(
          dhcp_rules["lci-no-resolution"],
          at(lci.latitude_code == 0 ? latitude_offset : longitude_offset),
          "the resolution is 0; the coordinates are read as a point of unknown uncertainty");
    }
    check_code(latitude_offset, "latitude", degrees_axis, lci.form, lci.latitude_code);
    check_code(longitude_offset, "longitude", degrees_axis, lci.form, lci.longitude_code);
    doubt_size(lci);
  }

  void check_altitude(CoordinateLci& lci, Datum datum) const {
    if (lci.altitude_type > altitude_in_floors) {
      findings_.add(dhcp_rules["lci-altitude-type"], at(altitude_offset),
                    "altitude type {} is not assigned, so the altitude is ignored",
                    lci.altitude_type);
      lci.altitude_type = no_altitude;
      return;
    }
    if (lci.altitude_type != no_altitude &&
        !check_code(altitude_offset, "altitude", altitude_axis, lci.form, lci.altitude_code)) {
      return;
    }
    if (lci.form == Form::resolution && lci.altitude_type != altitude_in_metres &&
        lci.altitude_code != altitude_axis.bits()) {
      findings_.add(dhcp_rules["lci-altitude-resolution"], at(altitude_offset),
                    "the altitude has type {} and resolution {}", lci.altitude_type,
                    lci.altitude_code);
    }
    if (has_height(lci) && datum != Datum::wgs84) {
      findings_.add(dhcp_rules["lci-altitude-unused"], at(altitude_offset),
                    "the height of {} m is left out of the shape, since NAD83 has two dimensions",
                    lci.altitude.text());
    }
  }

 private:
  Where at(std::size_t offset) const { return {reading_.origin(offset), payload_.name}; }

  void doubt_size(const CoordinateLci& lci) const {
    constexpr int city_code = 10;  // Half a degree.
    const int coarsest = std::min(lci.latitude_code, lci.longitude_code);
    if (coarsest == 0 || coarsest > city_code) return;
    const bool is_cell = lci.form == Form::resolution;
    findings_.add(dhcp_rules["lci-coarse"],
                  at(coarsest == lci.latitude_code ? latitude_offset : longitude_offset),
                  "{} {}{}, so the location is a box of {}",
                  is_cell ? "only" : "the uncertainty code is", coarsest,
                  is_cell ? " of the 34 bits are marked valid" : "",
                  describe_size(lci.latitude.binary64(), degrees_axis.width(lci.latitude_code),
                                degrees_axis.width(lci.longitude_code)));
  }

  bool check_code(std::size_t offset, std::string_view name, Axis axis, Form form,
                  std::uint8_t& code) const {
    if (code <= axis.bits()) return true;
    findings_.add(dhcp_rules["lci-code-range"], at(offset),
                  "the {} {} is {}, more than {}, and is taken as unknown", name, code_name(form),
                  code, axis.bits());
    code = 0;
    return false;
  }

  const Received& payload_;
  const tlv::Reading& reading_;
  Findings& findings_;
};

}  // namespace

std::optional<Coordinates> read_lci(const Received& payload, bool alone,
                                    const tlv::Reading& reading) {
  if (payload.bytes.size() != lci_size) {
    reading.explain(0, payload.bytes.size(), "coordinates", "wrong length");
    return reading.findings().refuse(dhcp_rules["lci-length"], payload.where(),
                                     "the coordinates have {}, and take {}",
                                     tlv::byte_count(payload.bytes.size()), lci_size);
  }
  LciFields fields = unpack(
      payload.bytes, payload.content == Content::resolution ? Form::resolution : Form::uncertainty);
  if (reading.tracing()) explain_lci(fields, reading);

  const LciChecker checker(payload, reading);
  CoordinateLci& lci = fields.lci;
  const bool latitude_valid = checker.in_range(value_rules["latitude-range"], latitude_offset,
                                               "latitude", lci.latitude, 90, alone);
  const bool longitude_valid = checker.in_range(value_rules["longitude-range"], longitude_offset,
                                                "longitude", lci.longitude, 180, alone);
  checker.check_last_byte(fields);
  checker.check_codes(lci);
  checker.check_altitude(lci, Datum{fields.datum});
  if (!latitude_valid || !longitude_valid) return std::nullopt;
  return Coordinates{lci, Datum{fields.datum}};
}

}  // namespace pidflo::dhcp
