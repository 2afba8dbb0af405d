#pragma once

#include <libxml/xmlerror.h>

#include <string_view>

#include "model/findings.hpp"
#include "xml/tree_builder.hpp"

namespace pidflo::xml {

/// Refuses `text` for an error of libxml2. Only a rare error is given in libxml2's words, which
/// change with its version. `tree` holds what came before the error.
void refuse_syntax(const xmlError& error, std::string_view text, const TreeBuilder& tree,
                   Findings& findings);

/// Refuses `text` for where it ends: inside an element, before the root, or too far after it.
void refuse_ending(std::string_view text, Origin stopped_at, const TreeBuilder& tree,
                   Findings& findings);

}  // namespace pidflo::xml
