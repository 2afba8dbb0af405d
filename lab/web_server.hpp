#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "address.hpp"
#include "suite/request.hpp"

namespace httplib {
class Server;
struct Request;
struct Response;
}  // namespace httplib

namespace pidflo::lab {

struct WebSettings {
  Address address;
  bool is_https = false;
  std::string certificate;  ///< A PEM file with the key.

  /// Such as "http://192.0.2.1:8080".
  std::string origin() const;
};

/// The LoST server (RFC 5222) and the location server (RFC 6753) of the call in progress.
class WebServer {
 public:
  /// Throws `UsageError` if it cannot listen.
  explicit WebServer(WebSettings settings);
  WebServer(const WebServer&) = delete;
  WebServer& operator=(const WebServer&) = delete;
  ~WebServer();

  /// Forgets the last call. From now on it serves these, and maps every place to `callee_uri`.
  void begin_call(conformance::Served served, std::string callee_uri);

  /// The findService requests since then.
  std::vector<std::string> queries() const;

 private:
  void answer_query(const httplib::Request& request, httplib::Response& response);
  void serve_location(const httplib::Request& request, httplib::Response& response) const;

  const WebSettings settings_;
  mutable std::mutex mutex_;
  conformance::Served served_;
  std::string callee_uri_;
  std::vector<std::string> queries_;
  std::unique_ptr<httplib::Server> server_;
  std::thread thread_;
};

}  // namespace pidflo::lab
