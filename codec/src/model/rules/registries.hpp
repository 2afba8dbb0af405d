#pragma once

#include "model/rule_table.hpp"

namespace pidflo {

/// Values that come from a list. Lists grow, so these are no errors.
inline constexpr RuleTable registry_rules{std::to_array<Rule>({
    {"country-assigned",
     Level::warning,
     "RFC 5139 §3.3",
     "The country is a code that ISO 3166-1 assigns.",
     "look the country up in ISO 3166-1",
     {},
     WriterLevel::may},
    {"place-type-registered",
     Level::warning,
     "RFC 5139 §3.5",
     "PLC is one of IANA's Location Types.",
     "use a type such as office or residence, or other",
     {},
     WriterLevel::may},
})};

}  // namespace pidflo
