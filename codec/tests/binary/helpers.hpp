#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "bytes/trace.hpp"
#include "pidflo/codec.hpp"
#include "support/support.hpp"

namespace pidflo::binary_test {

using testing::bytes;
using testing::rule_ids;
using Ids = std::vector<std::string>;

/// A reference with the landmark "Door", and the point (100 70).
inline const std::string door = "6f06 1504446f6f72 ";
inline const std::string point = "7108 42c80000 428c0000 ";
/// The media type "a/b" and the URL "m".
inline const std::string map_url = "7e03 612f62 7f01 6d ";

/// RFC 7035 §5.3, with 111 and 113 for its misprints and ascending CAtypes; up to the map URL.
inline const std::string chicago =
    "0002656e 0102494c 03074368696361676f 12054472697665 130433343030 22065761636b6572"
    "6f30 190a4275696c64696e672041 1a09537569746520323133 1b07466c6f6f722036"
    "1c0e526563657074696f6e2041726561 7108 42c80000 428c0000 7e09696d6167652f706e67"
    "7f25687474703a2f2f6d6170732e6578616d706c652e636f6d2f333430305761636b65722f4136";
inline const std::string chicago_rfc7035 =
    chicago + "8108 00000000 4580c000 8204 42e20000 8304 4129999a";
inline const std::string chicago_draft05 =
    chicago + "8008 00000000 4580c000 8104 42e20000 8204 4129999a";

/// The 153 bytes of RFC 4776 §5.
inline const std::string munich =
    "02 4445 00026465 80044c61746e 010642617965726e 020a4f62657262617965726e 03084dc3bc6e6368656e"
    "060b4d617269656e706c61747a 130138 150752617468617573 18053830333331"
    "1d13676f7665726e6d656e742d6275696c64696e67 1f0d506f7374666163682031303030"
    "0002656e 010742617661726961 03064d756e696368 00026974 010742617669657261 03064d6f6e61636f";

/// The payloads of RFC 6225 B.1 and C.1.
inline const std::string white_house = "484dcb9863 4765ed42c4 1440000f00 01";
inline const std::string sydney = "4bbc49360d 492e6e2ec3 13c00021b3 41";

Result<Document> read_hex(Format format, const std::string& hex);

/// The location in input that must be readable.
Location location_in(Format format, const std::string& hex);

/// A location from the members of its JSON object.
Location from_json(std::string_view members);

/// The value is hex without blanks.
Result<std::string> write_hex(Format format, const Location& location,
                              const WriteOptions& options = {});

std::string compact(const std::string& hex);

/// Expects exactly one finding, which refuses the input.
void expect_refusal(Format format, const std::string& hex, std::string_view rule,
                    std::size_t offset);

/// Expects that writing is refused, for a reason that mentions `why`.
void expect_unwritable(Format format, const Location& location, std::string_view why);

/// Expects that reading and writing again gives the same bytes.
void expect_survives(Format format, const std::string& hex, const WriteOptions& options = {});

}  // namespace pidflo::binary_test
