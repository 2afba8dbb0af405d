// Faults in the `what` of a civic option and in the ELIN of LLDP-MED.

#include "catalogue.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

void server_becomes_client(Document& document) {
  for (Location& location : document.locations) {
    if (location.what == 0) location.what = 2;
  }
}

void read_elin_as_number(Document& document) {
  for (Location& location : document.locations) {
    location.elin.erase(0, location.elin.find_first_not_of('0'));
  }
}

// LLDP-MED: an ELIN is a string of digits, but it is kept as an integer.
void elin_as_integer(Document& document) {
  for (Location& location : document.locations) {
    const auto digit = location.elin.find_first_not_of('0');
    if (digit != std::string::npos) location.elin.erase(0, digit);
  }
}

// ANSI/TIA-1057, ELIN: the number is copied into a field of ten digits, as in North America.
void elin_of_ten_digits(Document& document) {
  for (Location& location : document.locations) location.elin = location.elin.substr(0, 10);
}

// TIA-1057, location format 3: the ELIN is sent only where there is no other location to send.
void elin_only_when_alone(Document& document) {
  for (Location& location : document.locations) {
    const Place& place = location.baseline;
    if (location.lci || !place.shapes.empty() || !place.civic.empty()) location.elin.clear();
  }
}

}  // namespace

std::span<const Mutant> dhcp_what_and_elin_faults() {
  constexpr Format dhcp4 = Format::dhcp4;
  constexpr Format dhcp6 = Format::dhcp6;
  constexpr Format lldp = Format::lldp;
  static constexpr Mutant table[] = {
      // RFC 4776 §3.1: a `what` of 0 is taken for unset, and the usual 2 is reported.
      model_fault("dhcp4-read-what-0-as-unset", reading(dhcp4), server_becomes_client,
                  "dhcp4-full-reader"),
      model_fault("lldp-read-elin-as-number", reading(lldp), read_elin_as_number),

      // RFC 4776 §3.1: 0 is the server's location, but it is taken for "not given".
      model_fault("dhcp6-write-server-becomes-client", writing(dhcp6), server_becomes_client,
                  "dhcp6-full-writer"),
      model_fault("lldp-write-elin-as-integer", writing(lldp), elin_as_integer, "lldp-full-writer"),
      model_fault("lldp-write-elin-of-ten-digits", writing(lldp), elin_of_ten_digits,
                  "lldp-full-writer"),
      model_fault("lldp-write-elin-only-when-alone", writing(lldp), elin_only_when_alone,
                  "lldp-full-writer"),
  };
  return table;
}

}  // namespace pidflo::mutants
