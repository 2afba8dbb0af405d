#include <algorithm>
#include <array>
#include <cmath>

#include "dhcp/lci_reader.hpp"
#include "dhcp/payload.hpp"
#include "dhcp/rules.hpp"
#include "model/location.hpp"
#include "model/rules/general.hpp"
#include "model/rules/values.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "tlv/stream.hpp"

namespace pidflo::dhcp {
namespace {

std::string_view whose(std::uint8_t what) {
  constexpr std::array names{"the DHCP server", "the nearest network element", "the client"};
  return what < names.size() ? names.at(what) : "not assigned";
}

/// The "what" byte of a civic payload, if it has an assigned one.
std::optional<std::uint8_t> what_of(const Received& payload) {
  const auto what = ByteReader(payload.bytes).take_u8();
  return payload.content == Content::civic && what <= what_client ? what : std::nullopt;
}

/// Whether the boxes are so far apart that they cannot both hold the target.
bool contradict(const CoordinateLci& a, const CoordinateLci& b) {
  const auto apart = [](Number x, int x_code, Number y, int y_code) {
    return std::abs(std::remainder(x.binary64() - y.binary64(), 360)) >
           degrees_axis.width(x_code) + degrees_axis.width(y_code);
  };
  return apart(a.latitude, a.latitude_code, b.latitude, b.latitude_code) ||
         apart(a.longitude, a.longitude_code, b.longitude, b.longitude_code);
}

/// Joins the payloads of one message into a location.
class PayloadReader {
 public:
  PayloadReader(Findings& findings, Trace* trace)
      : findings_(findings), trace_(trace), reading_(findings, trace) {}

  Location read(const std::vector<Received>& payloads) && {
    for (const Received& payload : payloads) choose(payload);
    alone_ = std::ranges::count(chosen_, nullptr) + 1 == std::ssize(chosen_);
    if (!payloads.empty()) location_.origin = location_.baseline.origin = payloads.front().origin;
    if (const Received* civic = chosen(Content::civic)) read_civic_or_leave_out(*civic);
    // Uncertainty first, since every client supports it (RFC 6225 §2.2.3.1).
    for (const Content content : {Content::uncertainty, Content::resolution}) {
      if (const Received* coordinates = chosen(content)) read_coordinates(*coordinates);
    }
    if (const Received* elin = chosen(Content::elin)) read_elin(*elin);
    if (!names_a_place(location_) && has_error(findings_.list())) {
      findings_.withhold_result();
    } else if (!names_a_place(location_)) {
      findings_.refuse(general_rules["location-present"], Origin::byte(0),
                       "there is no location option or TLV");
      findings_.cite("RFC 4776 §3, RFC 6225 §2");
      findings_.advise(
          "send DHCPv4 option 99, 123 or 144, DHCPv6 option 36 or 63, or LLDP-MED's location");
    }
    return std::move(location_);
  }

 private:
  const Received*& chosen(Content content) { return chosen_.at(static_cast<std::size_t>(content)); }
  tlv::Reading inside(const Received& payload) const {
    return reading_.nested().joined(payload.pieces);
  }

  /// Keeps one payload of each kind. Addresses may be given for several points of the network (RFC
  /// 4776 §1); the one nearest to the client wins.
  void choose(const Received& payload) {
    const Received*& kept = chosen(payload.content);
    const Received* other = &payload;
    if (!kept) {
      kept = other;
      return;
    }
    const bool ranked = what_of(*kept) && what_of(*other) && what_of(*kept) != what_of(*other);
    if (ranked && what_of(*other) > what_of(*kept)) std::swap(kept, other);
    inside(*other).explain(0, other->bytes.size(), "value", "not read");
    if (ranked || other->bytes == kept->bytes) {
      findings_.add(dhcp_rules["dhcp-skipped"], other->where(),
                    "skipped in favour of the one at byte {}", kept->origin.position);
    } else {
      refuse_second(*other, *kept);
    }
  }

  void refuse_second(const Received& payload, const Received& first) {
    findings_.refuse(dhcp_rules["dhcp-one-location"], payload.where(),
                     "it gives another location than {} at byte {}", first.name,
                     first.origin.position);
  }

  /// An address that cannot be read does not cost the coordinates beside it.
  void read_civic_or_leave_out(const Received& payload) {
    Findings own;
    PayloadReader reader(own, trace_);
    reader.location_ = location_;
    reader.read_civic(payload);
    const bool is_left_out =
        own.refused() && (chosen(Content::uncertainty) || chosen(Content::resolution));
    if (!is_left_out) {
      location_ = std::move(reader.location_);
      return findings_.merge(std::move(own));
    }
    for (Finding& finding : own.list()) {
      if (finding.rule->level == Level::error) finding.message += "; the address is left out";
      findings_.list().push_back(std::move(finding));
    }
    chosen(Content::civic) = nullptr;
  }

  void read_civic(const Received& payload) {
    const tlv::Reading reading = inside(payload);
    ByteReader bytes(payload.bytes);
    const auto what = bytes.take_u8();
    const auto country = bytes.take(2);
    if (!country) {
      reading.explain(0, payload.bytes.size(), "address", "too short");
      findings_.refuse(dhcp_rules["dhcp-civic-header"], payload.where(),
                       "the address has {}, and takes at least {}",
                       tlv::byte_count(payload.bytes.size()), civic_header_size);
      return;
    }
    if (reading.tracing()) {
      reading.explain(0, 1, "what", fmt::format("{} ({})", *what, whose(*what)));
      reading.explain(*country, "country", quote(country->rest()));
    }
    location_.what = what;
    check_what(*what, {reading.origin(0), payload.name});
    const std::string code = read_country(country->rest(), {reading.origin(1), payload.name});
    tlv::read_stream(bytes, tlv::Dialect::rfc7035, code, reading, location_);
    location_.baseline.civic.front().origin = payload.origin;
    // Already refused, with the offset of the country.
    if (!is_country_code(code)) location_.baseline.civic.clear();
  }

  void check_what(std::uint8_t what, Where where) {
    if (what > what_client) {
      findings_.add(dhcp_rules["dhcp-what"], where, "\"what\" is {}, which is not assigned", what);
    } else if (what != what_client) {
      findings_.add(dhcp_rules["dhcp-what-client"], where, "this is the address of {}",
                    whose(what));
    }
  }

  std::string read_country(std::string_view given, Where where) {
    std::string code{to_upper(given[0]), to_upper(given[1])};
    if (!is_country_code(code)) {
      findings_.refuse(value_rules["civic-country"], where, "the country is {}", quote(given));
    } else if (code != given) {
      findings_.add(value_rules["civic-country"], where, "the country {} is read as {}",
                    quote(given), code);
    }
    if (code != given || !is_country_code(code)) findings_.cite("RFC 4776 §3.1");
    return code;
  }

  void read_coordinates(const Received& payload) {
    const auto coordinates = read_lci(payload, alone_, inside(payload));
    if (!coordinates) return;
    if (location_.lci) {
      const Received& first = *chosen(Content::uncertainty);
      if (contradict(*location_.lci, coordinates->lci)) {
        refuse_second(payload, first);
      } else {
        findings_.add(dhcp_rules["dhcp-skipped"], payload.where(), "skipped in favour of {}",
                      first.name);
      }
      return;
    }
    Place& place = location_.baseline;
    location_.lci = coordinates->lci;
    place.datum = coordinates->datum;
    set_origin(place.shapes.emplace_back(shape_of(coordinates->lci, place.datum)), payload.origin);
    const Received* civic = chosen(Content::civic);
    place.civic_first = civic && civic->origin.position < payload.origin.position;
    if (coordinates->lci.altitude_type == altitude_in_floors) add_floor(payload);
  }

  /// RFC 6225 Appendix A: a floor goes in an address beside the shape.
  void add_floor(const Received& payload) {
    std::vector<CivicAddress>& addresses = location_.baseline.civic;
    const std::string floor = location_.lci->altitude.text();
    if (addresses.empty()) addresses.emplace_back().origin = payload.origin;
    for (const CivicAddress& address : addresses) {
      const LocalText* named = address.find(CaType::flr);
      if (!named) continue;
      if (named->value != floor) {
        findings_.add(dhcp_rules["lci-altitude-unused"], payload.where(),
                      "floor {} is left out, since the address has FLR {}", floor,
                      quote(named->value));
      }
      return;
    }
    for (CivicAddress& address : addresses) address.set(CaType::flr, {floor, {}});
  }

  void read_elin(const Received& payload) {
    const std::string& number = payload.bytes;
    if (reading_.tracing()) inside(payload).explain(0, number.size(), "ELIN", quote(number));
    if (is_elin(number)) {
      location_.elin = number;
    } else if (alone_) {
      findings_.refuse(dhcp_rules["lldp-elin"], payload.where(), "{} is not a number",
                       quote(number));
    } else {
      findings_.add(dhcp_rules["lldp-elin"], payload.where(), "{} is not a number, and is left out",
                    quote(number));
    }
  }

  Findings& findings_;
  Trace* trace_;
  tlv::Reading reading_;
  Location location_;
  std::array<const Received*, 4> chosen_{};
  bool alone_ = false;
};

}  // namespace

bool is_elin(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

Document read_payloads(const std::vector<Received>& payloads, Findings& findings, Trace* trace) {
  Document document;
  document.locations.push_back(PayloadReader(findings, trace).read(payloads));
  if (trace) std::ranges::sort(*trace, {}, &TraceEntry::offset);
  return document;
}

void doubt_bytes_after_end(ByteReader rest, Findings& findings) {
  constexpr std::size_t checksum_size = 4;
  if (rest.size() <= checksum_size ||
      rest.rest().find_first_not_of('\0') >= rest.size() - checksum_size)
    return;
  findings.add(dhcp_rules["dhcp-after-end"], rest.origin(),
               "{} after the end of the message are not read", tlv::byte_count(rest.size()));
}

void Skipped::add(Origin origin, const std::string& name) {
  if (names_.empty()) first_ = origin;
  if (names_.size() <= most_listed && std::ranges::count(names_, name) == 0) names_.push_back(name);
}

void Skipped::report(Findings& findings) const {
  if (names_.empty()) return;
  std::string list = names_.front();
  for (std::size_t i = 1; i < names_.size(); ++i) {
    list += i < most_listed ? ", " + names_[i] : " and more";
  }
  findings.add(dhcp_rules["dhcp-skipped"], first_, "skipped: {}", list);
}

}  // namespace pidflo::dhcp
