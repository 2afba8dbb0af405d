#include "geometry/civic_merge.hpp"

#include <algorithm>
#include <set>
#include <string_view>
#include <utility>

#include "text/strings.hpp"

namespace pidflo::geometry {
namespace {

CivicAddress refined(const CivicAddress& baseline, CivicAddress address) {
  if (address.lang.empty()) address.lang = baseline.lang;
  if (address.country.empty()) address.country = baseline.country;
  const bool same_language = equal_ignoring_case(address.lang, baseline.lang);
  const auto inherited = [&](LocalText text) {
    if (!same_language && text.lang.empty()) text.lang = baseline.lang;
    return text;
  };
  for (const auto& [type, text] : baseline.fields) {
    if (address.find(type) != nullptr) continue;
    // RFC 5139 §3.5: the place type has no language.
    address.set(type, type == CaType::plc ? text : inherited(text));
  }
  std::set<std::pair<std::string, std::string>> own;
  for (const CivicExtension& extension : address.extensions) {
    own.emplace(extension.namespace_uri, extension.name);
  }
  for (const auto& [namespace_uri, name, text] : baseline.extensions) {
    if (own.contains({namespace_uri, name})) continue;
    address.extensions.push_back({namespace_uri, name, inherited(text)});
  }
  return address;
}

}  // namespace

const CivicAddress& counterpart(const CivicAddress& address,
                                std::span<const CivicAddress> addresses) {
  const auto match = std::ranges::find_if(addresses, [&](const CivicAddress& other) {
    return equal_ignoring_case(other.lang, address.lang);
  });
  return match == addresses.end() ? addresses.front() : *match;
}

std::vector<CivicAddress> merge_addresses(std::span<const CivicAddress> baseline,
                                          std::span<const CivicAddress> reference) {
  if (reference.empty()) return {baseline.begin(), baseline.end()};
  std::vector<CivicAddress> merged;
  for (const CivicAddress& address : reference) {
    merged.push_back(baseline.empty() ? address : refined(counterpart(address, baseline), address));
  }
  return merged;
}

}  // namespace pidflo::geometry
