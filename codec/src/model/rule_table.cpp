#include <algorithm>
#include <vector>

#include "model/rules/carrier.hpp"
#include "model/rules/dhcp.hpp"
#include "model/rules/general.hpp"
#include "model/rules/geometry.hpp"
#include "model/rules/json.hpp"
#include "model/rules/polk.hpp"
#include "model/rules/profile.hpp"
#include "model/rules/tlv.hpp"
#include "model/rules/values.hpp"
#include "model/rules/xml.hpp"

namespace pidflo {

std::span<const Rule* const> all_rules() {
  static const std::vector<const Rule*> rules = [] {
    std::vector<const Rule*> all;
    for (const std::span<const Rule> part : std::initializer_list<std::span<const Rule>>{
             general_rules.rows, xml_rules.rows, value_rules.rows, profile_rules.rows,
             geometry_rules.rows, tlv_rules.rows, polk_rules.rows, dhcp_rules.rows,
             carrier_rules.rows, json_rules.rows}) {
      for (const Rule& rule : part) all.push_back(&rule);
    }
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
