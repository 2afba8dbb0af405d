#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/finding.hpp"

// The input of a `sip` case, and how a request conveys its location (RFC 6442).

namespace pidflo::conformance {

/// What the location server holds, by URI.
using Served = std::map<std::string, std::string, std::less<>>;

/// A request, and then the HTTP response to each of its location URIs.
struct SipInput {
  std::string_view request;
  Served served;

  static SipInput split(std::string_view input);
};

/// One value of a Geolocation header.
struct LocationValue {
  std::string uri;                      ///< A cid: URI is without its percent escapes.
  std::vector<std::string> parameters;  ///< In lower case, without blanks.
  std::string document;                 ///< Empty if the URI leads to none.

  bool is_cid() const { return uri.starts_with("cid:"); }
};

struct Conveyance {
  std::vector<LocationValue> values;
  std::vector<std::string> documents;  ///< Of the body, whether or not a value names them.
  std::string routing;                 ///< Geolocation-Routing, in lower case.
  std::vector<Finding> findings;       ///< About the message, and not about its documents.

  static Conveyance of(std::string_view request, const Served& served);

  /// The first value that leads to a document, or null.
  const LocationValue* first_usable() const;
};

}  // namespace pidflo::conformance
