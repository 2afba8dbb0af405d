#pragma once

#include "model/rule_table.hpp"

namespace pidflo {

inline constexpr RuleTable tlv_rules{std::array<Rule, 0>{}};

}  // namespace pidflo
