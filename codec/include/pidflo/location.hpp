#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "pidflo/civic.hpp"
#include "pidflo/shape.hpp"

// An empty string means that the value is absent. Each entry of a `foreign_xml` list is one element
// that pidflo does not interpret, with the namespace declarations that it needs.

namespace pidflo {

/// Degrees from north towards east, then above the horizontal (RFC 5962 §3.1).
struct Direction {
  Number bearing;
  std::optional<Number> elevation;
  bool operator==(const Direction&) const = default;
};

/// RFC 5962.
struct Dynamic {
  std::optional<Direction> orientation;
  std::optional<Number> speed;  ///< Metres a second.
  std::optional<Direction> heading;
  std::vector<std::string> foreign_xml;
  bool operator==(const Dynamic&) const = default;
};

/// RFC 7459 §4.1.
struct Confidence {
  enum class Pdf : std::uint8_t { unknown, normal, rectangular };

  std::optional<Number> percent;  ///< Absent for "unknown".
  Pdf pdf = Pdf::unknown;
  bool operator==(const Confidence&) const = default;
};

/// Numbered as in RFC 6225 §2.5.
enum class Datum : std::uint8_t { wgs84 = 1, nad83_navd88, nad83_mllw };

/// A TLV of an unassigned type, kept so that a conversion to its own format loses nothing.
struct UnknownTlv {
  enum class Registry : std::uint8_t { rfc7035, polk };

  Registry registry = Registry::rfc7035;
  std::uint16_t type = 0;
  std::string value;
  bool operator==(const UnknownTlv&) const = default;
};

/// A baseline or a reference: a shape, an address, or both as a compound location.
struct Place {
  std::vector<Shape> shapes;        ///< Normally one at most (RFC 5491 §3, rule 4).
  std::vector<CivicAddress> civic;  ///< One for each language (RFC 5139 §3.5).
  bool civic_first = false;         ///< In a compound location, the address is the coarser part.
  Datum datum = Datum::wgs84;
  std::optional<Dynamic> dynamic;
  std::optional<Confidence> confidence;
  std::vector<std::string> foreign_xml;
  std::vector<UnknownTlv> unknown_tlvs;
  Origin origin;
  bool operator==(const Place&) const = default;
};

/// RFC 7035 §4.11.
struct Map {
  std::string url;
  std::string media_type;
  std::vector<Number> offset;  ///< Up to three values.
  std::optional<Number> orientation;
  std::vector<Number> scale;  ///< Up to three values.
  Origin origin;
  bool operator==(const Map&) const = default;
};

/// RFC 7035 §4.
struct RelativeLocation {
  Place reference;
  Shape offset;
  std::optional<Map> map;
  std::vector<std::string> foreign_xml;
  std::vector<UnknownTlv> unknown_tlvs;
  Origin origin;
  bool operator==(const RelativeLocation&) const = default;
};

/// RFC 4119 §2.2.2.
struct UsageRules {
  std::optional<bool> retransmission_allowed;
  std::string retention_expiry;  ///< xs:dateTime.
  std::string external_ruleset;
  LocalText note_well;
  std::vector<std::string> foreign_xml;
  bool operator==(const UsageRules&) const = default;
};

/// The `tuple`, `device` or `person` element around a location (RFC 3863, RFC 4479).
struct Holder {
  enum class Kind : std::uint8_t { unspecified, tuple, device, person };

  Kind kind = Kind::unspecified;
  std::string id;  ///< Neighbouring locations with equal holders and an id share one element.
  std::string device_id;
  std::string timestamp;     ///< xs:dateTime.
  std::string basic_status;  ///< "open" or "closed"; in a tuple only.
  std::string contact;       ///< In a tuple only.
  std::string contact_priority;
  std::vector<LocalText> notes;
  std::vector<std::string> status_foreign_xml;
  std::vector<std::string> foreign_xml;
  Origin origin;
  bool operator==(const Holder&) const = default;
};

/// The fields of an RFC 6225 option as they were sent. The shape derived from them cannot restore
/// them, so they are kept beside it; a writer uses them only while they still give that shape.
struct CoordinateLci {
  enum class Form : std::uint8_t { resolution, uncertainty };

  Form form = Form::uncertainty;
  Number latitude;
  Number longitude;
  Number altitude;
  std::uint8_t latitude_code = 0;
  std::uint8_t longitude_code = 0;
  std::uint8_t altitude_code = 0;
  std::uint8_t altitude_type = 0;
  bool operator==(const CoordinateLci&) const = default;
};

/// One `geopriv` element, or the content of one binary message.
struct Location {
  Holder holder;
  Place baseline;
  std::vector<RelativeLocation> relative;
  UsageRules usage_rules;
  LocalText method;
  std::vector<std::string> provided_by;  ///< Foreign XML.
  std::vector<std::string> foreign_xml;

  std::optional<std::uint8_t> what;        ///< Whose location this is (RFC 4776 §3.1).
  std::optional<CoordinateLci> lci;        ///< RFC 6225.
  std::string elin;                        ///< The emergency number of LLDP-MED.
  std::optional<Position> centerpoint;     ///< Polk draft §2.3.
  std::optional<std::uint32_t> valid_for;  ///< Seconds (Polk draft §2.9).

  Origin origin;
  bool operator==(const Location&) const = default;
};

struct Document {
  std::string entity;
  std::vector<Location> locations;    ///< In document order; never empty in a result.
  std::vector<Holder> other_holders;  ///< Those without a location.
  std::vector<LocalText> notes;
  std::vector<std::string> foreign_xml;

  /// The location to act on: the first in a device, else in a tuple, else in a person (RFC 5491 §3,
  /// rule 8). One that names no place is the last resort. Null if there is none at all.
  const Location* preferred_location() const;

  bool operator==(const Document&) const = default;
};

}  // namespace pidflo
