#pragma once

#include "model/rule_table.hpp"

namespace pidflo {

inline constexpr RuleTable json_rules{std::array<Rule, 0>{}};

}  // namespace pidflo
