#include "web_server.hpp"

#include <fmt/format.h>
#include <httplib.h>

#include "adapter/interrupt.hpp"
#include "carrier/lines.hpp"
#include "carrier/message/tags.hpp"
#include "carrier/message/xml_sniff.hpp"
#include "pidflo/codec.hpp"
#include "program/usage_error.hpp"

namespace pidflo::lab {
namespace {

using carrier::contains;

constexpr std::string_view declaration = R"(<?xml version="1.0" encoding="UTF-8"?>)";

/// The first element of a name, as it is written. Its parts are empty if there is none.
struct Element {
  std::string_view value;
  std::vector<carrier::TagAttribute> attributes;

  Element(std::string_view xml, std::string_view local_name) {
    while (const auto tag = carrier::take_tag(xml)) {
      if (tag->local_name() != local_name) continue;
      value = trim(carrier::value_after(*tag, xml).value_or(""));
      attributes = carrier::attributes_of(*tag);
      return;
    }
  }

  std::string_view attribute(std::string_view name) const {
    const auto found = std::ranges::find(attributes, name, &carrier::TagAttribute::name);
    return found != attributes.end() ? found->value : "";
  }
};

/// A router that kept a mapping would ask nothing for the next call from that place (§5.2).
std::string mapping_for(std::string_view query, std::string_view callee_uri) {
  return fmt::format(
      R"({}<findServiceResponse xmlns="urn:ietf:params:xml:ns:lost1"><mapping expires="NO-CACHE" )"
      R"(lastUpdated="2026-01-01T00:00:00Z" source="lab.invalid" sourceId="1">)"
      R"(<displayName xml:lang="en">pidflo-lab</displayName><service>{}</service><uri>{}</uri>)"
      R"(</mapping><path><via source="lab.invalid"/></path><locationUsed id="{}"/>)"
      R"(</findServiceResponse>)",
      declaration, xml_escaped(Element(query, "service").value), xml_escaped(callee_uri),
      xml_escaped(Element(query, "location").attribute("id")));
}

/// RFC 5985 §6.2.1. A location URI is never served for another (RFC 6753 §3.1).
bool has_exact_types(std::string_view request, std::string_view document) {
  const Element types(request, "locationType");
  if (types.attribute("exact") != "true" && types.attribute("exact") != "1") return true;
  return !contains(types.value, "locationURI") &&
         (!contains(types.value, "civic") || contains(document, "civicAddress")) &&
         (!contains(types.value, "geodetic") || contains(document, "srsName"));
}

std::string held_response(std::string_view request, std::string_view document) {
  constexpr std::string_view held = R"(xmlns="urn:ietf:params:xml:ns:geopriv:held")";
  if (!has_exact_types(request, document))
    return fmt::format(R"({}<error {} code="cannotProvideLiType"/>)", declaration, held);
  if (document.starts_with("<?xml")) document.remove_prefix(document.find('>') + 1);
  return fmt::format("{}<locationResponse {}>{}</locationResponse>", declaration, held, document);
}

std::unique_ptr<httplib::Server> make_server(const WebSettings& settings) {
  if (!settings.is_https) return std::make_unique<httplib::Server>();
  const char* file = settings.certificate.c_str();
  auto server = std::make_unique<httplib::SSLServer>(file, file);
  if (!server->is_valid())
    throw UsageError("cannot use the certificate and key in " + printable(file));
  return server;
}

}  // namespace

std::string WebSettings::origin() const {
  return fmt::format("{}://{}", is_https ? "https" : "http", address.text());
}

WebServer::WebServer(WebSettings settings)
    : settings_(std::move(settings)), server_(make_server(settings_)) {
  const auto serve = [this](const auto& request, auto& response) {
    serve_location(request, response);
  };
  server_->Post("/lost", [this](const httplib::Request& request, httplib::Response& response) {
    answer_query(request, response);
  });
  server_->Get(".*", serve).Post(".*", httplib::Server::Handler(serve));
  server_->set_payload_max_length(max_document_bytes);
  server_->set_tcp_nodelay(true);
  // A connection that is kept open would hold a thread, and hold up the exit.
  server_->set_keep_alive_max_count(1);
  // The library's default is SO_REUSEPORT, with which two labs would get each other's queries.
  server_->set_socket_options([](int socket) {
    const int on = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
  });
  if (!server_->bind_to_port(settings_.address.host, settings_.address.port)) {
    throw UsageError(fmt::format(
        "cannot listen at {}: it is in use, or no address of this host. A lab takes one job only",
        settings_.address.text()));
  }
  // Its threads inherit the mask, and so leave Ctrl-C to the one that has a call to end.
  const conformance::InterruptGuard guard;
  thread_ = std::thread([this] { server_->listen_after_bind(); });
  // Until then, stopping it would do nothing.
  while (!server_->is_running()) std::this_thread::yield();
}

WebServer::~WebServer() {
  server_->stop();
  thread_.join();
}

void WebServer::begin_call(conformance::Served served, std::string callee_uri) {
  const std::lock_guard lock(mutex_);
  served_ = std::move(served);
  callee_uri_ = std::move(callee_uri);
  queries_.clear();
}

std::vector<std::string> WebServer::queries() const {
  const std::lock_guard lock(mutex_);
  return queries_;
}

void WebServer::answer_query(const httplib::Request& request, httplib::Response& response) {
  constexpr std::size_t most_kept = 16;
  constexpr const char* type = "application/lost+xml";
  if (carrier::root_name(request.body) != "findService") {
    return response.set_content(
        fmt::format(
            R"({}<errors xmlns="urn:ietf:params:xml:ns:lost1" source="lab.invalid">)"
            R"(<badRequest message="Only findService is answered" xml:lang="en"/></errors>)",
            declaration),
        type);
  }
  const std::lock_guard lock(mutex_);
  if (queries_.size() < most_kept) queries_.push_back(request.body);
  response.set_content(mapping_for(request.body, callee_uri_), type);
}

void WebServer::serve_location(const httplib::Request& request, httplib::Response& response) const {
  const std::lock_guard lock(mutex_);
  const auto held = served_.find(settings_.origin() + request.target);
  if (held == served_.end()) {
    response.status = 404;
    return;
  }
  // A GET of RFC 6442 §4.6 expects the bare document, and one of RFC 6753 §3.2 may ask for it.
  const std::string accepted = request.get_header_value("Accept");
  const bool wants_held =
      request.method == "POST" || (contains(accepted, carrier::held_media_type) &&
                                   !contains(accepted, carrier::pidf_media_type));
  response.set_content(
      wants_held ? held_response(request.body, held->second) : held->second,
      std::string(wants_held ? carrier::held_media_type : carrier::pidf_media_type));
}

}  // namespace pidflo::lab
