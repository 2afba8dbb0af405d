#pragma once

#include <optional>
#include <string_view>

#include "dhcp/payload.hpp"

namespace pidflo::dhcp {

/// What the bytes are, if they are evidently one payload without any header. Servers and switches
/// are configured with that form.
std::optional<Content> content_of_bare_value(std::string_view bytes);

}  // namespace pidflo::dhcp
