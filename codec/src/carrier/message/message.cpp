#include "carrier/message/message.hpp"

#include "carrier/message/body.hpp"
#include "carrier/message/emergency_call.hpp"
#include "carrier/message/geolocation.hpp"
#include "carrier/message/xml_sniff.hpp"
#include "model/rules/carrier.hpp"
#include "policy/emergency.hpp"

namespace pidflo::carrier {
namespace {

void check_head(const Message& message, const LineIndex& lines, Findings& findings) {
  const Rule& rule = carrier_rules["message-syntax"];
  const Head& head = message.head;
  const bool saved = message.ending == Ending::saved;
  // In a saved trace, lines of log follow a message that has no body.
  const bool is_sipp_keyword = saved && head.stray_line.starts_with('[');
  if (!head.stray_line.empty() && (!saved || !message.body.empty()) && !is_sipp_keyword) {
    findings.add(rule, lines.origin(head.stray_line), "{} is not a header",
                 quote(trim(head.stray_line)));
    findings.advise("write it as a name, a colon and a value, or indent it to continue a header");
  }
  if (!head.bare_lf_line.empty() && !saved) {
    findings.add(rule, {}, "{} ends with LF alone", quote(trim(head.bare_lf_line)));
    findings.advise("end each line of the headers with CRLF");
  }
  const bool has_both = !head.fields.empty() && !message.body.empty();
  if (head.end != Head::End::empty_line && (has_both || !saved)) {
    findings.add(rule, lines.origin(message.body), "no empty line follows the headers");
  }
}

void check_length(const Message& message, const LineIndex& lines, Findings& findings) {
  const Rule& rule = carrier_rules["message-length"];
  const bool is_sip = message.start.protocol != Protocol::http;
  const auto fields = message.head.all("Content-Length");
  const Where where = fields.empty() ? Where(lines.origin(message.text))
                                     : Where(lines.origin(fields[0]->line), "Content-Length");
  if (!message.length_fault.empty()) {
    findings.add(rule, where, "{}", message.length_fault);
    if (!is_sip) findings.cite("RFC 9112 §6");
  } else if (is_sip && message.is_from_stream && fields.empty()) {
    findings.add(rule, where, "there is no Content-Length, which alone ends a message on a stream");
    findings.cite("RFC 3261 §18.3");
    findings.advise(fmt::format("add Content-Length: {}", message.body.size()));
  }
}

void check_message(const Message& message, std::span<const Part> parts, const LineIndex& lines,
                   Findings& findings) {
  if (!message.is_damaged) {
    check_head(message, lines, findings);
    check_length(message, lines, findings);
  }
  if (message.start.protocol != Protocol::http) check_geolocation(message, parts, lines, findings);
  const auto documents = std::ranges::count(parts, Part::Holds::location, &Part::holds);
  if (documents > 1) {
    findings.add(carrier_rules["mime-document-order"], lines.origin(message.text),
                 "the message holds {} location objects; a recipient prefers the first", documents);
  }
}

/// The policy makes an error of what is otherwise a warning.
void drop_superseded(std::vector<Finding>& findings) {
  const Rule* error = &emergency_rules["emergency-conveyance"];
  if (std::ranges::count(findings, error, &Finding::rule) == 0) return;
  std::erase_if(findings, [](const Finding& finding) {
    return finding.rule == &carrier_rules["sip-geolocation-missing"];
  });
}

void add_payloads(Part part, std::string label, std::vector<Payload>& payloads) {
  if (!part.number.empty()) label += ", part " + part.number;
  if (!part.content_id.empty()) label += " <" + printable(part.content_id.substr(0, 120)) + ">";
  Payload payload{.label = label, .findings = std::move(part.findings.list())};
  if (part.holds == Part::Holds::location) {
    payload.lines = std::move(part.lines);
    payload.format = Format::xml;
    payload.bytes = std::move(part.document);
  }
  if (payload.format || !payload.findings.empty()) payloads.push_back(std::move(payload));
  for (Payload& embedded : part.embedded) {
    embedded.label = embedded.label.empty() ? label : fmt::format("{}, {}", label, embedded.label);
    payloads.push_back(std::move(embedded));
  }
}

}  // namespace

std::vector<Payload> read_message(const Message& message, MessageOptions options,
                                  const LineIndex& lines, std::string_view why_cut) {
  const CallPolicy& policy = options.calls.policy();
  Findings findings;
  std::vector<Part> parts = read_parts(message, lines, options.search, findings);
  Findings of_call = options.calls.follow(message, parts, lines.origin(message.text));
  const auto matters = [](const Part& part) { return part.holds != Part::Holds::other; };
  const bool cut = message.ending == Ending::cut;
  const bool has_location = uses_geolocation(message) || std::ranges::any_of(parts, matters);
  const bool is_http = message.start.protocol == Protocol::http;
  const bool is_call = policy.emergency && !cut && !is_http &&
                       (has_location || concerns_emergency_call(message, policy.numbers));
  if (!has_location) findings = {};
  if (is_call) check_emergency_call(message, parts, policy.numbers, lines, findings);
  if (policy.emergency && !cut && is_http) {
    for (const Part& part : parts) {
      if (!matters(part)) check_fetched_block(part.document, part.lines, findings);
    }
  }
  findings.merge(std::move(of_call));
  if (!has_location && findings.list().empty()) return {};
  if (cut) {
    findings.add(carrier_rules["capture-incomplete"], {}, "the message ends after {} bytes: {}",
                 message.text.size(), why_cut);
  }
  if (has_location && (!cut || message.head.end != Head::End::input))
    check_message(message, parts, lines, findings);
  drop_superseded(findings.list());

  std::vector<Payload> payloads;
  const std::string label = message.start.label();
  if (!findings.list().empty()) {
    payloads.push_back({.label = label, .findings = std::move(findings.list())});
  }
  for (Part& part : parts) {
    if (matters(part)) add_payloads(std::move(part), label, payloads);
  }
  for (Payload& payload : payloads) payload.has_matched_providers = is_call;
  return payloads;
}

std::optional<Payload> report_stray_location(std::string_view text) {
  if (!has_geopriv_tag(text)) return std::nullopt;
  // With no headers to go by, the text may be chunked or encoded, and reading it could mislead.
  Findings findings;
  findings.add(carrier_rules["location-unread"], {},
               "location XML stands outside any message whose start was seen, so it is not read");
  return Payload{.findings = std::move(findings.list())};
}

}  // namespace pidflo::carrier
