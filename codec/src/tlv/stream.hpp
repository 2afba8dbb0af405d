#pragma once

#include <string_view>

#include "bytes/byte_reader.hpp"
#include "pidflo/location.hpp"
#include "tlv/reading.hpp"
#include "tlv/writing.hpp"

// A run of CAtypes and RFC 7035 TLVs: a bare stream, or the end of a civic option. The country has
// no type code, so `country` is what the option's header gives, and empty for a bare stream.

namespace pidflo::tlv {

/// Fills in the baseline's addresses and dynamic data, and the relative locations.
void read_stream(ByteReader bytes, Dialect dialect, std::string_view country,
                 const Reading& reading, Location& location);

/// Writes the same. The baseline's shapes have no type code, and are left to the caller.
void write_stream(const Location& location, std::string_view country, Writing& writing);

}  // namespace pidflo::tlv
