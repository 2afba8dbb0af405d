#pragma once

#include "check/model_rules.hpp"
#include "policy/address_policy.hpp"

// These run last, since each takes out earlier findings that it contradicts or says again.

namespace pidflo::check {

/// What the policy `emergency` demands of a location object. The carrier judges its message.
void apply_emergency_policy(const Document& document, std::string_view input, Source source,
                            Findings& findings);

void apply_address_policy(const policy::AddressPolicy& policy, const Document& document,
                          Findings& findings);

}  // namespace pidflo::check
