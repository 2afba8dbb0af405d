#pragma once

#include <array>

#include "policy/cldxf_us.hpp"
#include "policy/emergency.hpp"

namespace pidflo::policy {

struct Policy {
  std::span<const Rule> rules;
  const AddressPolicy* addresses = nullptr;

  constexpr std::string_view name() const { return rules.front().policy; }
};

/// Another country's policy is a file like cldxf_us.hpp, and a row here.
inline constexpr std::array all_policies{
    Policy{emergency_rules.rows},
    Policy{cldxf_us::rules.rows, &cldxf_us::policy},
};

}  // namespace pidflo::policy
