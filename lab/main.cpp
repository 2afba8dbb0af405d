#include <fmt/format.h>

#include <iostream>

#include "adapter/protocol.hpp"
#include "command_line.hpp"
#include "io/errors.hpp"
#include "lab_adapter.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::lab {
namespace {

using conformance::Conversion;
using Options = std::vector<command_line::Option>;

/// What was typed.
struct Arguments {
  std::string product;
  std::string serve;
  std::string next_hop;
  std::string target = "urn:service:test.sos";
  std::string caller;
  std::string certificate;
  std::string name;
  std::vector<std::string> lacks;
  double rate = 10;
  double wait = 3;
  bool sends_invalid = false;
  bool resolves_offsets = false;
};

/// It goes into headers as it is.
std::string checked_uri(std::string_view option, const std::string& uri) {
  const auto fits = [](char c) { return c > ' ' && c <= '~' && c != '<' && c != '>' && c != '"'; };
  if (uri_scheme(uri).empty() || !std::ranges::all_of(uri, fits))
    throw UsageError(fmt::format("{} has {}, which is no URI", option, quote(uri)));
  return uri;
}

WebSettings web_settings(const Arguments& arguments) {
  constexpr std::string_view secure = "https:";
  const std::string_view text = arguments.serve;
  const bool is_https = text.starts_with(secure);
  if (is_https && arguments.certificate.empty())
    throw UsageError("--serve https:HOST:PORT needs --certificate");
  return {Address::parse("--serve", text.substr(is_https ? secure.size() : 0)), is_https,
          arguments.certificate};
}

LabSettings settings_of(const Arguments& arguments, Conversion conversion) {
  const auto seconds = [](double count) {
    return std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(count));
  };
  const WebSettings web = web_settings(arguments);
  LabSettings settings{.web = web,
                       .pause = seconds(1 / arguments.rate),
                       .wait = seconds(arguments.wait),
                       .sends_invalid = arguments.sends_invalid};
  settings.identity = {arguments.name, "", {conversion}, arguments.lacks};
  PhoneSettings& phone = settings.phone;
  phone.product = SipAddress::parse("--product", arguments.product);
  phone.target = checked_uri("--target", arguments.target);
  phone.certificate = arguments.certificate;
  phone.own_host = web.address.host;
  if (!arguments.next_hop.empty())
    phone.next_hop = SipAddress::parse("--next-hop", arguments.next_hop);
  if (!arguments.caller.empty()) phone.caller = checked_uri("--caller", arguments.caller);
  if (arguments.name.empty()) settings.identity.name = "the product at " + arguments.product;
  if (conversion == conformance::routing && !arguments.resolves_offsets)
    settings.identity.lacks.emplace_back("sip-relative-locator");
  return settings;
}

int serve_cases(const Arguments& arguments, Conversion conversion) {
  LabAdapter adapter(settings_of(arguments, conversion));
  conformance::serve(adapter, std::cin, std::cout);
  if (!std::cout) throw UsageError("cannot write standard output");
  return 0;
}

Options options_of(Arguments& arguments, Conversion conversion) {
  const bool is_relay = conversion == conformance::relaying;
  Options options = {
      {.names = "--product",
       .value = "TRANSPORT:HOST:PORT",
       .purpose = "Where the product takes calls, over udp, tcp or tls. It must have no route to a "
                  "live service",
       .target = &arguments.product,
       .required = true},
      {.names = "--serve",
       .value = "[https:]HOST:PORT",
       .purpose = "Where to be the LoST server (/lost) and the location server",
       .target = &arguments.serve,
       .required = true},
      {.names = "--next-hop",
       .value = "TRANSPORT:HOST:PORT",
       .purpose = is_relay
                      ? "Where to take the calls that the product passes on"
                      : "Where LoST maps each call to (default: a free port of --serve's host)",
       .target = &arguments.next_hop,
       .required = is_relay},
      {"--name", "TEXT", "The product's name and version, for reports", &arguments.name},
      {"--target", "URI", "What to call (default: urn:service:test.sos)", &arguments.target},
      {"--caller", "URI", "Who calls, for the From header", &arguments.caller},
      {"--certificate", "FILE", "The lab's certificate and key, in PEM", &arguments.certificate},
      {.names = "--rate",
       .value = "N",
       .purpose = "The most calls in a second (default: 10)",
       .target = &arguments.rate,
       .range = {{0.001, 1000}}},
      {.names = "--wait",
       .value = "SECONDS",
       .purpose = "The time for one call (default: 3); the run's --timeout must be twice that, "
                  "and 4 more",
       .target = &arguments.wait,
       .range = {{0.01, 3600}}},
      {"--send-invalid", "", "Also send invalid input, which the tier safety needs",
       &arguments.sends_invalid},
      {.names = "--lacks",
       .value = "NAME,...",
       .purpose = "The features and profiles that the product does not support",
       .target = &arguments.lacks,
       .comma_separated = true}};
  if (!is_relay) {
    options.push_back({"--resolves-offsets", "", "Also claim sip-relative-locator (RFC 7035)",
                       &arguments.resolves_offsets});
  }
  return options;
}

int run_program(int argc, char** argv) {
  using conformance::relaying;
  using conformance::routing;
  constexpr const char* failure = "The product cannot be reached, or went down";
  Arguments arguments;
  return command_line::run(
      {.name = "pidflo-lab",
       .version = std::string(version()),
       .purpose = "An adapter that puts the cases of pidflo-conform to a running SIP product",
       .failure = failure,
       .see_also = "pidflo-conform",
       .commands = {{.name = "router",
                     .purpose = "Call a router, and answer with the place in its LoST query",
                     .options = options_of(arguments, routing),
                     .example = "pidflo-conform run -- pidflo-lab router --product "
                                "tcp:192.0.2.1:5060 --serve 192.0.2.2:8080",
                     .failure = failure,
                     .run = [&] { return serve_cases(arguments, routing); }},
                    {.name = "relay",
                     .purpose = "Call through a relay, and answer with the request that arrives",
                     .options = options_of(arguments, relaying),
                     .example = "pidflo-conform run -- pidflo-lab relay --product "
                                "tcp:192.0.2.1:5060 --serve 192.0.2.2:8080 --next-hop "
                                "tcp:192.0.2.2:5060",
                     .failure = failure,
                     .run = [&] { return serve_cases(arguments, relaying); }}}},
      argc, argv);
}

}  // namespace
}  // namespace pidflo::lab

int main(int argc, char** argv) {
  try {
    return pidflo::lab::run_program(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "pidflo-lab: %s\n", error.what());
    return dynamic_cast<const pidflo::conformance::AdapterError*>(&error) != nullptr ? 1 : 2;
  }
}
