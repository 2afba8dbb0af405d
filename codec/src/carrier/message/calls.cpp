#include "carrier/message/calls.hpp"

#include "carrier/message/emergency_call.hpp"
#include "carrier/message/geolocation.hpp"
#include "model/rules/carrier.hpp"
#include "policy/emergency.hpp"

namespace pidflo::carrier {
namespace {

/// A proxy keeps both, and a response repeats them (RFC 3261 §16.6, §8.2.6.2).
std::string transaction_of(const Head& head) {
  return collapse(head.value("CSeq")) + ';' + parameter(head.value("From"), "tag");
}

std::vector<std::string> branches_of(const Head& head) {
  constexpr std::size_t most_hops = 70;
  std::vector<std::string> branches;
  for (const Field* field : head.all("Via")) {
    for (const std::string_view via : split_list(field->value, ',')) {
      if (branches.size() < most_hops) branches.push_back(parameter(via, "branch"));
    }
  }
  if (branches.empty()) branches.emplace_back();
  return branches;
}

/// Challenges and timers are tried again, and 487 answers the caller's own CANCEL.
bool is_refusal(std::string_view status) {
  return status >= "400" && !contains("401 407 422 487 491", status);
}

}  // namespace

Findings Calls::follow(const Message& message, std::span<const Part> parts, Origin origin) {
  Findings findings;
  if (message.start.protocol == Protocol::http) {
    follow_lost_query(message, parts, origin, findings);
  } else if (message.start.protocol == Protocol::sip && message.start.method.empty()) {
    follow_response(message, origin, findings);
  } else if (message.start.protocol == Protocol::sip) {
    follow_request(message, parts, origin, findings);
  }
  constexpr std::size_t budget = std::size_t{16} << 20;
  while (memory_ > budget) forget_oldest();
  return findings;
}

void Calls::follow_request(const Message& message, std::span<const Part> parts, Origin origin,
                           Findings& findings) {
  const Head& head = message.head;
  const std::string_view id = head.value("Call-ID");
  const bool starts_call = message.start.method == "INVITE" || message.start.method == "MESSAGE";
  // These two have the CSeq number of an INVITE, and nothing of its own.
  if (message.start.method == "ACK" || message.start.method == "CANCEL") return;
  auto known = by_id_.find(id);
  if (known == by_id_.end()) {
    if (!starts_call && !uses_geolocation(message)) return;
    Followed& added =
        calls_.emplace_back(Followed{{std::string(id), std::string(uri_in(head.value("From"))),
                                      std::string(uri_in(head.value("To")))}});
    added.memory = 2 * sizeof(Followed) + id.size() + added.call.from.size() + added.call.to.size();
    memory_ += added.memory;
    if (!id.empty()) known = by_id_.emplace(added.call.id, &added).first;
  }
  Followed& followed = id.empty() ? calls_.back() : *known->second;
  Request request{transaction_of(head), branches_of(head), receiver_,
                  !head.all("Geolocation").empty(), Conveyed(head, parts)};
  const bool is_unread = std::ranges::count(parts, Part::Holds::unread, &Part::holds) > 0;
  followed.is_emergency |= starts_emergency_call(message, policy_.numbers);
  followed.call.is_judged |=
      uses_geolocation(message) || !request.locations.empty() ||
      (policy_.emergency && concerns_emergency_call(message, policy_.numbers));
  if (message.ending == Ending::cut || is_unread) return;
  compare_hops(followed, request, origin, findings);

  constexpr std::size_t most_requests = 32;
  const bool is_repeated = std::ranges::any_of(followed.requests, [&](const Request& each) {
    return each.transaction == request.transaction && each.branches == request.branches;
  });
  if (is_repeated) return;
  if (followed.requests.size() == most_requests) followed.requests.erase(followed.requests.begin());
  std::size_t memory = sizeof(Request) + request.transaction.size() + request.locations.memory();
  for (const std::string& branch : request.branches) memory += sizeof(std::string) + branch.size();
  followed.memory += memory;
  memory_ += memory;
  followed.requests.push_back(std::move(request));
}

void Calls::compare_hops(Followed& followed, const Request& request, Origin origin,
                         Findings& findings) {
  const auto leads_to = [](const Request& a, const Request& b) {
    return std::ranges::count(b.branches, a.branches.front()) > 0;
  };
  // The nearest hop that Via shows; or else the first, since a border controller may hide them.
  Request* other = nullptr;
  for (Request& each : followed.requests) {
    if (each.transaction != request.transaction) continue;
    if (other == nullptr ||
        (leads_to(each, request) &&
         (!leads_to(*other, request) || each.branches.size() > other->branches.size()))) {
      other = &each;
    }
  }
  if (other == nullptr) return;
  // Two captures that were merged may show the later hop first.
  const bool is_earlier = !leads_to(*other, request) && leads_to(request, *other);
  const Request& before = is_earlier ? request : *other;
  const Request& after = is_earlier ? *other : request;
  other->is_settled |= !is_earlier && other->branches != request.branches;
  for (const std::string& loss : before.locations.losses_in(after.locations)) {
    findings.add(rule_for_losses(followed), origin, "{} the call {}, {}",
                 is_earlier ? "after this hop of" : "on the way to this hop of",
                 quote(followed.call.id), loss);
  }
}

void Calls::follow_response(const Message& message, Origin origin, Findings& findings) {
  const std::string_view status = message.start.status;
  if (status < "200") return;
  const std::string transaction = transaction_of(message.head);
  const bool answers_call = contains(transaction, "INVITE;") || contains(transaction, "MESSAGE;");
  bool is_emergency = false;
  if (const auto known = by_id_.find(message.head.value("Call-ID")); known != by_id_.end()) {
    Followed& followed = *known->second;
    is_emergency = followed.is_emergency;
    if (answers_call && !followed.call.answer.starts_with('2')) followed.call.answer = status;
    const std::vector<std::string> branches = branches_of(message.head);
    for (Request& request : followed.requests) {
      if (request.transaction != transaction || request.branches.front() != branches.front())
        continue;
      request.is_settled = true;
      if (status == "424" && !request.has_geolocation) {
        findings.add(carrier_rules["sip-424-unprompted"], origin,
                     "the request that this answers has no Geolocation header");
      }
    }
  }
  const bool refuses = status == "424" || (answers_call && is_refusal(status));
  if (policy_.emergency && refuses &&
      (is_emergency ||
       names_emergency_service(uri_in(message.head.value("To")), policy_.numbers))) {
    findings.add(emergency_rules["emergency-refused"], origin,
                 "the emergency call {} is refused with {}", quote(message.head.value("Call-ID")),
                 status);
    if (status != "424")
      findings.advise("find out why the call did not reach an emergency service");
  }
}

/// A query belongs to the call whose Call-ID it holds, or to one that waits at the host that asks.
void Calls::follow_lost_query(const Message& message, std::span<const Part> parts, Origin origin,
                              Findings& findings) {
  const std::string_view query = message.content();
  if (message.start.method.empty() || !contains(query, "findService")) return;
  constexpr std::size_t most_searched = 256;
  constexpr std::size_t shortest_id = 8;
  const bool may_route = (sender_ != Host{} || calls_.size() == 1) &&
                         !contains(query, "validateLocation=\"true") &&
                         !contains(query, "validateLocation='true");
  std::vector<std::pair<const Followed*, const Request*>> candidates;
  auto call = calls_.rbegin();
  for (std::size_t seen = 0; call != calls_.rend() && seen < most_searched; ++call, ++seen) {
    if (call->requests.empty()) continue;
    if (call->call.id.size() >= shortest_id && contains(message.text, call->call.id)) {
      candidates.clear();
      for (const Request& request : call->requests) candidates.emplace_back(&*call, &request);
      break;
    }
    for (const Request& request : call->requests) {
      if (may_route && !request.is_settled && request.receiver == sender_ &&
          (call->is_emergency || !request.locations.empty()))
        candidates.emplace_back(&*call, &request);
    }
  }
  const Conveyed asked(message.head, parts);
  const auto may_explain = [&](const auto& candidate) {
    return candidate.second->locations.contradiction_by(asked).empty();
  };
  if (candidates.empty() || std::ranges::any_of(candidates, may_explain)) return;
  const auto [followed, request] = candidates.front();
  findings.add(rule_for_losses(*followed), origin, "between the call {} and this LoST query, {}",
               quote(followed->call.id), request->locations.contradiction_by(asked));
  findings.cite("RFC 6881 §9.3, SP-33");
  findings.advise("ask LoST for the location that the call came with");
}

const Rule& Calls::rule_for_losses(const Followed& followed) const {
  return policy_.emergency && followed.is_emergency ? emergency_rules["emergency-location-kept"]
                                                    : carrier_rules["sip-location-kept"];
}

void Calls::forget_oldest() {
  const Followed& oldest = calls_.front();
  if (policy_.report) policy_.report(oldest.call);
  memory_ -= oldest.memory;
  by_id_.erase(oldest.call.id);
  calls_.pop_front();
}

void Calls::finish() {
  while (!calls_.empty()) forget_oldest();
}

}  // namespace pidflo::carrier
