#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "pidflo/civic.hpp"

namespace pidflo::geometry {

/// An element in which a reference lies outside its baseline. It views both addresses.
struct Contradiction {
  std::string_view element;
  std::string_view in_baseline;
  std::string_view in_reference;
  int depth;  ///< 0 for the country, and more the finer the element is.
};

/// The coarsest one. Values are compared only within a language.
std::optional<Contradiction> first_contradiction(const CivicAddress& baseline,
                                                 const CivicAddress& reference);

/// The baseline down to where the reference contradicts it: another road's house number or street
/// type says nothing about this one.
CivicAddress agreeing_part(CivicAddress baseline, const CivicAddress& reference);

/// The address in the language of `address`, or else the first. `addresses` is not empty.
const CivicAddress& counterpart(const CivicAddress& address,
                                std::span<const CivicAddress> addresses);

/// The full address of a reference, in each of its languages: its own elements, and those of the
/// baseline that it does not refine (RFC 7035 §3).
std::vector<CivicAddress> merge_addresses(std::span<const CivicAddress> baseline,
                                          std::span<const CivicAddress> reference);

}  // namespace pidflo::geometry
