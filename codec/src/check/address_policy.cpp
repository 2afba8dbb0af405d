#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "check/policy_rules.hpp"
#include "iso_3166.hpp"
#include "model/civic_table.hpp"
#include "model/shape.hpp"
#include "policy/registries.hpp"
#include "text/strings.hpp"

namespace pidflo::check {
namespace {

using policy::AddressRow;
using policy::Demand;
using Words = std::vector<std::string_view>;

Words split_at(char separator, std::string_view list) {
  Words words;
  while (!list.empty()) {
    words.push_back(list.substr(0, list.find(separator)));
    list.remove_prefix(std::min(words.back().size() + 1, list.size()));
  }
  return words;
}

bool is_among(std::string_view value, std::string_view list) {
  return std::ranges::any_of(
      split_at('|', list), [&](std::string_view word) { return equal_ignoring_case(word, value); });
}

/// "BLD|RD HNO" as "BLD, or RD and HNO".
std::string in_words(std::string_view operand) {
  std::string words;
  for (const char c : operand) words += c == '|' ? ", or " : c == ' ' ? " and " : std::string(1, c);
  return words;
}

class AddressCheck {
 public:
  AddressCheck(const policy::AddressPolicy& policy, const CivicAddress& address,
               std::function<bool(std::string_view)> was_unreadable, Findings& findings)
      : policy_(policy),
        origin_(address.origin),
        was_unreadable_(std::move(was_unreadable)),
        findings_(findings) {
    if (!address.country.empty()) values_["country"] = {address.country};
    for (const CivicField& field : address.fields)
      values_[civic_name(field.type)] = {field.text.value};
    for (const CivicExtension& extension : address.extensions) add(extension);
    for (const auto& [name, values] : values_) present_.insert(name);
  }

  void apply(const AddressRow& row) {
    if (!holds(row.only_if)) return;
    if (row.elements.empty()) return check_needs(row, "the address");
    const Words named = split_at(' ', row.elements);
    for (const auto& [name, values] : values_) {
      if (row.elements != "*" && std::ranges::count(named, name) == 0) continue;
      if (row.demand == Demand::needs) {
        check_needs(row, name);
      } else if (!faulted_.contains(name) && !check_value(row, name, values)) {
        findings_.cite(row.clause);
        if (row.demand == Demand::absent && !row.operand.empty())
          findings_.advise(std::string(row.operand));
        faulted_.insert(name);
      }
    }
  }

  /// Whether the policy has faulted what this finding is about.
  bool has_faulted(const Finding& finding) const {
    return finding.origin.position == origin_.position &&
           (faulted_.contains(finding.element) || lacking_.contains(finding.element));
  }

 private:
  void add(const CivicExtension& extension) {
    for (const auto& [uri, names] : policy_.extensions) {
      if (std::ranges::count(split_at(' ', names), extension.name) == 0) continue;
      values_[extension.name].push_back(extension.text.value);
      if (extension.namespace_uri == uri) return;
      findings_.add(policy_.wrong_namespace, {origin_, extension.name},
                    "{} is in {} and belongs in \"{}\"", extension.name,
                    quote(extension.namespace_uri), uri);
    }
  }

  bool holds(std::string_view condition) const {
    if (condition.empty()) return true;
    const Words sides = split_at('=', condition);
    const auto found = values_.find(sides.at(0));
    return found != values_.end() && equal_ignoring_case(found->second.front(), sides.at(1));
  }

  void check_needs(const AddressRow& row, std::string_view subject) {
    // The first choice that was begun, or else the first, is probably the one that was meant.
    std::optional<Words> lacking;
    bool any_begun = false;
    for (const std::string_view choice : split_at('|', row.operand)) {
      Words missing = split_at(' ', choice);
      const bool begun = std::erase_if(missing, [&](std::string_view name) {
                           return present_.contains(name) || was_unreadable_(name);
                         }) > 0;
      if (missing.empty()) return;
      if (!lacking || (begun && !any_begun)) lacking = missing;
      any_begun |= begun;
    }
    findings_.add(row.rule, {origin_, row.elements.empty() ? "civicAddress" : subject},
                  "{} needs {}", subject, in_words(row.operand));
    findings_.cite(row.clause);
    if (row.operand.find('|') == std::string_view::npos)
      findings_.advise(fmt::format("add {}", fmt::join(*lacking, " and ")));
    present_.insert(lacking->begin(), lacking->end());
    lacking_.insert(subject);
  }

  /// Returns whether the demand is met.
  bool check_value(const AddressRow& row, std::string_view name, const Words& values) {
    const Where where(origin_, name);
    const std::string_view value = values.front();
    const auto demand = [&](bool met, const std::string& fault) {
      if (!met) findings_.add(row.rule, where, "{} {} {}", name, quote(value), fault);
      return met;
    };
    switch (row.demand) {
      case Demand::one_of:
        return demand(is_among(value, row.operand),
                      fmt::format("is not {}", fmt::join(split_at('|', row.operand), " or ")));
      case Demand::none_of:
        return demand(!is_among(without_dots(value), row.operand), "is abbreviated");
      case Demand::form:
        return demand(row.fits(value), fmt::format("is not {}", row.operand));
      case Demand::subdivision:
        return demand(is_subdivision(value) && !is_among(value, row.operand),
                      "is not one of the country's codes");
      case Demand::place_type:
        policy::location_types.check(value, row.rule, where, findings_);
        return policy::location_types.has(value);
      case Demand::once:
        return demand(values.size() == 1, "is followed by another");
      case Demand::absent:
        return demand(false, "is in an element that is not used");
      case Demand::needs:
        break;
    }
    return true;
  }

  static std::string without_dots(std::string_view value) {
    std::string word(value);
    std::erase_if(word, [](char c) { return c == '.' || c == ' '; });
    return word;
  }

  bool is_subdivision(std::string_view value) const {
    std::string code = fmt::format("{}-{}", policy_.country, value);
    std::ranges::transform(code, code.begin(), to_upper);
    return value.size() == 2 && std::ranges::all_of(value, is_letter) &&
           iso_subdivisions.find(code) != std::string_view::npos;
  }

  const policy::AddressPolicy& policy_;
  Origin origin_;
  std::function<bool(std::string_view)> was_unreadable_;
  Findings& findings_;
  std::map<std::string_view, Words> values_;
  std::set<std::string_view> present_;  ///< With those that have been reported as missing.
  std::set<std::string_view> faulted_;  ///< A value has one fault at most.
  std::set<std::string_view> lacking_;  ///< Elements that lack another.
};

/// An address without a country is taken for one of the policy's, unless it only adds a floor or a
/// room to a shape.
bool is_bound(const CivicAddress& address, const Place& place, std::string_view country) {
  if (!address.country.empty()) return address.country == country;
  return place.shapes.empty() || address.find(CaType::a1) || address.find(CaType::a3) ||
         address.find(CaType::rd);
}

void check_shapes(const policy::AddressPolicy& policy, const Place& place, Findings& findings) {
  const auto is_inside = [&](double latitude, double longitude) {
    return std::ranges::any_of(policy.land, [&](const policy::Box& box) {
      return latitude >= box.south && latitude <= box.north && longitude >= box.west &&
             longitude <= box.east;
    });
  };
  for (const Shape& shape : place.shapes) {
    if (std::ranges::any_of(positions(shape), [&](const Position& each) {
          return is_inside(each.first.binary64(), each.second.binary64());
        })) {
      continue;
    }
    const Position& position = positions(shape).front();
    const auto [first, second] = std::pair(position.first.binary64(), position.second.binary64());
    findings.add(policy.shape_elsewhere, {origin_of(shape), shape_name(shape)},
                 "{} is nowhere near {}, the country of the address", describe(position),
                 policy.country);
    if (is_inside(first, -second)) findings.advise("the longitude probably has the wrong sign");
    if (is_inside(-first, second)) findings.advise("the latitude probably has the wrong sign");
    if (is_inside(second, first)) findings.advise("latitude and longitude are probably swapped");
  }
}

}  // namespace

void apply_address_policy(const policy::AddressPolicy& policy, const Document& document,
                          Findings& findings) {
  const Faulted faulted(document, findings);
  // A reference only adds to the baseline, so it need not be a whole address.
  for (const Location& location : document.locations) {
    for (const CivicAddress& address : location.baseline.civic) {
      if (!is_bound(address, location.baseline, policy.country)) continue;
      if (address.country == policy.country) check_shapes(policy, location.baseline, findings);
      AddressCheck check(
          policy, address, [&](std::string_view name) { return faulted.has(location, name); },
          findings);
      for (const AddressRow& row : policy.rows) check.apply(row);
      std::erase_if(findings.list(), [&](const Finding& finding) {
        return finding.rule->policy.empty() && finding.rule->level != Level::error &&
               check.has_faulted(finding);
      });
    }
  }
}

}  // namespace pidflo::check
