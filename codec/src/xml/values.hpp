#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/findings.hpp"
#include "pidflo/civic.hpp"
#include "pidflo/number.hpp"
#include "xml/children.hpp"

// Reading the values of leaf elements.

namespace pidflo::xml {

/// What a bad value costs.
enum class Stake {
  optional_data,  ///< The value is left out, with a finding.
  place,          ///< The document is refused.
};

/// Reports a bad value according to its stake.
std::nullopt_t reject_value(Stake stake, const Rule& rule, const Element& element,
                            std::string_view message, Findings& findings);

/// The text of an element that has no children.
std::optional<std::string_view> read_text(const Element& element, Stake stake, Findings& findings);

/// Optional data as an xs:token; empty if absent or bad.
std::string read_token(Match element, Findings& findings);

/// An xs:dateTime; empty if absent or bad.
std::string read_time(Match element, Findings& findings);

/// Reports a bad `xml:lang` on the element itself. `match` does so for PIDF-LO's own elements.
void check_language(const Element& element, Findings& findings);

/// The `xml:lang` of the element, or else of its nearest ancestor (XML 1.0 §2.12). Empty if bad.
std::string language_of(const Element& element);

/// Prose, with its language. White space inside it is kept.
LocalText read_prose(const Element& element, Findings& findings);

/// The text of an element whose unit is fixed. One that claims a `uom` is a bad value.
std::optional<std::string_view> read_unitless_text(const Element& element, Stake stake,
                                                   Findings& findings);

/// A list of xs:double, in a fixed unit.
std::optional<std::vector<Number>> read_numbers(const Element& element, Stake stake,
                                                Findings& findings);

/// One xs:double.
std::optional<Number> read_number(const Element& element, Stake stake, Findings& findings);

/// Why `token` is not a number, for a message.
std::string describe_bad_number(std::string_view token);

}  // namespace pidflo::xml
