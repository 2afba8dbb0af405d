#include "suite/request.hpp"

#include "carrier/message/encodings.hpp"
#include "carrier/message/message.hpp"
#include "model/rules/carrier.hpp"

namespace pidflo::conformance {
namespace {

using carrier::Head;
using carrier::Part;

struct Framed {
  Head head;
  std::string_view text;
  std::string_view body;
};

/// Removes the first message, which ends where its Content-Length says.
Framed take_by_length(std::string_view& text) {
  const std::string_view whole = text;
  carrier::take_line(text);
  Framed message{carrier::read_head(text)};
  text.remove_prefix(message.head.size);
  message.body = text.substr(
      0, carrier::parse_size(message.head.value("Content-Length")).value_or(text.size()));
  text.remove_prefix(message.body.size());
  message.text = whole.substr(0, whole.size() - text.size());
  return message;
}

void search_nothing(std::string_view, const carrier::LineIndex&, const carrier::Sink&) {}

LocationValue value_of(std::string_view text, std::span<const Part> parts, const Served& served) {
  LocationValue value{std::string(carrier::uri_in(text))};
  const std::vector<std::string_view> pieces = carrier::split_list(text, ';');
  for (const std::string_view parameter : std::span(pieces).subspan(1))
    std::erase_if(value.parameters.emplace_back(lower_case(parameter)), is_blank);

  if (equal_ignoring_case(value.uri.substr(0, 4), "cid:")) {
    const std::string id = carrier::decode_percent(value.uri.substr(4));
    value.uri = "cid:" + id;
    const auto named = std::ranges::find_if(parts, [&](const Part& part) {
      return part.holds == Part::Holds::location && part.is_named_by(id);
    });
    if (named != parts.end()) value.document = named->document;
  } else if (const auto held = served.find(value.uri); held != served.end()) {
    value.document = held->second;
  }
  return value;
}

}  // namespace

SipInput SipInput::split(std::string_view input) {
  std::string_view rest = input;
  SipInput split{take_by_length(rest).text};
  // Otherwise the rest belongs to a request whose length is wrong.
  if (!rest.starts_with("HTTP/")) return {input};
  while (!rest.empty()) {
    const Framed response = take_by_length(rest);
    split.served.emplace(response.head.value("Content-Location"), response.body);
  }
  return split;
}

Conveyance Conveyance::of(std::string_view request, const Served& served) {
  Findings findings;
  const auto start = carrier::find_start_line(request);
  if (!start || start->protocol != carrier::Protocol::sip || start->method.empty()) {
    findings.add(carrier_rules["message-syntax"], {}, "there is no SIP request line");
    return {.findings = std::move(findings.list())};
  }
  const carrier::Message message = carrier::frame_message(request, *start, carrier::Ending::closed);
  Conveyance conveyance{.routing = lower_case(message.head.value("Geolocation-Routing"))};
  const std::vector<Part> parts = carrier::read_parts(message, {}, search_nothing, findings);
  for (const Part& part : parts) {
    if (part.holds == Part::Holds::location) conveyance.documents.push_back(part.document);
  }
  for (const carrier::Field* field : message.head.all("Geolocation")) {
    for (const std::string_view text : carrier::split_list(field->value, ','))
      conveyance.values.push_back(value_of(text, parts, served));
  }
  carrier::Calls alone;
  for (carrier::Payload& payload : carrier::read_message(message, {alone, search_nothing}))
    std::ranges::move(payload.findings, std::back_inserter(conveyance.findings));
  return conveyance;
}

const LocationValue* Conveyance::first_usable() const {
  const auto found = std::ranges::find_if(
      values, [](const LocationValue& each) { return !each.document.empty(); });
  return found != values.end() ? &*found : nullptr;
}

}  // namespace pidflo::conformance
