#pragma once

#include "model/rule_table.hpp"

namespace pidflo {

/// Limits, losses and refusals that every format shares.
inline constexpr RuleTable general_rules{std::to_array<Rule>({
    {"location-present", Level::error, "RFC 4119 §2.2.1",
     "A location object holds at least one location.", "add a shape or a civic address"},
    {"text-utf8", Level::error, "RFC 4776 §3.4, RFC 7035 §4.11.1, Polk draft §2",
     "Text values are valid UTF-8.", "encode the text as UTF-8"},
    {"number-finite", Level::error, "RFC 5491 §5",
     "A coordinate or measure is a finite number in the syntax of xs:double.",
     "write a plain number with a decimal point, such as -34.407"},
    {"format-known", Level::error, "pidflo formats",
     "Input without a stated format has exactly one valid reading.", "name the format with --from",
     "A vector always states its format."},
    {"hex-text", Level::error, "pidflo formats", "Hex text is whole bytes of two digits each.",
     "copy the bytes again", "A vector's input is bytes, not pasted text."},
    {"format-cannot-carry", Level::error, "pidflo formats",
     "A writer refuses what it cannot write without changing the place.",
     "choose a format that can carry it"},
    {"limit-size", Level::error, "pidflo limits", "A document is at most 16 MiB.",
     "split or shorten the document", "The limit is pidflo's own, and too large for a vector."},
    {"limit-depth", Level::error, "pidflo limits", "Nesting is at most 64 levels deep.",
     "flatten the document", "The limit is pidflo's own, so no vector demands it."},
    {"limit-vertices", Level::error, "pidflo limits", "A ring has at most 100,000 vertices.",
     "simplify the ring", "The limit is pidflo's own, and too large for a vector."},
    {"limit-findings", Level::error, "pidflo limits",
     "At most 10,000 findings are listed for one document.", "mend those listed and run again",
     "The limit is pidflo's own, so no vector demands it."},
    {"loss-location", Level::loss, "RFC 5491 §3",
     "A format that holds one location gets the one that rule 8 prefers.",
     "use xml or json to keep every location"},
    {"loss-envelope", Level::loss, "RFC 4119 §2.2",
     "Identity, time, method and usage rules travel only in PIDF-LO.",
     "use xml or json to keep them"},
    {"loss-field", Level::loss, "pidflo formats",
     "A writer reports each field that its format has no place for.",
     "keep the input if that is needed; json has a place for every field"},
    {"loss-precision", Level::loss, "pidflo formats",
     "A writer reports how far rounding moved or widened a place on the earth.",
     "use xml or json to keep every digit"},
})};

}  // namespace pidflo
