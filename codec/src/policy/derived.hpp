#pragma once

#include "pidflo/location.hpp"
#include "text/strings.hpp"

namespace pidflo::policy {

/// Whether the method is Derived, or a registered kind of it such as Derived-RevGeo.
inline bool is_derived(const Location& location) {
  return lower_case(trim(location.method.value)).starts_with("derived");
}

}  // namespace pidflo::policy
