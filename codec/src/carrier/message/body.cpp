#include "carrier/message/body.hpp"

#include <set>

#include "carrier/message/encodings.hpp"
#include "carrier/message/geolocation.hpp"
#include "carrier/message/length.hpp"
#include "carrier/message/multipart.hpp"
#include "carrier/message/xml_sniff.hpp"
#include "model/rules/carrier.hpp"
#include "model/rules/general.hpp"
#include "pidflo/codec.hpp"
#include "text/base64.hpp"
#include "text/saved_text.hpp"

namespace pidflo::carrier {
namespace {

/// Headers with the body that they describe (RFC 2045 §2.4).
struct Entity {
  const Head& head;
  std::string_view body;
  std::string number;
  std::size_t depth;
};

class PartReader {
 public:
  PartReader(const Message& message, const LineIndex& lines, BodySearch search, Findings& findings)
      : message_(message), lines_(lines), search_(search), findings_(findings) {}

  std::vector<Part> read() && {
    read_entity({message_.head, message_.content(), "", 0});
    return std::move(parts_);
  }

 private:
  /// The place of a header, or of the body if there is no such header.
  Where at(const Entity& entity, std::string_view name) const {
    const auto fields = entity.head.all(name);
    return {lines_.origin(fields.empty() ? entity.body : fields.front()->line), name};
  }

  void read_entity(Entity entity) {
    if (entity.depth > max_depth) {
      findings_.add(general_rules["limit-depth"], lines_.origin(entity.body),
                    "body parts are nested more than {} deep; the rest is not read", max_depth);
      parts_.push_back({.holds = Part::Holds::unread});
      return;
    }
    Part part{.number = entity.number};
    const auto decoded = decode_transfer(entity, part);
    if (decoded) entity.body = *decoded;
    const std::string type = entity.head.token("Content-Type");
    if (const auto multipart = split_multipart(entity.head, entity.body)) {
      const std::size_t first = parts_.size();
      read_multipart(entity, *multipart);
      const std::string_view id = uri_in(entity.head.value("Content-ID")).substr(0, longest_id);
      for (Part& inner : std::span(parts_).subspan(first)) inner.outer_ids.emplace_back(id);
    } else if (type.starts_with("message/") && type != "message/external-body") {
      std::string_view inner = entity.body;
      if (find_start_line(first_line(inner))) take_line(inner);
      read_nested(inner, entity.number, entity.depth, type == "message/cpim");
    } else {
      read_leaf(entity, type, part);
      parts_.push_back(std::move(part));
    }
  }

  void read_nested(std::string_view text, const std::string& number, std::size_t depth,
                   bool has_two_heads = false) {
    const std::string_view part = number.empty() ? "1" : std::string_view(number);
    Head head = read_head(text);
    text.remove_prefix(head.size);
    // message/cpim has two header blocks (RFC 3862 §2).
    if (head.value("Content-Type").empty() && equal_ignoring_case(text.substr(0, 8), "Content-")) {
      if (!has_two_heads && !field_name(text).empty()) report_early_empty_line(head, text, part);
      head = read_head(text);
      text.remove_prefix(head.size);
    }
    if (head.end == Head::End::content && !message_.is_damaged) {
      findings_.add(carrier_rules["message-syntax"], lines_.origin(text),
                    "no empty line comes before the content of part {}", part);
      findings_.cite("RFC 2046 §5.1.1");
    }
    const Entity entity{head, text, number, depth + 1};
    const auto declared = parse_size(head.value("Content-Length"));
    // It may count the line end before the delimiter.
    if (declared && message_.ending != Ending::cut && !message_.is_damaged &&
        !length_fits(*declared, trim_back(text), text, 2, message_.ending)) {
      findings_.add(carrier_rules["mime-part-length"], at(entity, "Content-Length"),
                    "the Content-Length of part {} is {}, but it has {} bytes", part, *declared,
                    text.size());
    }
    read_entity(entity);
  }

  void report_early_empty_line(const Head& head, std::string_view text, std::string_view part) {
    findings_.add(carrier_rules["message-syntax"], lines_.origin(text),
                  "part {} has no {}, since an empty line comes before {}", part,
                  head.fields.empty() ? "headers" : "Content-Type", quote(trim(first_line(text))));
    findings_.cite("RFC 2046 §5.1.1");
    findings_.advise("remove that empty line");
  }

  void read_multipart(const Entity& entity, const Multipart& multipart) {
    const Rule& rule = carrier_rules["mime-boundary"];
    const std::string stated = parameter(entity.head.value("Content-Type"), "boundary");
    const bool headless = entity.depth == 0 && entity.head.fields.empty();
    if (stated != multipart.boundary && !headless) {
      findings_.add(rule, at(entity, "Content-Type"), "the parts are divided by {}, but {}",
                    quote(multipart.boundary),
                    stated.empty() ? "no boundary is stated" : "the boundary is " + quote(stated));
      const std::string type = entity.head.token("Content-Type");
      findings_.advise(
          fmt::format("send Content-Type: {};boundary={}",
                      type.starts_with("multipart/") ? printable(type) : "multipart/mixed",
                      quote(multipart.boundary)));
    }
    if (!multipart.misplaced.empty()) {
      findings_.add(rule, lines_.origin(multipart.misplaced), "{} does not start its line",
                    quote(multipart.misplaced));
      findings_.advise("put a line end before the delimiter");
    }
    if (!multipart.end && message_.ending != Ending::cut) {
      findings_.add(rule, at(entity, "Content-Type"), "the last part is not closed by {}",
                    quote("--" + multipart.boundary + "--"));
      findings_.advise("add that line after the last part");
    }
    const std::string prefix = entity.number.empty() ? "" : entity.number + ".";
    std::size_t count = 0;
    for (const std::string_view text : multipart.parts) {
      if (++nested_parts_ > max_parts) return stop_at_part_limit(text);
      read_nested(text, prefix + std::to_string(++count), entity.depth);
    }
  }

  void stop_at_part_limit(std::string_view text) {
    if (nested_parts_ != max_parts + 1) return;
    findings_.add(carrier_rules["location-unread"], lines_.origin(text),
                  "the message has more than {} parts; the rest are not read", max_parts);
    parts_.push_back({.holds = Part::Holds::unread});
  }

  /// Nothing if the body is to be read as it is.
  std::optional<std::string> decode_transfer(const Entity& entity, Part& part) const {
    constexpr std::string_view header = "Content-Transfer-Encoding";
    const std::string encoding = entity.head.token(header);
    if (encoding.empty() || encoding == "7bit" || encoding == "8bit" || encoding == "binary") {
      return std::nullopt;
    }
    // Decoding plain XML could change it: "=20" may stand in a URI.
    const bool plain = contains(entity.body, "=\"") && !contains(entity.body, "=3D") &&
                       !contains(entity.body, "=3d");
    if (encoding == "quoted-printable" && !plain) return decode_quoted_printable(entity.body);
    auto decoded = encoding == "base64" ? from_mime_base64(entity.body) : std::nullopt;
    if (!decoded) {
      part.findings.add(carrier_rules["mime-transfer-encoding"], at(entity, header),
                        "the body cannot be decoded as {}", quote(encoding));
    }
    return decoded;
  }

  void read_content_id(const Entity& entity, Part& part) {
    const std::string_view id = entity.head.value("Content-ID");
    if (id.empty()) return;
    const bool bracketed = id.starts_with('<') && id.ends_with('>');
    part.content_id = bracketed ? trim(id.substr(1, id.size() - 2)) : id;
    if (!bracketed) {
      part.findings.add(carrier_rules["mime-content-id"], at(entity, "Content-ID"),
                        "{} is not in angle brackets", quote(id));
    }
    if (!content_ids_.insert(part.content_id).second) {
      findings_.add(carrier_rules["mime-content-id"], at(entity, "Content-ID"),
                    "an earlier part also has the Content-ID {}", quote(id));
    }
  }

  void keep_document(const Entity& entity, Part& part) const {
    part.origin = lines_.origin(entity.body);
    part.document = entity.body;
    part.lines = lines_.numbers(entity.body);
  }

  void read_leaf(const Entity& entity, const std::string& type, Part& part) {
    read_content_id(entity, part);
    part.media_type = type;
    if (type.starts_with("application/emergencycalldata") ||
        root_name(entity.body).starts_with("EmergencyCallData."))
      keep_document(entity, part);
    const std::string text = decode_saved_text(entity.body);
    XmlKind kind = classify_xml(text, type);
    // What is left of a broken location may not show what it was. The reader says where it breaks.
    if (kind == XmlKind::other && type == pidf_media_type && uses_geolocation(message_) &&
        message_.ending != Ending::cut && starts_as_xml(text) &&
        !syntax_fault(entity.body).empty()) {
      kind = XmlKind::pidf_lo;
    }
    if (kind != XmlKind::other) {
      part.holds = Part::Holds::location;
      keep_document(entity, part);
      check_media_type(entity, type, kind, part);
      apply_charset(part.document, parameter(entity.head.value("Content-Type"), "charset"),
                    at(entity, "Content-Type"), part.findings);
    } else if (type == "message/external-body") {
      read_reference(entity, part);
    } else if (!read_embedded(entity, type, text, part)) {
      report_if_unread(entity, type, text, part);
    }
  }

  /// A body that claims to be a location itself is not searched for one.
  bool read_embedded(const Entity& entity, const std::string& type, std::string_view text,
                     Part& part) const {
    const bool is_data = type.ends_with("xml") || type.ends_with("json") || has_geopriv_tag(text);
    if (!is_data || type == pidf_media_type || type == held_media_type || !is_text(text))
      return false;
    search_(text == entity.body ? entity.body : text, lines_, [&](Payload payload) {
      part.embedded.push_back(std::move(payload));
      return part.embedded.size() < max_parts;
    });
    if (part.embedded.size() == max_parts) {
      part.findings.add(carrier_rules["location-unread"], lines_.origin(entity.body),
                        "no more than {} locations are read from one body", max_parts);
    }
    if (!part.embedded.empty()) part.holds = Part::Holds::embedded;
    return !part.embedded.empty();
  }

  void check_media_type(const Entity& entity, const std::string& type, XmlKind kind, Part& part) {
    const Rule& rule = carrier_rules["mime-media-type"];
    const std::string_view expected = kind == XmlKind::held ? held_media_type : pidf_media_type;
    const std::string_view document = kind == XmlKind::held ? "a HELD message" : "PIDF-LO";
    // RFC 5262 gives partial presence a type of its own.
    if (type != expected && type != "application/pidf-diff+xml") {
      part.findings.add(rule, at(entity, "Content-Type"), "the body is {} ({}), but {}", document,
                        expected, type.empty() ? "has no type" : "its type is " + quote(type));
    } else if (entity.head.all("Content-Type").size() > 1) {
      part.findings.add(rule, at(entity, "Content-Type"), "Content-Type is repeated");
    }
  }

  void read_reference(const Entity& entity, Part& part) {
    const Head inner = read_head(trim_front(entity.body));
    if (inner.token("Content-Type") != pidf_media_type && message_.start.status != "424") return;
    part.holds = Part::Holds::reference;
    part.findings.add(carrier_rules["sip-geolocation-uri"], at(entity, "Content-Type"),
                      "the location is at {}, which is not fetched",
                      quote(parameter(entity.head.value("Content-Type"), "URL")));
  }

  void report_if_unread(const Entity& entity, const std::string& type, std::string_view text,
                        Part& part) {
    const bool sip = message_.start.protocol != Protocol::http;
    const bool labelled = type == pidf_media_type || type == held_media_type;
    const bool suspect = labelled || type == "text/xml" || type == "application/xml" ||
                         (sip && type.starts_with("multipart/"));
    const bool readable = starts_as_xml(text) || trim(text).empty();
    const std::string coding = entity.head.token("Content-Encoding");
    const bool compressed =
        (!coding.empty() && coding != "identity") || text.starts_with("\x1f\x8b");
    std::string_view reason;
    if (suspect && compressed && !readable) {
      reason = "the body is compressed, so any location in it is not read";
    } else if (sip && (contains(type, "pkcs7-mime") || contains(type, "pgp-encrypted"))) {
      reason = "the body is sealed with S/MIME or PGP, so any location in it is not read";
    } else if (has_geopriv_tag(text) && !contains(text, "locationRequest")) {
      reason = "the body holds a location inside something other than PIDF or HELD";
    } else if (labelled && !readable && message_.ending != Ending::cut) {
      reason = "the body is labelled as PIDF or HELD, but is not XML";
    } else {
      return;
    }
    part.holds = Part::Holds::unread;
    part.findings.add(carrier_rules["location-unread"], lines_.origin(entity.body), "{}", reason);
  }

  static constexpr std::size_t max_parts = 1000;
  static constexpr std::size_t longest_id = 998;  // RFC 5322 §2.1.1.

  const Message& message_;
  const LineIndex& lines_;
  BodySearch search_;
  Findings& findings_;
  std::vector<Part> parts_;
  std::set<std::string> content_ids_;
  std::size_t nested_parts_ = 0;
};

}  // namespace

std::vector<Part> read_parts(const Message& message, const LineIndex& lines, BodySearch search,
                             Findings& findings) {
  return PartReader(message, lines, search, findings).read();
}

}  // namespace pidflo::carrier
