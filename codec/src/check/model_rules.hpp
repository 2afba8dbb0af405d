#pragma once

#include "model/findings.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::check {

/// How a document was read.
struct Source {
  Format format;
  bool complete;  ///< False after a refusal, when what is absent may only have been unreadable.
};

/// Applies `profile_rules` and `geometry_rules`, as far as they bind the source's format.
void apply_model_rules(const Document& document, Source source, Findings& findings);

/// RFC 3863 §4.1. A reader needs no declaration, so only `check` minds.
void check_declaration(std::string_view xml, const Document& document, Findings& findings);

/// Confidence, addresses, method and usage rules, as RFC 7459, 5139 and 4119 want them in PIDF-LO.
void check_pidf(const Document& document, Source source, Findings& findings);

/// Countries, place types and methods, in any format.
void check_registries(const Document& document, Findings& findings);

/// RFC 5491 §3, rules 1 to 7: which locations may stand together.
void check_placement(const Document& document, Source source, Findings& findings);

/// RFC 7035 §3 and §4.11.
void check_relative_locations(const Document& document, Source source, Findings& findings);

}  // namespace pidflo::check
