#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

// Recognises documents without parsing them: one that is ill-formed must still reach the XML
// reader, which says what is wrong with it.

namespace pidflo::carrier {

inline constexpr std::string_view pidf_media_type = "application/pidf+xml";
inline constexpr std::string_view held_media_type = "application/held+xml";

enum class XmlKind { other, pidf_lo, held };

/// Whether text starts as an XML document does.
bool starts_as_xml(std::string_view text);

/// Of the first element, without its prefix.
std::string_view root_name(std::string_view text);

/// Why the XML is not well-formed. Empty if it is, or if it is beyond the parser's limits.
std::string syntax_fault(std::string_view xml);

/// The offset after the end tag of the root element, if the text gets that far.
std::optional<std::size_t> end_of_root(std::string_view text);

/// Whether text has a `geopriv` or `location-info` tag, with any prefix.
bool has_geopriv_tag(std::string_view text);

/// Whether text has a tag of an address or of coordinates.
bool has_place_tag(std::string_view text);

/// Whether the root element is one that the XML reader takes.
bool has_location_root(std::string_view text);

/// Goes by content. The media type only speaks for a document with an unexpected root.
XmlKind classify_xml(std::string_view text, std::string_view media_type);

}  // namespace pidflo::carrier
