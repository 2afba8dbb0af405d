#include "carrier/message/emergency_call.hpp"

#include <array>
#include <set>

#include "carrier/message/encodings.hpp"
#include "carrier/message/xml_sniff.hpp"
#include "pidflo/codec.hpp"
#include "policy/additional_data.hpp"
#include "policy/derived.hpp"
#include "policy/emergency.hpp"
#include "text/syntax.hpp"

namespace pidflo::carrier {
namespace {

/// Those that a mobile phone must know (3GPP TS 22.101 §10.1.1).
constexpr auto usual_numbers =
    std::to_array<std::string_view>({"112", "911", "000", "08", "110", "118", "119", "999"});

/// What a sip or tel URI dials, without the separators of RFC 3966 §3, and after the last pause
/// of a dial string (RFC 4967 §4).
std::string dialled_by(std::string_view uri) {
  uri.remove_prefix(uri.find(':') + 1);
  std::string user = lower_case(decode_percent(uri.substr(0, uri.find_first_of(";@"))));
  std::erase_if(user, [](char c) { return contains("+-.()", {&c, 1}); });
  const bool is_dial_string = user.find_first_not_of("0123456789*#px") == npos;
  return is_dial_string ? user.substr(user.find_last_of("px") + 1) : user;
}

policy::AdditionalData::Locate locator_for(const LineNumbers& lines) {
  return [&lines](std::uint32_t line) {
    return lines.empty() ? Origin()
                         : Origin::line(lines[std::clamp<std::size_t>(line, 1, lines.size()) - 1]);
  };
}

/// The type of block that a part's media type announces, such as "comment".
std::optional<std::string_view> block_type(const Part& part) {
  const std::string_view subtype =
      std::string_view(part.media_type).substr(part.media_type.find('/') + 1);
  return policy::call_data_type(subtype.substr(0, subtype.find('+')));
}

class EmergencyCallCheck {
 public:
  EmergencyCallCheck(const Message& message, std::span<const Part> parts, const LineIndex& lines,
                     Findings& findings)
      : message_(message), parts_(parts), lines_(lines), findings_(findings), data_(findings) {}

  void run(EmergencyNumbers numbers) {
    for (const Field* field : message_.head.all("Call-Info")) {
      for (const std::string_view value : split_list(field->value, ','))
        check_call_info(*field, value);
    }
    for (const Part& part : parts_) {
      if (block_type(part)) check_block(part);
      if (part.holds == Part::Holds::location) add_provided_by(part);
    }
    if (has_part(Part::Holds::unread)) data_.add_unreadable();
    data_.finish();
    check_derived();
    if (starts_emergency_call(message_, numbers)) check_start();
  }

 private:
  bool has_part(Part::Holds holds) const {
    return std::ranges::count(parts_, holds, &Part::holds) > 0;
  }

  void check_start() {
    const Origin start = lines_.origin(message_.text);
    const bool has_header = !message_.head.all("Geolocation").empty();
    if (!has_header && has_part(Part::Holds::location)) {
      findings_.add(emergency_rules["emergency-conveyance"], start,
                    "the call has a location in its body, but no Geolocation header");
    } else if (!has_header) {
      findings_.add(emergency_rules["emergency-location"], start,
                    "the emergency call has no location");
    }
    if (!has_call_data_)
      findings_.add(emergency_rules["call-info-present"], start,
                    "no Call-Info header refers to additional data");
  }

  void check_call_info(const Field& field, std::string_view value) {
    if (!contains(lower_case(value), "emergencycalldata")) return;
    const std::string purpose = parameter(value, "purpose");
    has_call_data_ = true;
    const Where where(lines_.origin(field.line), field.name);
    std::string_view uri = split_list(value, ';').front();
    const bool is_bracketed = uri.starts_with('<') && uri.find('>') == uri.size() - 1;
    if (!is_bracketed || contains(purpose, "<")) {
      findings_.add(emergency_rules["call-info-value"], where, "{} {}", quote(value),
                    is_bracketed ? "runs on into the next value" : "has no URI in angle brackets");
      is_garbled_ = true;
      data_.add_unreadable();
      return;
    }
    if (!policy::call_data_type(purpose)) return;
    uri = uri.substr(1, uri.size() - 2);
    if (!equal_ignoring_case(uri_scheme(uri), "cid"))
      return data_.add_reference(uri, purpose, where);
    check_cid(uri, purpose, where);
  }

  void check_cid(std::string_view uri, const std::string& purpose, Where where) {
    const std::string id = decode_percent(uri.substr(4));
    const auto part = std::ranges::find(parts_, id, &Part::content_id);
    const Rule& rule = emergency_rules["call-info-cid"];
    named_.insert(id);
    const std::size_t earlier = findings_.list().size();
    data_.check_type(purpose, where);
    if (part == parts_.end() && !has_part(Part::Holds::unread)) {
      findings_.add(rule, where, "{} names no body part", quote(uri));
      if (std::ranges::none_of(parts_, [&](const Part& each) {
            return equal_ignoring_case(block_type(each).value_or("-"),
                                       *policy::call_data_type(purpose));
          })) {
        findings_.advise("the body has no such block; add it, or find what removed it");
      }
      is_garbled_ = true;
      data_.add_unreadable();
    } else if (part != parts_.end() && part->holds != Part::Holds::unread &&
               findings_.list().size() == earlier &&
               !equal_ignoring_case(block_type(*part).value_or(""),
                                    *policy::call_data_type(purpose))) {
      findings_.add(rule, where, "the purpose is {}, but the part has the type {}", quote(purpose),
                    quote(part->media_type));
      findings_.advise("make the purpose and the part's Content-Type name the same block");
      if (!block_type(*part)) data_.add_unreadable();
    }
  }

  void check_block(const Part& part) {
    if (!named_.contains(part.content_id) && !is_garbled_) {
      findings_.add(emergency_rules["call-info-missing"], {part.origin, "Call-Info"},
                    "no Call-Info header names the block in {}",
                    part.number.empty() ? "the body" : "part " + part.number);
    }
    if (!part.media_type.ends_with("+xml")) return;
    const auto locate = locator_for(part.lines);
    xml::Parser parser;
    Findings syntax;
    const xml::Element* root = parser.parse(part.document, syntax);
    const Rule& rule = emergency_rules["call-data-well-formed"];
    if (root == nullptr) {
      findings_.add(rule, locate(syntax.list().back().origin.position),
                    "the block in part {} is broken: {}", part.number,
                    syntax.list().back().message);
      data_.add_unreadable();
    } else if (const auto type = policy::call_data_type(root->name)) {
      if (!equal_ignoring_case(*type, *block_type(part))) {
        findings_.add(rule, {locate(root->line), root->name}, "{} is in a part of the type {}",
                      quote(root->name), quote(part.media_type));
        findings_.advise("make the part's Content-Type name the block that it holds");
      }
      data_.add_block(*root, locate);
    }
  }

  /// A provider may introduce itself in one place, and add a block in another (RFC 7852 §4.1).
  void add_provided_by(const Part& part) {
    xml::Parser parser;
    Findings left_to_the_checker;
    const xml::Element* root = parser.parse(part.document, left_to_the_checker);
    if (root == nullptr) return data_.add_unreadable();
    policy::AdditionalData inside(left_to_the_checker);
    inside.add_provided_by_in(*root, locator_for(part.lines));
    data_.take_blocks_of(inside);
  }

  /// The checker sees one document at a time, so it leaves this to the message.
  void check_derived() {
    if (std::ranges::count(parts_, Part::Holds::location, &Part::holds) < 2) return;
    Codec codec;
    std::vector<const Part*> derived;
    bool has_original = false;
    for (const Part& part : parts_) {
      const auto document = part.holds == Part::Holds::location
                                ? codec.read(Format::xml, part.document).value
                                : std::nullopt;
      if (!document) continue;
      const bool is_derived = std::ranges::all_of(document->locations, policy::is_derived);
      if (is_derived) derived.push_back(&part);
      has_original |= !is_derived;
    }
    if (!has_original) return;
    for (const Part* part : derived) {
      findings_.add(emergency_rules["emergency-derived"], {part->origin, "method"},
                    "the location in part {} is derived, although the message has another",
                    part->number);
    }
  }

  const Message& message_;
  std::span<const Part> parts_;
  const LineIndex& lines_;
  Findings& findings_;
  policy::AdditionalData data_;
  std::set<std::string> named_;
  bool has_call_data_ = false;
  bool is_garbled_ = false;  ///< Whether a faulty Call-Info value may be meant for a part.
};

}  // namespace

// RFC 5031 §4.2, and the test service of RFC 6881 §15.
bool names_emergency_service(std::string_view uri, EmergencyNumbers numbers) {
  const std::string lower = lower_case(uri);
  if (contains(lower, "urn:service:sos") || contains(lower, "urn:service:test.sos")) return true;
  const std::string dialled = dialled_by(uri);
  const auto is_dialled = [&](std::string_view number) { return dialled_by(number) == dialled; };
  return dialled == "sos" || std::ranges::any_of(usual_numbers, is_dialled) ||
         std::ranges::any_of(numbers, is_dialled);
}

// A later request of a dialogue has a tag in To, and need not repeat anything.
bool starts_emergency_call(const Message& message, EmergencyNumbers numbers) {
  const std::string_view method = message.start.method;
  const std::string_view to = message.head.value("To");
  if ((method != "INVITE" && method != "MESSAGE") || !parameters(to, "tag").empty()) return false;
  const std::string_view target = trim(first_line(message.text).substr(method.size()));
  return names_emergency_service(target.substr(0, target.find(' ')), numbers) ||
         names_emergency_service(uri_in(to), numbers);
}

bool concerns_emergency_call(const Message& message, EmergencyNumbers numbers) {
  return starts_emergency_call(message, numbers) ||
         std::ranges::any_of(message.head.all("Call-Info"), [](const Field* field) {
           return contains(lower_case(field->value), "emergencycalldata");
         });
}

void check_emergency_call(const Message& message, std::span<const Part> parts,
                          EmergencyNumbers numbers, const LineIndex& lines, Findings& findings) {
  EmergencyCallCheck(message, parts, lines, findings).run(numbers);
}

void check_fetched_block(std::string_view xml, const LineNumbers& lines, Findings& findings) {
  const std::string_view name = root_name(xml);
  if (policy::call_data_type(name).value_or("").empty()) return;
  const auto locate = locator_for(lines);
  xml::Parser parser;
  Findings syntax;
  const xml::Element* root = parser.parse(xml, syntax);
  if (root == nullptr) {
    const Finding& fault = syntax.list().back();
    return findings.add(emergency_rules["call-data-well-formed"], locate(fault.origin.position),
                        "the block is broken: {}", fault.message);
  }
  findings.add(emergency_rules["call-data-alone"], {locate(root->line), name},
               "{} is judged without the call that refers to it", quote(name));
  policy::AdditionalData(findings).add_block(*root, locate);
}

}  // namespace pidflo::carrier
