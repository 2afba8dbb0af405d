#include "carrier/message/geolocation.hpp"

#include <array>
#include <set>
#include <utility>

#include "carrier/message/encodings.hpp"
#include "model/rules/carrier.hpp"

namespace pidflo::carrier {
namespace {

// RFC 6442 §4.1
constexpr std::array<std::string_view, 11> conveying_methods = {
    "INVITE",  "REGISTER", "OPTIONS",   "BYE",    "UPDATE", "INFO",
    "MESSAGE", "REFER",    "SUBSCRIBE", "NOTIFY", "PUBLISH"};

/// RFC 6442 §4.4: an unknown code means what its hundred does, and failing that what 100 does.
std::string_view error_meaning(std::size_t code) {
  if (code == 201) return "it needs permission to pass the location on";
  if (code == 202) return "it needs permission to route by the location";
  if (code / 100 == 2) return "it needs permission to use the location";
  if (code / 100 == 3) return "it could not fetch the location";
  return "it cannot process the location";
}

/// In lower case; empty if the URI is not absolute.
std::string scheme_of(std::string_view uri) {
  const std::string_view scheme = uri.substr(0, uri.find(':'));
  const bool valid = scheme.size() + 1 < uri.size() && std::ranges::all_of(scheme, [](char c) {
                       return is_letter(c) || is_digit(c) || c == '+' || c == '-' || c == '.';
                     });
  return valid ? lower_case(scheme) : std::string();
}

class GeolocationCheck {
 public:
  GeolocationCheck(const Message& message, std::span<const Part> parts, const LineIndex& lines,
                   Findings& findings)
      : message_(message), parts_(parts), lines_(lines), findings_(findings) {}

  void run() {
    const auto fields = message_.head.all("Geolocation");
    if (!fields.empty()) check_method(*fields.front());
    for (const Field* field : fields) {
      for (const std::string_view value : split_list(field->value, ',')) check_value(*field, value);
    }
    if (reference_ != nullptr) check_correction(*reference_);
    if (!dangling_) check_parts_are_named();
    check_routing();
    check_error();
  }

 private:
  Where at(const Field& field) const { return {lines_.origin(field.line), field.name}; }
  bool is_request() const { return !message_.start.method.empty(); }
  bool is_424() const { return message_.start.status == "424"; }

  bool has_part(Part::Holds holds) const {
    return std::ranges::find(parts_, holds, &Part::holds) != parts_.end();
  }

  /// Whether a part that cannot be seen may be there all the same.
  bool parts_may_be_hidden() const {
    return message_.ending == Ending::cut || has_part(Part::Holds::unread);
  }

  void check_method(const Field& field) {
    if (message_.start.protocol == Protocol::none || is_424()) return;
    if (std::ranges::count(conveying_methods, message_.start.method) == 0) {
      findings_.add(carrier_rules["sip-geolocation-method"], at(field),
                    "Geolocation is not defined for {}", message_.start.label());
    }
  }

  void check_value(const Field& field, std::string_view value) {
    std::string_view uri = split_list(value, ';').front();
    const bool bracketed = uri.starts_with('<') && uri.find('>') == uri.size() - 1;
    if (bracketed) uri = uri.substr(1, uri.size() - 2);
    const std::string scheme = scheme_of(uri);
    if (!bracketed || scheme.empty()) {
      findings_.add(carrier_rules["sip-geolocation-value"], at(field), "{}",
                    value.empty() ? "a value is empty"
                                  : quote(value) + " is not an absolute URI in angle brackets");
    }
    if (scheme.empty()) {
      dangling_ = true;
    } else if (scheme == "cid") {
      check_cid(field, uri);
    } else if (scheme == "geo") {
      findings_.add(carrier_rules["sip-geolocation-scheme"], at(field),
                    "{} carries no usage rules, and is not read as a location", quote(uri));
    } else {
      findings_.add(carrier_rules["sip-geolocation-uri"], at(field),
                    "the location is at {}, which is not fetched", quote(uri));
      if (reference_ == nullptr) reference_ = &field;
      // Only an intermediary adds loc-src (RFC 8787 §4), and Supported speaks for the user agent.
      if (is_request() && parameters(value, "loc-src").empty()) check_profile(field, scheme);
    }
  }

  void check_cid(const Field& field, std::string_view uri) {
    const std::string id = decode_percent(uri.substr(4));
    named_.insert(id);
    bool names_part = false;
    for (const Part& part : parts_) {
      if (part.is_named_by(id) && part.holds != Part::Holds::other) return;
      names_part |= part.is_named_by(id);
    }
    if (parts_may_be_hidden()) return;
    dangling_ = true;
    findings_.add(carrier_rules["sip-geolocation-cid"], at(field), "{} names {}", quote(uri),
                  names_part ? "a part that holds no location" : "no body part");
    if (names_part) {
      findings_.advise("put a PIDF-LO document in that part, or name the one that has it");
    } else if (std::ranges::none_of(parts_,
                                    [&](const Part& part) { return is_unnamed_location(part); })) {
      findings_.advise("the body has no location part for it; add one, or find what removed it");
    }
  }

  bool is_unnamed_location(const Part& part) const {
    return part.holds == Part::Holds::location &&
           std::ranges::none_of(named_,
                                [&](const std::string& id) { return part.is_named_by(id); });
  }

  void check_profile(const Field& field, const std::string& scheme) {
    const std::string_view profile = scheme.starts_with("http") ? "geolocation-http"
                                     : scheme.starts_with("sip") || scheme == "pres"
                                         ? "geolocation-sip"
                                         : "geolocation-";
    for (const Field* supported : message_.head.all("Supported")) {
      for (const std::string_view tag : split_list(supported->value, ',')) {
        if (lower_case(tag).starts_with(profile)) return;
      }
    }
    if (std::exchange(lacks_profile_, true)) return;
    const bool is_known = !profile.ends_with('-');
    findings_.add(carrier_rules["sip-supported-profile"], at(field),
                  "the request has a location URI of the scheme {}, but Supported lacks {}",
                  quote(scheme), is_known ? profile : "a location profile");
    if (is_known) findings_.advise(fmt::format("add {} to Supported", profile));
  }

  void check_correction(const Field& field) {
    if (!is_424() || parts_may_be_hidden() || has_part(Part::Holds::location)) return;
    findings_.add(carrier_rules["sip-424-by-value"], at(field),
                  "the corrected location is given only by reference");
    if (!has_part(Part::Holds::reference)) {
      findings_.add(carrier_rules["sip-424-indirection"], at(field),
                    "the response has a location URI, but no message/external-body part");
    }
  }

  void check_parts_are_named() {
    // In these two the presence document is the subject of the request (RFC 3856, RFC 3903).
    const std::string_view method = message_.start.method;
    if (!is_request() || method == "NOTIFY" || method == "PUBLISH") return;
    for (const Part& part : parts_) {
      if (!is_unnamed_location(part)) continue;
      findings_.add(carrier_rules["sip-geolocation-missing"], {part.origin, "Geolocation"},
                    "no Geolocation header names the location in {}, so a recipient may miss it",
                    part.number.empty() ? "the body" : "part " + part.number);
    }
  }

  void check_routing() {
    const auto fields = message_.head.all("Geolocation-Routing");
    if (fields.empty()) return;
    const Field& field = *fields.back();
    if (fields.size() > 1 || split_list(field.value, ',').size() > 1) {
      findings_.add(carrier_rules["sip-routing-single"], at(field), "there is more than one value");
    } else if (field.value.empty()) {
      findings_.add(carrier_rules["sip-routing-single"], at(field), "the header has no value");
    } else if (!equal_ignoring_case(field.value, "yes") &&
               !equal_ignoring_case(field.value, "no")) {
      findings_.add(carrier_rules["sip-routing-value"], at(field), "{} counts as \"no\"",
                    quote(field.value));
    }
  }

  void check_error() {
    const auto fields = message_.head.all("Geolocation-Error");
    if (fields.empty()) {
      if (!is_424()) return;
      findings_.add(carrier_rules["sip-error-required"], lines_.origin(message_.text),
                    "the 424 response does not say what was wrong with the location");
      return;
    }
    const Field& field = *fields.back();
    const Rule& rule = carrier_rules["sip-error-code"];
    const std::string_view digits = split_list(field.value, ';').front();
    const auto code = digits.size() <= 3 ? parse_size(digits) : std::nullopt;
    const auto texts = parameters(field.value, "code");
    if (is_request()) {
      findings_.add(rule, at(field), "a request has no location error to report");
    } else if (fields.size() > 1 || split_list(field.value, ',').size() > 1) {
      findings_.add(rule, at(field), "there is more than one error code");
    } else if (!code) {
      findings_.add(rule, at(field), "{} is not a code of up to three digits", quote(digits));
    } else {
      findings_.add(carrier_rules["sip-error-reported"], at(field),
                    "the recipient reports error {}: {}", *code, error_meaning(*code));
      if (texts.size() > 1) findings_.add(rule, at(field), "the code has more than one text");
      if (texts.empty()) {
        findings_.add(carrier_rules["sip-error-text"], at(field), "error {} has no text", *code);
      }
    }
  }

  const Message& message_;
  std::span<const Part> parts_;
  const LineIndex& lines_;
  Findings& findings_;
  std::set<std::string> named_;
  const Field* reference_ = nullptr;  ///< The first header with a location URI.
  bool lacks_profile_ = false;
  bool dangling_ = false;  ///< Whether a value that names nothing has been reported.
};

}  // namespace

bool uses_geolocation(const Message& message) {
  if (message.start.protocol == Protocol::http) return false;
  return message.start.status == "424" ||
         std::ranges::any_of(message.head.fields, [](const Field& field) {
           return equal_ignoring_case(field.name, "Geolocation") ||
                  equal_ignoring_case(field.name, "Geolocation-Routing") ||
                  equal_ignoring_case(field.name, "Geolocation-Error");
         });
}

void check_geolocation(const Message& message, std::span<const Part> parts, const LineIndex& lines,
                       Findings& findings) {
  GeolocationCheck(message, parts, lines, findings).run();
}

}  // namespace pidflo::carrier
