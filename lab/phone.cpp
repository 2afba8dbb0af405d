#include "phone.hpp"

#include <fmt/format.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <re.h>

#include <algorithm>
#include <system_error>

#include "adapter/interrupt.hpp"
#include "carrier/lines.hpp"
#include "carrier/message/head.hpp"
#include "program/usage_error.hpp"

namespace pidflo::lab {
namespace {

using conformance::is_interrupted;

/// For the response to a CANCEL, a BYE or a probe. Over UDP, that allows for two losses.
constexpr std::chrono::milliseconds patience(1600);

constexpr std::string_view call_id_prefix = "pidflo-lab-";
constexpr std::string_view no_body = "Content-Length: 0\r\n\r\n";

struct Release {
  void operator()(void* object) const { mem_deref(object); }
};
template <class Object>
using Held = std::unique_ptr<Object, Release>;

std::string_view view(const pl& text) { return {text.p, text.l}; }

std::string error_text(int error) { return std::generic_category().message(error); }

void require(int error, std::string_view action) {
  if (error != 0) throw UsageError(fmt::format("cannot {}: {}", action, error_text(error)));
}

/// No media flows (RFC 3264 §8.4).
std::string silent_session() {
  constexpr std::string_view sdp =
      "v=0\r\no=- 1 1 IN IP4 0.0.0.0\r\ns=-\r\nc=IN IP4 0.0.0.0\r\nt=0 0\r\n"
      "m=audio 9 RTP/AVP 0\r\na=inactive\r\n";
  return fmt::format("Content-Type: application/sdp\r\nContent-Length: {}\r\n\r\n{}", sdp.size(),
                     sdp);
}

/// The other headers and the body, byte for byte.
std::string without_dialog(std::string_view request) {
  constexpr auto dialog =
      std::to_array<std::string_view>({"via", "route", "record-route", "max-forwards", "from", "to",
                                       "call-id", "cseq", "contact", "m"});
  carrier::take_line(request);
  const carrier::Head head = carrier::read_head(request);
  std::string rest;
  bool is_kept = true;
  for (std::string_view lines = request.substr(0, head.size); !lines.empty();) {
    const std::string_view line = carrier::take_line(lines);
    const auto field = std::ranges::find(head.fields, line.data(),
                                         [](const auto& each) { return each.line.data(); });
    if (field != head.fields.end())
      is_kept = std::ranges::count(dialog, lower_case(field->name)) == 0;
    if (is_kept || trim(line).empty()) rest += line;
  }
  return rest.append(request.substr(head.size));
}

/// RFC 3261 §12.1.2.
std::string route_set(const sip_msg& response) {
  std::string routes;
  const auto add = [](const sip_hdr* header, const sip_msg*, void* text) {
    *static_cast<std::string*>(text) += fmt::format("Route: {}\r\n", view(header->val));
    return false;
  };
  sip_msg_hdr_apply(&response, false, SIP_HDR_RECORD_ROUTE, add, &routes);
  return routes;
}

/// Otherwise a BYE waits for the acknowledgement of the segment with the ACK.
void send_without_delay(const sip_msg& message) {
  if (const tcp_conn* connection = sip_msg_tcpconn(&message)) {
    const int on = 1;
    setsockopt(tcp_conn_fd(connection), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  }
}

/// Runs libre's loop. What the web server receives does not wake it, so it also ticks.
void run_until(Clock::time_point deadline, const std::function<bool()>& is_done) {
  constexpr std::uint64_t tick_milliseconds = 2;
  tmr timer;
  tmr_init(&timer);
  while (!is_done() && Clock::now() < deadline) {
    tmr_start(&timer, tick_milliseconds, [](void*) { re_cancel(); }, nullptr);
    const int error = re_main(nullptr);
    tmr_cancel(&timer);
    require(error, "wait for the network");
  }
}

}  // namespace

struct Phone::Stack {
  Stack() { require(libre_init(), "start libre"); }
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() {
    sip_close(transactions, true);
    mem_deref(transactions);
    mem_deref(identity);
    libre_close();
  }

  sip* transactions = nullptr;
  tls* identity = nullptr;
};

struct Phone::Transaction {
  Transaction() = default;
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  ~Transaction() { mem_deref(request); }

  bool has_ended() const { return request == nullptr; }

  static void take(int error, const sip_msg* message, void* self) {
    auto& [request, response, last] = *static_cast<Transaction*>(self);
    if (error != 0) {
      if (error != ETIMEDOUT) response.text = error_text(error);
      return;
    }
    send_without_delay(*message);
    response.was_heard = true;
    if (message->scode < 200) return;
    response.status = message->scode;
    response.text = printable(fmt::format("{} {}", message->scode, view(message->reason)));
    if (const sip_hdr* server = sip_msg_hdr(message, SIP_HDR_SERVER))
      response.server = printable(view(server->val));
    last.reset(static_cast<sip_msg*>(mem_ref(const_cast<sip_msg*>(message))));
  }

  struct sip_request* request = nullptr;  ///< libre clears it with the final response.
  Response response;
  Held<sip_msg> last;
};

Phone::Phone(PhoneSettings settings)
    : settings_(std::move(settings)), stack_(std::make_unique<Stack>()) {
  // Without a DNS client, libre cannot look up a name that the product supplies.
  require(sip_alloc(&stack_->transactions, nullptr, 32, 32, 32, "pidflo-lab", nullptr, nullptr),
          "start libre");
  const auto take = [](const sip_msg* request, void* self) {
    return static_cast<Phone*>(self)->take_request(*request);
  };
  const auto ignore = [](const sip_msg*, void*) { return true; };
  require(sip_listen(nullptr, stack_->transactions, true, take, this), "start libre");
  require(sip_listen(nullptr, stack_->transactions, false, ignore, nullptr), "start libre");

  const SipAddress free_port{settings_.product.transport, {settings_.own_host}};
  callee_ = listen_at(settings_.next_hop.value_or(free_port));
  caller_ = callee_.transport == free_port.transport ? callee_ : listen_at(free_port);
}

Phone::~Phone() = default;

SipAddress Phone::listen_at(SipAddress address) {
  if (address.transport == Transport::tls) {
    const std::string& file = settings_.certificate;
    require(tls_alloc(&stack_->identity, TLS_METHOD_SSLV23, file.empty() ? nullptr : file.c_str(),
                      nullptr),
            "use the certificate and key in " + printable(file));
    if (file.empty())
      require(tls_set_selfsigned_rsa(stack_->identity, "pidflo-lab", 2048), "make a certificate");
  }
  constexpr std::array by_transport = {SIP_TRANSP_UDP, SIP_TRANSP_TCP, SIP_TRANSP_TLS};
  const sip_transp transport = by_transport.at(static_cast<std::size_t>(address.transport));
  const std::string action = "listen at " + address.text();
  sa local{};
  require(sa_set_str(&local, address.address.host.c_str(), address.address.port), action);
  require(sip_transp_add(stack_->transactions, transport, &local, stack_->identity), action);
  require(sip_transp_laddr(stack_->transactions, &local, transport, &local), action);
  address.address.port = sa_port(&local);
  return address;
}

std::string Phone::callee_uri() const { return callee_.uri("pidflo-callee"); }

void Phone::idle_until(Clock::time_point end) { run_until(end, is_interrupted); }

void Phone::start_dialog() { call_id_ = fmt::format("{}{:016x}", call_id_prefix, rand_u64()); }

void Phone::send(Transaction* transaction, const char* method, std::string_view uri,
                 std::string_view rest) {
  const std::string_view verb = method;
  const std::string text = fmt::format(
      "Max-Forwards: {}\r\nFrom: <{}>;tag={}\r\nTo: {}\r\nCall-ID: {}\r\nCSeq: {} {}\r\n{}",
      verb == "OPTIONS" ? 0 : 70,
      settings_.caller.empty() ? "sip:pidflo-lab@" + caller_.address.text() : settings_.caller,
      call_id_.substr(call_id_prefix.size()), to_, call_id_, verb == "BYE" ? 2 : 1, verb, rest);
  const Held<mbuf> bytes(mbuf_alloc(text.size()));
  require(
      mbuf_write_mem(bytes.get(), reinterpret_cast<const std::uint8_t*>(text.data()), text.size()),
      "build a request");
  mbuf_set_pos(bytes.get(), 0);

  const std::string product = settings_.product.uri();
  const pl product_text{product.data(), product.size()};
  struct uri next_hop = {};
  require(uri_decode(&next_hop, &product_text), "use the address " + product);
  const bool awaits_response = transaction != nullptr;
  const int error = sip_request(awaits_response ? &transaction->request : nullptr,
                                stack_->transactions, awaits_response, method, -1, uri.data(),
                                static_cast<int>(uri.size()), &next_hop, bytes.get(), 0, nullptr,
                                awaits_response ? Transaction::take : nullptr, transaction);
  if (error != 0 && awaits_response) transaction->response.text = error_text(error);
}

Response Phone::probe() {
  start_dialog();
  const std::string product = settings_.product.uri();
  to_ = fmt::format("<{}>", product);
  Transaction options;
  send(&options, "OPTIONS", product, no_body);
  run_until(Clock::now() + patience, [&] { return options.has_ended() || is_interrupted(); });
  return options.response;
}

Response Phone::call(std::string_view invite, Clock::time_point deadline,
                     const std::function<bool()>& has_result) {
  start_dialog();
  to_ = fmt::format("<{}>", settings_.target);
  invites_.clear();
  open_legs_ = 0;
  is_calling_ = true;
  Transaction call;
  send(&call, "INVITE", settings_.target,
       fmt::format("Contact: <{}>\r\n{}", caller_.uri("pidflo-lab"), without_dialog(invite)));
  run_until(deadline, [&] { return call.has_ended() || is_interrupted(); });
  if (!call.has_ended()) {
    call.response.was_cancelled = true;
    sip_request_cancel(call.request);
    // RFC 3261 §9.1 allows no CANCEL before a provisional response.
    if (call.response.was_heard)
      run_until(Clock::now() + patience, [&] { return call.has_ended(); });
  }
  if (call.response.status / 100 == 2)
    hang_up(*call.last, carrier::contains(invite, "application/sdp"), deadline, has_result);
  is_calling_ = false;
  return call.response;
}

void Phone::hang_up(const sip_msg& accepted, bool has_offered, Clock::time_point deadline,
                    const std::function<bool()>& has_result) {
  const sip_hdr* contact = sip_msg_hdr(&accepted, SIP_HDR_CONTACT);
  const std::string_view peer =
      contact != nullptr ? carrier::uri_in(view(contact->val)) : settings_.target;
  const std::string routes = route_set(accepted);
  to_ = view(accepted.to.val);
  // Without an offer in the INVITE, the ACK has the answer (RFC 3261 §13.2.1).
  send(nullptr, "ACK", peer, routes + (has_offered ? std::string(no_body) : silent_session()));
  // A back-to-back user agent may accept the call before it places its own.
  run_until(deadline, [&] { return has_result() || is_interrupted(); });
  Transaction bye;
  send(&bye, "BYE", peer, routes + std::string(no_body));
  run_until(Clock::now() + patience, [&] { return bye.has_ended() && open_legs_ <= 0; });
}

bool Phone::take_request(const sip_msg& request) {
  // The response would go to that address (RFC 3261 §18.2.2).
  if (pl maddr{}; msg_param_decode(&request.via.params, "maddr", &maddr) == 0) return true;
  send_without_delay(request);
  const std::string_view method = view(request.met);
  if (method == "INVITE") {
    take_invite(request);
  } else if (method != "ACK") {
    open_legs_ -= method == "BYE" ? 1 : 0;
    sip_treply(nullptr, stack_->transactions, &request, 200, "OK");
  }
  return true;
}

/// A refusal could make the product try another route, so each call of ours is accepted.
void Phone::take_invite(const sip_msg& invite) {
  const std::string_view call_id = view(invite.callid);
  const bool is_of_earlier_call = call_id.starts_with(call_id_prefix) && call_id != call_id_;
  if (!pl_isset(&invite.to.tag)) {
    if (!is_calling_ || is_of_earlier_call) {
      sip_treply(nullptr, stack_->transactions, &invite, 480, "Temporarily Unavailable");
      return;
    }
    ++open_legs_;
    invites_.emplace_back(invite.met.p,
                          reinterpret_cast<const char*>(invite.mb->buf + invite.mb->end));
  }
  sip_treplyf(nullptr, nullptr, stack_->transactions, &invite, true, 200, "OK",
              "Contact: <%s>\r\n%s", callee_uri().c_str(), silent_session().c_str());
}

}  // namespace pidflo::lab
