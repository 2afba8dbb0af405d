// Faults in writing the coordinates of DHCP and LLDP-MED, from the model or from PIDF-LO.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "catalogue.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

// RFC 6225 §2.4: a negative altitude is not masked, and its sign floods the uncertainty.
void altitude_sign_spills(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4, [](LciBits& lci) {
    if (lci.altitude >> 29) lci.altitude_code = 63;
  });
}

// RFC 6225 §2.3: degrees are cast to fixed point, which cuts them instead of rounding.
void degrees_truncated(Document& document) {
  const auto cut = [](Number& value) { value = std::trunc(value.binary64() * 0x1p25) / 0x1p25; };
  each_figure<Point>(document, [&](Point& point) {
    cut(point.position.first);
    cut(point.position.second);
  });
  for (Location& location : document.locations) {
    if (!location.lci) continue;
    cut(location.lci->latitude);
    cut(location.lci->longitude);
  }
}

// RFC 6225 §2.2.2: option 144 gets the last byte of option 123, which has no version.
void version_left_zero(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4, [](LciBits& lci) { lci.version = 0; });
}

// RFC 6225 §2.4.3: floors have eight bits of fraction too, but are written as a plain integer.
void floors_unscaled(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4, [](LciBits& lci) {
    if (lci.altitude_type != 2) return;
    const bool negative = (lci.altitude >> 29) != 0;
    lci.altitude = lci.altitude >> 8 | (negative ? 0x3FC00000 : 0);
  });
}

// RFC 6225 §2.4.1, §2.4.2: the altitude type is set only for an altitude other than zero.
void sea_level_as_no_altitude(std::string& stream) {
  each_lci_bits(stream, Format::dhcp6, [](LciBits& lci) {
    if (lci.altitude_type == 1 && lci.altitude == 0) lci.altitude_type = lci.altitude_code = 0;
  });
}

// RFC 6225 §2.3: negative degrees are made by inverting the bits, without adding one.
void ones_complement(std::string& stream) {
  each_lci_bits(stream, Format::dhcp6, [](LciBits& lci) {
    lci.latitude -= lci.latitude >> 33;
    lci.longitude -= lci.longitude >> 33;
  });
}

// RFC 6225 §2.2.1: a resolution has six bits and goes up to 34, but is masked with 0x1F.
void resolution_of_five_bits(std::string& stream) {
  each_lci_bits(stream, Format::lldp, [](LciBits& lci) {
    lci.latitude_code &= 0x1F;
    lci.longitude_code &= 0x1F;
  });
}

// RFC 6225 §2.3.2: the uncertainty of the latitude serves for the longitude too.
void one_uncertainty_for_both_axes(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4,
                [](LciBits& lci) { lci.longitude_code = lci.latitude_code; });
}

// RFC 6225 §2.3.2: an ellipse's major axis is taken to run north, whatever its orientation.
void ellipse_unturned(Document& document) {
  each_figure<Ellipse>(document, [](Ellipse& shape) { shape.orientation = 0.0; });
  each_figure<Ellipsoid>(document, [](Ellipsoid& shape) { shape.orientation = 0.0; });
}

// RFC 6225 §2.3.2: the logarithm of a radius is rounded to the nearest integer instead of up.
void radius_to_nearest_power(Document& document) {
  const auto shrink = [](auto& figure) {
    figure.radius = figure.radius.binary64() / std::numbers::sqrt2;
  };
  each_figure<Circle>(document, shrink);
  each_figure<Sphere>(document, shrink);
}

// RFC 6225 §2.4.5: the range is centred on the base of a prism, and misses its upper half.
void prism_centred_on_base(Document& document) {
  each_figure<Prism>(document, [](Prism& prism) {
    for (Position& vertex : prism.vertices) {
      if (!vertex.third || vertex.third->binary64() < -1e9) continue;
      vertex.third = vertex.third->binary64() - std::clamp(prism.height.binary64(), 0.0, 1e9) / 2;
    }
  });
}

// RFC 6225 §2.4.5: the altitude uncertainty of an ellipsoid is taken from its semi-minor axis.
void vertical_axis_from_minor(Document& document) {
  each_figure<Ellipsoid>(document,
                         [](Ellipsoid& figure) { figure.vertical_axis = figure.semi_minor_axis; });
}

// RFC 6225 §2.3: degrees pass through a float, which has ten bits too few.
void degrees_through_float(Document& document) {
  each_figure<Point>(document, [](Point& point) {
    for (Number* degrees : {&point.position.first, &point.position.second}) {
      if (degrees->binary64() >= -180 && degrees->binary64() <= 180) *degrees = degrees->binary32();
    }
  });
}

}  // namespace

std::span<const Mutant> dhcp_writing_coordinates_faults() {
  constexpr Format dhcp4 = Format::dhcp4;
  constexpr Format dhcp6 = Format::dhcp6;
  constexpr Format lldp = Format::lldp;
  static constexpr Mutant table[] = {
      model_fault("dhcp4-write-single-precision", writing(dhcp4), round_to_binary32),
      output_fault("dhcp4-write-altitude-sign-spills", writing(dhcp4), altitude_sign_spills,
                   "dhcp4-geodetic-writer"),
      model_fault("dhcp4-write-degrees-truncated", writing(dhcp4), degrees_truncated,
                  "dhcp4-geodetic-writer"),
      output_fault("dhcp4-write-version-left-zero", writing(dhcp4), version_left_zero,
                   "dhcp4-geodetic-writer"),
      output_fault("dhcp4-write-floors-unscaled", writing(dhcp4), floors_unscaled,
                   "dhcp4-geodetic-writer"),
      output_fault("dhcp6-write-sea-level-as-no-altitude", writing(dhcp6), sea_level_as_no_altitude,
                   "dhcp6-geodetic-writer"),
      output_fault("dhcp6-write-ones-complement", writing(dhcp6), ones_complement,
                   "dhcp6-geodetic-writer"),
      output_fault("lldp-write-resolution-of-five-bits", writing(lldp), resolution_of_five_bits,
                   "lldp-geodetic-writer"),

      output_fault("xml-to-dhcp4-one-uncertainty", from_xml_to(dhcp4),
                   one_uncertainty_for_both_axes, "dhcp4-geodetic-converter"),
      model_fault("xml-to-dhcp4-ellipse-unturned", from_xml_to(dhcp4), ellipse_unturned,
                  "dhcp4-geodetic-converter"),
      model_fault("xml-to-dhcp4-radius-to-nearest-power", from_xml_to(dhcp4),
                  radius_to_nearest_power, "dhcp4-geodetic-converter"),
      model_fault("xml-to-dhcp6-prism-centred-on-base", from_xml_to(dhcp6), prism_centred_on_base,
                  "dhcp6-geodetic-converter"),
      model_fault("xml-to-dhcp6-vertical-axis-from-minor", from_xml_to(dhcp6),
                  vertical_axis_from_minor, "dhcp6-geodetic-converter"),
      model_fault("xml-to-lldp-degrees-through-float", from_xml_to(lldp), degrees_through_float,
                  "lldp-geodetic-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
