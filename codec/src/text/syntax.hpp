#pragma once

#include <optional>
#include <string_view>

// The small grammars that values share across formats.

namespace pidflo {

/// An xs:dateTime as seconds since 1970 in UTC. A time without a zone is taken as UTC.
std::optional<double> parse_date_time(std::string_view text);

/// Whether an xs:dateTime ends in Z or an offset.
bool has_time_zone(std::string_view time);

/// xs:language, such as "en-AU".
bool is_language_tag(std::string_view text);

/// Two capital letters (RFC 5139 §3.3).
bool is_country_code(std::string_view text);

/// xs:NCName: what an element name or an `id` may be.
bool is_xml_name(std::string_view text);

/// xs:anyURI, which allows a relative reference.
bool is_uri_reference(std::string_view text);

/// The scheme of a URI, or nothing if it is relative.
std::string_view uri_scheme(std::string_view uri);

/// Whether a civic extension with this namespace and name can be CAtype 40 (RFC 6848 §3.2).
bool fits_catype_40(std::string_view uri, std::string_view name);

/// A media type with optional parameters (RFC 7035 §6).
bool is_media_type(std::string_view text);

}  // namespace pidflo
