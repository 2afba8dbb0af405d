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
using conformance::Served;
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
Answer place_in(std::string_view query) {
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
  settings_.identity.version = response.server;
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
  Served served;
  for (const auto& [uri, document] : given.served)
    served.emplace(with_headers_replaced(uri, placeholder, own), document);

  Answer answer = call(with_headers_replaced(given.request, placeholder, own), std::move(served));
  if (answer.kind != Answer::Kind::output) return answer;
  if (!is_router()) return {answer.kind, with_headers_replaced(answer.text, own, placeholder)};
  answer = place_in(answer.text);
  if (!is_sound && is_default_place(answer))
    return {Answer::Kind::rejected, "the product routed on its default location"};
  return answer;
}

bool LabAdapter::is_valid(const SipInput& input) {
  const auto conveyance = conformance::Conveyance::of(input.request, input.served);
  return !has_error(conveyance.findings) && conveyance.first_usable() != nullptr &&
         std::ranges::none_of(conveyance.values, [&](const conformance::LocationValue& value) {
           return !value.document.empty() &&
                  has_error(checker_.check(Format::xml, value.document).findings);
         });
}

/// RFC 6881 §9.3 has a router use one where the caller's will not do. A call without any shows it.
bool LabAdapter::is_default_place(const Answer& answer) {
  if (answer.kind != Answer::Kind::output) return false;
  if (!default_place_) {
    const Answer asked = call("INVITE\r\nContent-Length: 0\r\n\r\n", {});
    default_place_ = asked.kind == Answer::Kind::output ? place_in(asked.text).text : "";
  }
  return answer.text == default_place_;
}

std::vector<std::string> LabAdapter::arrivals() const {
  return is_router() ? web_.queries() : phone_->invites();
}

Answer LabAdapter::call(std::string_view invite, Served served) {
  const conformance::InterruptGuard guard;
  phone_->idle_until(last_call_ + settings_.pause);
  require_ready();
  last_call_ = Clock::now();
  web_.begin_call(std::move(served), phone_->callee_uri());
  const Response response =
      phone_->call(invite, last_call_ + settings_.wait, [&] { return !arrivals().empty(); });
  conformance::throw_if_interrupted();

  if (asks_to_stop(response))
    give_up(fmt::format("answered {}, so no more calls are placed", response.text));
  if (response.status == 401 || response.status == 407)
    give_up(fmt::format("answered {}; let it take the lab's calls without that", response.text));
  std::vector<std::string> arrived = arrivals();
  if (response.status == 0) require_survival(response);
  if (arrived.empty()) return without_arrival(response);
  // Only its time ties a query, or a call with a new Call-ID, to the case.
  if (std::exchange(timed_out_in_a_row_, 0) > 0 && (response.was_cancelled || arrived.size() > 1))
    give_up("answers so late that a result may belong to the call before; raise --wait");
  return {Answer::Kind::output, std::move(arrived.front())};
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

Answer LabAdapter::without_arrival(const Response& response) {
  constexpr int most_timed_out = 3;
  const std::string lack =
      is_router() ? fmt::format("sent no query to {}/lost", settings_.web.origin())
                  : fmt::format("passed nothing on to {}", settings_.phone.next_hop->text());
  const bool was_refused = response.status >= 300 && !response.was_cancelled;
  timed_out_in_a_row_ = was_refused ? 0 : timed_out_in_a_row_ + 1;
  if (timed_out_in_a_row_ == most_timed_out) {
    give_up(fmt::format("{} for {} calls in a row; check its configuration, or raise --wait", lack,
                        most_timed_out));
  }
  return {Answer::Kind::rejected,
          response.status == 0 || response.was_cancelled
              ? fmt::format("the product did not complete the call, and {}", lack)
              : fmt::format("the product answered {}, and {}", response.text, lack)};
}

}  // namespace pidflo::lab
