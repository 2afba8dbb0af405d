#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "verdict/assessment.hpp"

// What every report leads with. All of it is printable; none of it is escaped for markup.

namespace pidflo::conformance {

/// What a run earned, over all profiles.
struct Standing {
  std::size_t claimed = 0;
  std::size_t conformant = 0;
  std::array<std::size_t, tier_names.size()> with_tier{};
  std::size_t crashes = 0;  ///< And hangs, on cases of any level.
  /// Whether each profile that earned a tier only rewrites XML.
  bool shows_only_preservation = false;

  explicit Standing(const Assessment& assessment);
  bool has_a_tier() const { return with_tier != decltype(with_tier){}; }
  bool is_flawless() const { return conformant == claimed && claimed > 0 && crashes == 0; }
};

/// Such as "Earned core in 3 and safety in 1 of 4 claimed profiles".
std::string headline(const Assessment& assessment);

/// One line that qualifies the headline.
struct Fact {
  std::string_view label;
  std::string text;
  bool is_users_text = false;
  bool is_alarming = false;
};

/// The build, the tester, the edition, what was not run, and any crash.
std::vector<Fact> facts_of(const Assessment& assessment);

/// Such as "conformant", "earned core" or "not conformant".
std::string result_cell(const ProfileResult& profile);

/// Such as "yes 120/120", "NO 98/120" or "not run".
std::string tier_cell(const Assessment& assessment, const ProfileResult& profile, Tier tier);

/// Those with a case that ran, less those that nobody can earn.
std::vector<const ProfileResult*> shown_profiles(const Assessment& assessment);

inline constexpr std::array<std::string_view, tier_names.size()> tiers_defined = {
    "Every feature of the profile, as ordinary senders write it.",
    "Every other legal spelling and extreme value. With core, it makes a product conformant.",
    "Invalid input gives no wrong place and no crash, in a product that takes valid input. This is "
    "pidflo's own demand, and no specification's."};

inline constexpr std::string_view preservation_explained =
    "An xml converter profile shows only that XML is preserved: a product that copies its input "
    "passes too.";

inline constexpr std::string_view not_shown =
    "That the product is right for every input, or in other profiles; that it follows each SHOULD; "
    "that it obeys the usage rules that it reads; or that its SIP, HELD or DHCP exchange is right. "
    "The tester vouches for the adapter and the build. No third party signs this report.";

}  // namespace pidflo::conformance
