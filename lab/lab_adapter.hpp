#pragma once

#include <optional>
#include <string>
#include <vector>

#include "adapter/adapter.hpp"
#include "phone.hpp"
#include "pidflo/check.hpp"
#include "web_server.hpp"

namespace pidflo::lab {

struct LabSettings {
  conformance::Identity identity;  ///< Its one conversion says whether it is a router or a relay.
  PhoneSettings phone;
  WebSettings web;
  Clock::duration pause;  ///< From the start of one call to that of the next.
  Clock::duration wait;
  bool sends_invalid = false;
};

/// Puts each case to a running product as one call. It throws `Unavailable` where the product's
/// behaviour says nothing of the case, and `AdapterError` where the call has brought it down.
class LabAdapter : public conformance::Adapter {
 public:
  explicit LabAdapter(LabSettings settings);

  conformance::Identity identity() const override { return settings_.identity; }
  conformance::Answer convert(conformance::Conversion conversion, std::string_view input) override;

 private:
  struct Call {
    std::string invite;
    conformance::Served served;
  };
  struct CallResult {
    Response response;
    std::vector<std::string> arrivals;  ///< The LoST queries of a router, or a relay's INVITEs.
  };
  struct Control {
    Call call;
    CallResult result;
  };

  bool is_router() const { return settings_.identity.declares(conformance::routing); }
  bool is_valid(const conformance::SipInput& input);
  bool is_default_place(const conformance::Answer& answer);

  CallResult dial(const Call& call);
  void require_ready();
  void require_survival(const Response& response);
  bool may_be_late(const CallResult& result) const;
  conformance::Answer without_arrival(const Response& response);
  std::string lack_after(const Response& response) const;

  [[noreturn]] void give_up(std::string_view deed) const;

  LabSettings settings_;
  check::Checker checker_;
  WebServer web_;
  std::optional<Phone> phone_;
  Clock::time_point last_call_ = Clock::now();
  bool answers_probes_ = false;
  int overdue_calls_ = 0;           ///< Those that had neither a result nor a refusal.
  std::optional<Control> control_;  ///< The first valid call that had a result.
  std::optional<std::string> default_place_;
};

}  // namespace pidflo::lab
