#pragma once

#include "model/rule_table.hpp"

namespace pidflo {

inline constexpr RuleTable dhcp_rules{std::array<Rule, 0>{}};

}  // namespace pidflo
