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
  bool is_router() const { return settings_.identity.declares(conformance::routing); }
  bool is_valid(const conformance::SipInput& input);

  /// The LoST queries of a router, or the INVITEs of a relay.
  std::vector<std::string> arrivals() const;

  /// The output is the first of those.
  conformance::Answer call(std::string_view invite, conformance::Served served);
  void require_ready();
  void require_survival(const Response& response);
  conformance::Answer without_arrival(const Response& response);
  bool is_default_place(const conformance::Answer& answer);

  [[noreturn]] void give_up(std::string_view deed) const;

  LabSettings settings_;
  check::Checker checker_;
  WebServer web_;
  std::optional<Phone> phone_;
  Clock::time_point last_call_ = Clock::now();
  bool answers_probes_ = false;
  int timed_out_in_a_row_ = 0;
  std::optional<std::string> default_place_;
};

}  // namespace pidflo::lab
