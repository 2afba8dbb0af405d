#pragma once

#include <array>
#include <list>
#include <map>
#include <string>
#include <vector>

#include "carrier/message/conveyed.hpp"

namespace pidflo::carrier {

/// An IP address. All zeros where it is not known, as in a saved trace.
using Host = std::array<char, 16>;

/// Follows each call of one file across its hops, into its LoST query and to its response. In a
/// fixed amount of memory: the oldest call is reported and forgotten.
class Calls {
 public:
  explicit Calls(CallPolicy policy = {}) : policy_(std::move(policy)) {}

  const CallPolicy& policy() const { return policy_; }

  /// The messages that follow travel between these.
  void set_hosts(const Host& sender, const Host& receiver) {
    sender_ = sender;
    receiver_ = receiver;
  }

  /// What is wrong with a message in the light of those before it.
  Findings follow(const Message& message, std::span<const Part> parts, Origin origin);

  /// Reports the calls that are left.
  void finish();

 private:
  struct Request {
    std::string transaction;
    std::vector<std::string> branches;  ///< Of its Via headers, the latest first.
    Host receiver;
    bool has_geolocation;
    Conveyed locations;
    bool is_settled = false;  ///< It has been passed on, or finally answered.
  };

  struct Followed {
    Call call;
    bool is_emergency = false;
    std::vector<Request> requests = {};
    std::size_t memory = 0;
  };

  void follow_request(const Message& message, std::span<const Part> parts, Origin origin,
                      Findings& findings);
  void compare_hops(Followed& followed, const Request& request, Origin origin, Findings& findings);
  void follow_response(const Message& message, Origin origin, Findings& findings);
  void follow_lost_query(const Message& message, std::span<const Part> parts, Origin origin,
                         Findings& findings);
  const Rule& rule_for_losses(const Followed& followed) const;
  void forget_oldest();

  CallPolicy policy_;
  Host sender_{};
  Host receiver_{};
  std::list<Followed> calls_;
  std::map<std::string_view, Followed*> by_id_;
  std::size_t memory_ = 0;
};

}  // namespace pidflo::carrier
