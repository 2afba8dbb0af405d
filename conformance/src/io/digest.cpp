#include "io/digest.hpp"

#include <fmt/format.h>
#include <sha2.h>

#include <cstdint>

#include "text/base64.hpp"

namespace pidflo::conformance {

std::string sha256(std::string_view bytes) {
  SHA2_CTX context;
  SHA256Init(&context);
  SHA256Update(&context, reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  std::string digest(SHA256_DIGEST_LENGTH, '\0');
  SHA256Final(reinterpret_cast<std::uint8_t*>(digest.data()), &context);
  return digest;
}

std::string short_digest(std::string_view bytes, std::size_t size) {
  return to_base64(sha256(bytes)).substr(0, size);
}

// FNV-1a. Stored files hold its values, so it stays as it is.
std::string fingerprint(std::string_view bytes) {
  std::uint32_t hash = 2166136261;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619;
  return fmt::format("{:08x}", hash);
}

}  // namespace pidflo::conformance
