#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace pidflo::xml {

// libxml2 takes quadratic time over attributes and namespaces.
inline constexpr std::size_t max_elements = 500'000;
inline constexpr std::size_t max_attributes = 1000;
inline constexpr std::size_t max_namespaces = 1000;

/// The offset of a tag with too many attributes, which has to be found before libxml2 meets it.
std::optional<std::size_t> find_crowded_tag(std::string_view text);

}  // namespace pidflo::xml
