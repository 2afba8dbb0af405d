#include "geometry/civic_merge.hpp"

#include <algorithm>
#include <set>
#include <string_view>
#include <utility>

#include "model/civic_table.hpp"
#include "text/strings.hpp"

namespace pidflo::geometry {
namespace {

/// How fine an element is. It says something only within the coarser ones (RFC 5139 §3.2).
int depth(CaType type) {
  using enum CaType;
  if (type <= a6) return static_cast<int>(type);
  switch (type) {
    case rd:
      return 10;
    case prm:
    case prd:
    case sts:
    case pod:
    case pom:
    case rdsec:
    case rdbr:
    case rdsubbr:
      return 11;
    case hno:
    case pc:
    case pcn:
    case pobox:
    case addcode:
      return 12;
    case hns:
    case bld:
      return 13;
    case flr:
      return 14;
    case unit:
      return 15;
    case room:
      return 16;
    default:
      return 17;
  }
}

/// Whether a reference may differ here and still lie within the baseline.
bool is_descriptive(CaType type) {
  using enum CaType;
  return type == lmk || type == loc || type == nam || type == plc;
}

CivicAddress refined(CivicAddress baseline, CivicAddress address) {
  baseline = agreeing_part(std::move(baseline), address);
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

std::optional<Contradiction> first_contradiction(const CivicAddress& baseline,
                                                 const CivicAddress& reference) {
  if (!baseline.country.empty() && !reference.country.empty() &&
      baseline.country != reference.country) {
    return Contradiction{"country", baseline.country, reference.country, 0};
  }
  std::optional<Contradiction> coarsest;
  for (const auto& [type, text] : reference.fields) {
    const LocalText* outer = baseline.find(type);
    if (outer == nullptr || is_descriptive(type) || equal_ignoring_case(outer->value, text.value))
      continue;
    const std::string& lang = text.lang.empty() ? reference.lang : text.lang;
    const std::string& outer_lang = outer->lang.empty() ? baseline.lang : outer->lang;
    const bool comparable =
        lang.empty() || outer_lang.empty() || equal_ignoring_case(lang, outer_lang);
    if (comparable && (!coarsest || depth(type) < coarsest->depth)) {
      coarsest = {civic_name(type), outer->value, text.value, depth(type)};
    }
  }
  return coarsest;
}

CivicAddress agreeing_part(CivicAddress baseline, const CivicAddress& reference) {
  const auto contradiction = first_contradiction(baseline, reference);
  if (!contradiction) return baseline;
  std::erase_if(baseline.fields, [limit = contradiction->depth](const CivicField& field) {
    return depth(field.type) >= limit;
  });
  if (contradiction->depth == 0) baseline.country.clear();
  baseline.extensions.clear();
  return baseline;
}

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
