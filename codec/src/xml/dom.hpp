#pragma once

#include <libxml/tree.h>

#include <memory>
#include <string_view>

namespace pidflo::xml {

using Dom = std::unique_ptr<xmlDoc, decltype(&xmlFreeDoc)>;

/// libxml2's own tree, for schema validation. Null unless `Parser` would accept the input and its
/// prefixes are declared; the reader has reported why.
Dom parse_dom(std::string_view input);

}  // namespace pidflo::xml
