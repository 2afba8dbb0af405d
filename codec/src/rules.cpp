#include <algorithm>
#include <vector>

#include "formats.hpp"
#include "model/rules/carrier.hpp"
#include "model/rules/general.hpp"
#include "model/rules/geometry.hpp"
#include "model/rules/implementation.hpp"
#include "model/rules/profile.hpp"
#include "model/rules/registries.hpp"
#include "model/rules/values.hpp"
#include "policy/policies.hpp"

namespace pidflo {

std::span<const Rule* const> all_rules() {
  static const std::vector<const Rule*> rules = [] {
    std::vector<const Rule*> all;
    const auto add = [&](std::span<const Rule> table) {
      for (const Rule& rule : table) {
        if (std::ranges::count(all, &rule) == 0) all.push_back(&rule);
      }
    };
    add(general_rules.rows);
    add(descriptor_of(Format::xml).rules);
    add(value_rules.rows);
    add(profile_rules.rows);
    add(registry_rules.rows);
    add(geometry_rules.rows);
    add(implementation_rules.rows);
    for (const Format format : all_formats()) {
      if (is_binary(format)) add(descriptor_of(format).rules);
    }
    add(carrier_rules.rows);
    add(descriptor_of(Format::json).rules);
    for (const policy::Policy& each : policy::all_policies) add(each.rules);
    return all;
  }();
  return rules;
}

const Rule* rule_by_id(std::string_view id) {
  const auto rules = all_rules();
  const auto found = std::ranges::find(rules, id, &Rule::id);
  return found == rules.end() ? nullptr : *found;
}

}  // namespace pidflo
