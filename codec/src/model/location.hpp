#pragma once

#include <string_view>

#include "pidflo/location.hpp"

namespace pidflo {

/// What a map is taken to be when it states no type (RFC 7035 §6).
inline constexpr std::string_view default_media_type = "application/octet-stream";

/// Whether the address says anything beyond its language.
bool has_content(const CivicAddress& address);

/// Whether there is a shape or an address.
bool names_a_place(const Place& place);

/// Whether the location says where something is, as opposed to how it moves or nothing at all.
bool names_a_place(const Location& location);

/// Whether it names a place, or at least says how its target moves (RFC 5962 §3).
bool says_something(const Location& location);

/// "tuple", "device" or "person"; empty if unspecified.
std::string_view name(Holder::Kind kind);

/// "unknown", "normal" or "rectangular".
std::string_view name(Confidence::Pdf pdf);

}  // namespace pidflo
