#pragma once

#include "model/rule_table.hpp"

namespace pidflo {

inline constexpr std::string_view json_is_our_own =
    "The JSON model is pidflo's own, so no vector gives an implementation a broken one.";

inline constexpr RuleTable json_rules{std::to_array<Rule>({
    {"json-syntax", Level::error, "RFC 8259 §2", "The input is one JSON value, in UTF-8.",
     "mend the syntax at this place", json_is_our_own},
    {"json-key-once", Level::error, "pidflo JSON model", "An object has each key at most once.",
     "keep one of the values", json_is_our_own},
    {"json-key-known", Level::error, "pidflo JSON model",
     "An object has only the keys that the model defines for it.",
     "correct the spelling, or remove the key", json_is_our_own},
    {"json-key-required", Level::error, "pidflo JSON model",
     "An object has every key that the model requires of it.", "add the key", json_is_our_own},
    {"json-type", Level::error, "pidflo JSON model", "A value has the type that its key calls for.",
     "give the value that type; a number has no quotes", json_is_our_own},
    {"json-value", Level::error, "pidflo JSON model", "A value is one that its key allows.",
     "use one of the allowed values", json_is_our_own},
    {"json-version", Level::error, "pidflo JSON model", "The version of the model is 1.",
     "use a later release of pidflo", json_is_our_own},
})};

}  // namespace pidflo
