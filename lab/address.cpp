#include "address.hpp"

#include <fmt/format.h>
#include <netdb.h>

#include <algorithm>

#include "carrier/message/head.hpp"
#include "program/usage_error.hpp"
#include "text/strings.hpp"

namespace pidflo::lab {
namespace {

std::string numeric_host(std::string_view option, const std::string& host) {
  addrinfo* found = nullptr;
  std::array<char, NI_MAXHOST> digits{};
  int error = getaddrinfo(host.c_str(), nullptr, nullptr, &found);
  if (error == 0) {
    error = getnameinfo(found->ai_addr, found->ai_addrlen, digits.data(), digits.size(), nullptr, 0,
                        NI_NUMERICHOST);
    freeaddrinfo(found);
  }
  if (error != 0) {
    throw UsageError(fmt::format("{} names the host {}, which cannot be looked up: {}", option,
                                 quote(host), gai_strerror(error)));
  }
  return digits.data();
}

}  // namespace

Address Address::parse(std::string_view option, std::string_view text) {
  const std::size_t colon = std::min(text.rfind(':'), text.size());
  std::string_view host = text.substr(0, colon);
  const bool is_bracketed = host.starts_with('[') && host.ends_with(']');
  if (is_bracketed) host = host.substr(1, host.size() - 2);
  const std::size_t port =
      carrier::parse_size(text.substr(std::min(colon + 1, text.size()))).value_or(0);
  if (host.empty() || port == 0 || port > UINT16_MAX ||
      (!is_bracketed && host.find(':') < host.size())) {
    throw UsageError(
        fmt::format("{} has {} in place of HOST:PORT, such as 192.0.2.1:5060 or "
                    "[2001:db8::1]:5060",
                    option, quote(text)));
  }
  Address address{numeric_host(option, std::string(host)), static_cast<std::uint16_t>(port)};
  if (address.host == "0.0.0.0" || address.host == "::") {
    throw UsageError(
        fmt::format("{} has {}, which stands for any address; name one", option, quote(host)));
  }
  return address;
}

std::string Address::text() const {
  return host.find(':') < host.size() ? fmt::format("[{}]:{}", host, port)
                                      : fmt::format("{}:{}", host, port);
}

SipAddress SipAddress::parse(std::string_view option, std::string_view text) {
  for (const Transport transport : {Transport::udp, Transport::tcp, Transport::tls}) {
    if (const std::string prefix = fmt::format("{}:", name(transport)); text.starts_with(prefix))
      return {transport, Address::parse(option, text.substr(prefix.size()))};
  }
  throw UsageError(fmt::format("{} has {}, but takes udp:HOST:PORT, tcp:HOST:PORT or tls:HOST:PORT",
                               option, quote(text)));
}

std::string SipAddress::text() const {
  return fmt::format("{}:{}", name(transport), address.text());
}

std::string SipAddress::uri(std::string_view user) const {
  return fmt::format("sip:{}{}{};transport={}", user, user.empty() ? "" : "@", address.text(),
                     name(transport));
}

}  // namespace pidflo::lab
