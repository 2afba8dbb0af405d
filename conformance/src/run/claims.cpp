#include "run/claims.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/errors.hpp"
#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {

Claims::Claims(const Suite& suite, Identity identity) : identity_(std::move(identity)) {
  const auto is_declared = [&](Conversion conversion) { return identity_.declares(conversion); };
  for (const auto& [profile, demands] : suite.profiles()) {
    if (std::ranges::any_of(demands.conversions, is_declared)) profiles_.insert(profile);
  }
  for (const std::string& lack : identity_.lacks) {
    const auto fits = [&](const std::string& profile) { return fits_pattern(lack, profile); };
    if (const auto feature = feature_by_name(lack)) {
      lacking_.add(*feature);
    } else if (std::ranges::any_of(all_profiles(), fits)) {
      std::erase_if(profiles_, fits);
    } else {
      throw UsageError(
          fmt::format("the adapter lacks {}, which is neither a profile nor one of the features {}",
                      quote(lack), joined(feature_names, ", ")));
    }
  }
}

std::string Claims::obstacle_to(const Case& test) const {
  if (!identity_.declares(test.conversion)) return "the adapter does not declare this conversion";
  if (lacking_.empty()) return {};
  // Polk draft §2.3 and §2.9: a product may pass over these, but has to take the rest.
  const Features needed =
      (test.features() & lacking_) -
      (test.is_must() ? Features{Feature::centerpoint, Feature::valid_for} : Features());
  return needed.empty() ? "" : "the adapter lacks " + joined(needed.names(), ", ");
}

}  // namespace pidflo::conformance
