// Faults in reading the coordinates of DHCP and LLDP-MED, or in turning them into PIDF-LO.

#include <cmath>
#include <cstdint>

#include "catalogue.hpp"
#include "model/shape.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

constexpr std::uint64_t degrees_sign = std::uint64_t{1} << 33;

void read_altitude_unsigned(Document& document) {
  each_earth_position(document, [](Position& position) {
    if (position.third && position.third->binary64() < 0) {
      position.third = position.third->binary64() + 0x1p22;
    }
  });
}

// RFC 6225 §2.4.3: a fraction marks a mezzanine, but floors are shifted into an integer.
void whole_floors_only(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4, [](LciBits& lci) {
    if (lci.altitude_type == 2) lci.altitude &= ~std::uint64_t{0xFF};
  });
}

// RFC 6225 §2.3.2: zero means an unknown uncertainty, but it is tested on the latitude alone.
void unknown_by_latitude_alone(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4, [](LciBits& lci) {
    if (lci.longitude_code == 0) lci.longitude_code = lci.latitude_code;
  });
}

// RFC 6225 §2.2.2: option 144 goes through the code of 123, so uncertainty becomes resolution.
void uncertainty_as_resolution(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    for (Tlv& option : options) {
      if (option.type != 144 || option.value.size() != 16) continue;
      option.type = 123;
      option.value.back() &= 0x07;
    }
  });
}

// RFC 6225 §2.2: AltRes and AltUnc span two bytes, and the two bits in the second are lost.
void altitude_code_in_four_bits(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4, [](LciBits& lci) { lci.altitude_code &= 0x3C; });
}

void drop_uncertainty(Document& document) {
  each_shape(document, [](Shape& shape) { shape = Point{positions(shape).front()}; });
}

// RFC 6225 §2.4.2: the altitude is sign-extended from 24 bits, which is too few for its 30.
void altitude_in_24_bits(std::string& stream) {
  each_lci_bits(stream, Format::dhcp6, [](LciBits& lci) {
    lci.altitude = lci.altitude & 0x800000 ? lci.altitude | 0x3F000000 : lci.altitude & 0xFFFFFF;
  });
}

// RFC 6225 §2.3: a latitude may reach 90 degrees, but the range check leaves out its ends.
void poles_refused(Document& document) {
  std::erase_if(document.locations, [](const Location& location) {
    return location.lci && (location.lci->latitude == 90.0 || location.lci->latitude == -90.0);
  });
}

void drop_fraction_in_the_south(Document& document) {
  each_earth_position(document, [](Position& position) {
    if (position.first.binary64() < 0) position.first = std::trunc(position.first.binary64());
  });
}

// RFC 6225 §2.3: the sign is extended from bit 32, as suits a latitude but not a longitude.
void longitude_in_33_bits(std::string& stream) {
  each_lci_bits(stream, Format::lldp, [](LciBits& lci) {
    lci.longitude = (lci.longitude & 0x1'FFFF'FFFF) | (lci.longitude & 0x1'0000'0000) << 1;
  });
}

// RFC 6225 §2.4.2: the fraction of a negative altitude is subtracted from its whole part.
void negative_fraction_subtracted(std::string& stream) {
  each_lci_bits(stream, Format::lldp, [](LciBits& lci) {
    if (lci.altitude >> 29 != 0) lci.altitude -= 2 * (lci.altitude & 0xFF);
  });
}

// RFC 6225 §2.4.2: only the 22 integer bits of an altitude in metres are read.
void metres_without_fraction(std::string& stream) {
  each_lci_bits(stream, Format::lldp, [](LciBits& lci) {
    if (lci.altitude_type == 1) lci.altitude &= ~std::uint64_t{0xFF};
  });
}

// RFC 6225 §2.4.1: the altitude is used although its type says that there is none.
void altitude_without_type(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4, [](LciBits& lci) {
    if (lci.altitude_type == 0 && lci.altitude != 0) lci.altitude_type = 1;
  });
}

// RFC 6225 §2.4.5, A.1: the prism is as high as the uncertainty, not twice as high.
void prism_half_height(Document& document) {
  each_figure<Prism>(document, [](Prism& prism) { prism.height = prism.height.binary64() / 2; });
}

// RFC 6225 §A.1, RFC 5491 §5: two nested loops list the corners, so that the ring crosses itself.
void corners_crossed(std::string& xml) {
  each_content(xml, "posList", [](std::string& list) {
    std::vector<std::size_t> breaks;
    for (auto at = list.find('\n'); at != list.npos; at = list.find('\n', at + 1)) {
      breaks.push_back(at);
    }
    if (breaks.size() != 6) return;
    move_forward(list, breaks[2], breaks[3], breaks[4]);
  });
}

// RFC 6225 §2.3.2: a box that crosses the 180th meridian is trimmed there, like one at a pole.
void longitude_trimmed(Document& document) {
  for (Location& location : document.locations) {
    if (!location.lci) continue;
    const double middle = location.lci->longitude.binary64();
    each_ring(document, [&](std::vector<Position>& ring) {
      for (Position& vertex : ring) {
        if (std::abs(vertex.second.binary64() - middle) <= 180) continue;
        vertex.second = std::copysign(180.0, middle);
      }
    });
  }
}

// RFC 6225 §2.4.5, §A.1: the base of the prism is put at the altitude, not at its lower bound.
void prism_stands_on_altitude(Document& document) {
  each_figure<Prism>(document, [](Prism& prism) {
    for (Position& corner : prism.vertices) {
      if (corner.third) corner.third = corner.third->binary64() + prism.height.binary64() / 2;
    }
  });
}

// RFC 6225 A.1.1.1: the cell is found by a cast rather than floor, so a negative one is misplaced.
void cell_towards_zero(std::string& stream) {
  const auto shift = [](std::uint64_t& degrees, std::uint64_t resolution) {
    if (!(degrees & degrees_sign) || resolution == 0 || resolution > 34) return;
    const std::uint64_t mask = (std::uint64_t{1} << (34 - resolution)) - 1;
    degrees = (degrees + mask) & ~mask;
  };
  each_lci_bits(stream, Format::lldp, [&](LciBits& lci) {
    if (lci.latitude_code == 0 || lci.longitude_code == 0) return;
    shift(lci.latitude, lci.latitude_code);
    shift(lci.longitude, lci.longitude_code);
  });
}

}  // namespace

std::span<const Mutant> dhcp_reading_coordinates_faults() {
  constexpr Format dhcp4 = Format::dhcp4;
  constexpr Format dhcp6 = Format::dhcp6;
  constexpr Format lldp = Format::lldp;
  static constexpr Mutant table[] = {
      model_fault("dhcp4-read-unsigned-altitude", reading(dhcp4), read_altitude_unsigned),
      model_fault("dhcp4-read-loses-sign-near-zero", reading(dhcp4), lose_sign_near_zero),
      input_fault("dhcp4-read-whole-floors-only", reading(dhcp4), whole_floors_only,
                  "dhcp4-full-reader"),
      input_fault("dhcp4-read-unknown-by-latitude-alone", reading(dhcp4), unknown_by_latitude_alone,
                  "dhcp4-geodetic-reader"),
      input_fault("dhcp4-read-uncertainty-as-resolution", reading(dhcp4), uncertainty_as_resolution,
                  "dhcp4-geodetic-reader"),
      input_fault("dhcp4-read-altitude-code-in-four-bits", reading(dhcp4),
                  altitude_code_in_four_bits, "dhcp4-geodetic-reader"),
      model_fault("dhcp6-read-drops-uncertainty", reading(dhcp6), drop_uncertainty),
      input_fault("dhcp6-read-altitude-in-24-bits", reading(dhcp6), altitude_in_24_bits,
                  "dhcp6-geodetic-reader"),
      model_fault("dhcp6-read-poles-refused", reading(dhcp6), poles_refused,
                  "dhcp6-geodetic-reader"),
      model_fault("lldp-read-whole-degrees-south", reading(lldp), drop_fraction_in_the_south),
      input_fault("lldp-read-longitude-in-33-bits", reading(lldp), longitude_in_33_bits,
                  "lldp-geodetic-reader"),
      input_fault("lldp-read-negative-fraction-subtracted", reading(lldp),
                  negative_fraction_subtracted, "lldp-geodetic-reader"),
      input_fault("lldp-read-metres-without-fraction", reading(lldp), metres_without_fraction,
                  "lldp-geodetic-reader"),

      input_fault("dhcp4-to-xml-altitude-without-type", into_xml_from(dhcp4), altitude_without_type,
                  "dhcp4-geodetic-converter"),
      model_fault("dhcp4-to-xml-prism-of-half-height", into_xml_from(dhcp4), prism_half_height,
                  "dhcp4-geodetic-converter"),
      output_fault("dhcp4-to-xml-corners-crossed", into_xml_from(dhcp4), corners_crossed,
                   "dhcp4-geodetic-converter"),
      model_fault("dhcp6-to-xml-longitude-trimmed", into_xml_from(dhcp6), longitude_trimmed,
                  "dhcp6-geodetic-converter"),
      model_fault("dhcp6-to-xml-prism-stands-on-altitude", into_xml_from(dhcp6),
                  prism_stands_on_altitude, "dhcp6-geodetic-converter"),
      input_fault("lldp-to-xml-cell-towards-zero", into_xml_from(lldp), cell_towards_zero,
                  "lldp-geodetic-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
