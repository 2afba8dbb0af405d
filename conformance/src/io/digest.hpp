#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace pidflo::conformance {

/// The 32 bytes of SHA-256.
std::string sha256(std::string_view bytes);

/// The first characters of SHA-256 in base64.
std::string short_digest(std::string_view bytes, std::size_t size);

/// Eight hex digits that tell texts apart, where nobody tries to make them collide.
std::string fingerprint(std::string_view bytes);

}  // namespace pidflo::conformance
