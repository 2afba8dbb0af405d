#include "lab_adapter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adapter/interrupt.hpp"
#include "adapter/reference_adapter.hpp"
#include "carrier/container.hpp"
#include "io/digest.hpp"
#include "io/errors.hpp"
#include "json/json.hpp"
#include "model/location.hpp"
#include "model/validate.hpp"
#include "reader.hpp"

namespace pidflo::lab {
namespace {

using conformance::Answer;
using conformance::SipInput;

/// What the cases call their location server.
constexpr std::string_view placeholder = "http://lis.invalid/";

/// libre reads 8,192 bytes of a datagram, and the product adds headers of its own.
constexpr std::size_t largest_over_udp = 7000;

std::string with_headers_replaced(std::string_view message, std::string_view from,
                                  std::string_view to) {
  std::string head(message.substr(0, message.find("\r\n\r\n")));
  message.remove_prefix(head.size());
  for (std::size_t at = 0; (at = head.find(from, at)) < head.size(); at += to.size())
    head.replace(at, from.size(), to);
  return head.append(message);
}

/// RFC 6881 §15 lets a call taker refuse further tests with 486 or 488.
bool asks_to_stop(const Response& response) {
  return std::ranges::count(std::array{486, 488, 503, 600}, response.status) > 0;
}

/// The place in a LoST query, with nothing mended. The judge sees a wrong value for itself, but
/// would not see a fault of the XML.
Answer place_in(std::string_view query, std::string_view method = "") {
  Findings findings;
  Document document;
  carrier::scan_file(query, {Format::xml}, [&](const carrier::Payload& payload) {
    std::ranges::copy(payload.findings, std::back_inserter(findings.list()));
    if (payload.format) document = Reader().read(Format::xml, payload.bytes, findings);
    return !payload.format;
  });
  const bool has_place = std::ranges::any_of(
      document.locations, [](const Location& each) { return names_a_place(each); });
  if (has_place) {
    Findings of_values;
    validate(document, of_values);
    document.locations.front().method.value = method;
    std::erase_if(findings.list(), [&](const Finding& each) {
      return std::ranges::count(of_values.list(), each.rule, &Finding::rule) > 0;
    });
  }
  if (has_place && !has_error(findings.list()))
    return {Answer::Kind::output, json::write(document)};
  return {Answer::Kind::rejected, "the product sent a LoST query that no server could use: " +
                                      conformance::rejection(findings.list()).text};
}

}  // namespace

LabAdapter::LabAdapter(LabSettings settings)
    : settings_(std::move(settings)), web_(settings_.web), phone_(settings_.phone) {
  const Response response = phone_->probe();
  if (response.is_undelivered()) give_up("cannot be reached: " + response.text);
  // Some are set to ignore OPTIONS. Then only a call shows whether they are there.
  answers_probes_ = response.was_heard;
  conformance::Identity& identity = settings_.identity;
  const bool repeats_name = lower_case(response.server).starts_with(lower_case(identity.name));
  identity.version = trim(response.server.substr(repeats_name ? identity.name.size() : 0));
}

void LabAdapter::give_up(std::string_view deed) const {
  throw conformance::Unavailable(
      fmt::format("the product at {} {}", settings_.phone.product.text(), deed));
}

Answer LabAdapter::convert(conformance::Conversion conversion, std::string_view input) {
  const auto not_sent = [](std::string why) {
    return Answer{Answer::Kind::unsupported, std::move(why)};
  };
  const PhoneSettings& phone = settings_.phone;
  const SipInput given = SipInput::split(input);
  if (!settings_.identity.declares(conversion) || !input.starts_with("INVITE "))
    return not_sent("the lab only places calls");
  const bool is_sound = is_valid(given);
  if (!is_sound && !settings_.sends_invalid)
    return not_sent("the lab sends invalid input only with --send-invalid");
  if (given.request.size() > largest_over_udp &&
      (phone.product.transport == Transport::udp ||
       phone.next_hop.value_or(phone.product).transport == Transport::udp)) {
    return not_sent("the request is too large for UDP");
  }

  // Each input has URIs of its own, since a product may keep what it has fetched.
  const std::string own =
      fmt::format("{}/{}/", settings_.web.origin(), conformance::fingerprint(input));
  Call call{with_headers_replaced(given.request, placeholder, own)};
  for (const auto& [uri, document] : given.served)
    call.served.emplace(with_headers_replaced(uri, placeholder, own), document);

  const CallResult result = dial(call);
  if (result.arrivals.empty()) return without_arrival(result.response);
  if (!control_ && is_sound) control_ = {std::move(call), result};
  const std::string& arrival = result.arrivals.front();
  if (!is_router()) return {Answer::Kind::output, with_headers_replaced(arrival, own, placeholder)};
  const Answer answer = place_in(arrival);
  return settings_.sends_invalid && is_default_place(answer) ? place_in(arrival, "Default")
                                                             : answer;
}

bool LabAdapter::is_valid(const SipInput& input) {
  const auto is_breach = [](const Finding& each) {
    return each.rule->level == Level::error || each.rule->for_writers == WriterLevel::must;
  };
  const auto has_breach = [&](const conformance::LocationValue& value) {
    return !value.document.empty() &&
           std::ranges::any_of(checker_.check(Format::xml, value.document).findings, is_breach);
  };
  const auto conveyance = conformance::Conveyance::of(input.request, input.served);
  return !has_error(conveyance.findings) && conveyance.first_usable() != nullptr &&
         std::ranges::none_of(conveyance.values, has_breach);
}

/// RFC 6881 §9.3 has a router use one where the caller's will not do. A call without any shows it.
bool LabAdapter::is_default_place(const Answer& answer) {
  if (answer.kind != Answer::Kind::output) return false;
  if (!default_place_) {
    const CallResult asked = dial({"INVITE\r\nContent-Length: 0\r\n\r\n"});
    default_place_ = asked.arrivals.empty() ? "" : place_in(asked.arrivals.front()).text;
  }
  return answer.text == default_place_;
}

LabAdapter::CallResult LabAdapter::dial(const Call& call) {
  const auto arrivals = [&] { return is_router() ? web_.queries() : phone_->invites(); };
  const conformance::InterruptGuard guard;
  phone_->idle_until(last_call_ + settings_.pause);
  require_ready();
  last_call_ = Clock::now();
  web_.begin_call(call.served, phone_->callee_uri());
  const Response response =
      phone_->call(call.invite, last_call_ + settings_.wait, [&] { return !arrivals().empty(); });
  conformance::throw_if_interrupted();

  if (asks_to_stop(response))
    give_up(fmt::format("answered {}, so no more calls are placed", response.text));
  if (response.status == 401 || response.status == 407)
    give_up(fmt::format("answered {}; let it take the lab's calls without that", response.text));
  CallResult result{response, arrivals()};
  if (response.status == 0) require_survival(response);
  if (may_be_late(result))
    give_up("answers so late that a result may belong to an earlier call; raise --wait");
  if (result.arrivals.empty() && !response.is_refusal()) ++overdue_calls_;
  return result;
}

/// Only its time ties a query, or a call with a new Call-ID, to the case. So once a result is
/// overdue, each later call has to go as calls did before.
bool LabAdapter::may_be_late(const CallResult& result) const {
  if (overdue_calls_ == 0 || result.arrivals.empty()) return false;
  if (!control_) return result.response.was_cancelled || result.arrivals.size() > 1;
  const CallResult& usual = control_->result;
  return result.response.status != usual.response.status ||
         result.arrivals.size() > usual.arrivals.size();
}

/// So that a product which was down already is not said to crash on the next case.
void LabAdapter::require_ready() {
  const Response response = answers_probes_ ? phone_->probe() : Response{.was_heard = true};
  conformance::throw_if_interrupted();
  if (response.is_undelivered()) give_up("is down: " + response.text);
  if (!response.was_heard) give_up("no longer answers OPTIONS");
  if (response.status == 503) give_up(fmt::format("is busy: it answered {}", response.text));
}

void LabAdapter::require_survival(const Response& response) {
  if (!answers_probes_ && !response.was_heard) {
    give_up(response.is_undelivered()
                ? "is down: " + response.text
                : "is silent: it answers neither OPTIONS nor a call. Is it running, and does it "
                  "take SIP from this host?");
  }
  // What is left of this call must not reach the next: repeated requests, or part of a message.
  phone_.emplace(settings_.phone);
  if (!answers_probes_ || phone_->probe().was_heard) return;
  conformance::throw_if_interrupted();
  throw conformance::AdapterError(
      fmt::format("the product at {} went down during this call", settings_.phone.product.text()));
}

std::string LabAdapter::lack_after(const Response& response) const {
  return fmt::format(
      "{}, and {}",
      response.status == 0 || response.was_cancelled ? "did not complete the call"
                                                     : "answered " + response.text,
      is_router() ? fmt::format("sent no query to {}/lost", settings_.web.origin())
                  : fmt::format("passed nothing on to {}", settings_.phone.next_hop->text()));
}

/// The case is to blame only if the product still handles another.
Answer LabAdapter::without_arrival(const Response& response) {
  constexpr int most_overdue = 3;
  if (control_) {
    if (const CallResult again = dial(control_->call); again.arrivals.empty()) {
      const bool may_cache = is_router() && again.response.status / 100 == 2;
      give_up(fmt::format("no longer handles a call that it handled before: it {}{}",
                          lack_after(again.response),
                          may_cache ? ". Does it keep mappings in spite of NO-CACHE?" : ""));
    }
  } else if (overdue_calls_ >= most_overdue) {
    give_up(fmt::format("{}, {} times; check its configuration, or raise --wait",
                        lack_after(response), overdue_calls_));
  }
  return {Answer::Kind::rejected, "the product " + lack_after(response)};
}

}  // namespace pidflo::lab
