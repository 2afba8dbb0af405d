#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "address.hpp"

struct sip;
struct sip_msg;  // NOLINT(readability-identifier-naming): it is libre's.

namespace pidflo::lab {

using Clock = std::chrono::steady_clock;

struct PhoneSettings {
  SipAddress product;
  std::optional<SipAddress> next_hop;
  std::string own_host;  ///< It has the caller's port, unless the next hop's will do.
  std::string target;
  std::string caller;       ///< Empty for one at its own address.
  std::string certificate;  ///< A PEM file with the key. Empty for a self-signed one.
};

/// How a request ended.
struct Response {
  int status = 0;              ///< Of the final response, if one came.
  std::string text;            ///< Such as "486 Busy Here", or why it was not delivered. Printable.
  std::string server;          ///< The Server header of the final response. Printable.
  bool was_heard = false;      ///< Whether any response came.
  bool was_cancelled = false;  ///< Whether the time was up first.

  bool is_undelivered() const { return status == 0 && !text.empty(); }
  bool is_refusal() const { return status >= 300 && !was_cancelled; }
};

/// Both ends of a call, on libre. Each request goes to the product's address, whatever Contact,
/// Record-Route or a redirection says. Only one may exist at a time.
class Phone {
 public:
  /// Throws `UsageError` if it cannot listen.
  explicit Phone(PhoneSettings settings);
  Phone(const Phone&) = delete;
  Phone& operator=(const Phone&) = delete;
  ~Phone();

  /// Where a call comes back to it.
  std::string callee_uri() const;

  /// Answers what comes in until then, or until Ctrl-C.
  void idle_until(Clock::time_point end);

  /// Sends an OPTIONS request that no proxy passes on.
  Response probe();

  /// Calls the target with the body of this INVITE, and with each header but those of its dialog.
  /// If the call is accepted, it is held until `has_result`. It has ended when this returns.
  Response call(std::string_view invite, Clock::time_point deadline,
                const std::function<bool()>& has_result);

  /// Those that came in during the last call, as they were sent.
  const std::vector<std::string>& invites() const { return invites_; }

 private:
  struct Stack;
  struct Transaction;

  SipAddress listen_at(SipAddress address);
  void start_dialog();
  void send(Transaction* transaction, const char* method, std::string_view uri,
            std::string_view rest);
  void hang_up(const sip_msg& accepted, bool has_offered, Clock::time_point deadline,
               const std::function<bool()>& has_result);
  bool take_request(const sip_msg& request);
  void take_invite(const sip_msg& invite);

  PhoneSettings settings_;
  std::unique_ptr<Stack> stack_;
  SipAddress caller_;
  SipAddress callee_;
  std::string call_id_;
  std::string to_;
  bool is_calling_ = false;
  int open_legs_ = 0;  ///< Calls that came in, and that the product has not ended yet.
  std::vector<std::string> invites_;
};

}  // namespace pidflo::lab
