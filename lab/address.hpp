#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

// The addresses that the user names. Parsing throws a `UsageError` that names the option.

namespace pidflo::lab {

struct Address {
  std::string host;  ///< An IP address. A name is looked up once, when it is parsed.
  std::uint16_t port = 0;

  static Address parse(std::string_view option, std::string_view text);

  /// As in a URI, such as "[::1]:5060".
  std::string text() const;
};

enum class Transport { udp, tcp, tls };

inline constexpr std::array<std::string_view, 3> transport_names = {"udp", "tcp", "tls"};

constexpr std::string_view name(Transport transport) {
  return transport_names[static_cast<int>(transport)];
}

struct SipAddress {
  Transport transport = Transport::tcp;
  Address address;

  static SipAddress parse(std::string_view option, std::string_view text);

  /// Such as "tcp:192.0.2.1:5060".
  std::string text() const;
  std::string uri(std::string_view user = "") const;
};

}  // namespace pidflo::lab
