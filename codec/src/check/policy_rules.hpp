#pragma once

#include <set>

#include "check/model_rules.hpp"
#include "policy/address_policy.hpp"

// These run last, since each takes out earlier findings that it contradicts or says again.

namespace pidflo::check {

/// What the reader has faulted in one location. A policy does not call such a value missing.
class Faulted {
 public:
  Faulted(const Document& document, const Findings& findings);

  bool has(const Location& location, std::string_view element) const;

 private:
  std::set<std::uint32_t> starts_;                          ///< The line of each holder.
  std::set<std::pair<std::uint32_t, std::string>> places_;  ///< A holder's line and an element.
};

/// What the policy `emergency` demands of a location object. The carrier judges its message.
void apply_emergency_policy(const Document& document, std::string_view input, Source source,
                            Findings& findings);

void apply_address_policy(const policy::AddressPolicy& policy, const Document& document,
                          Findings& findings);

}  // namespace pidflo::check
