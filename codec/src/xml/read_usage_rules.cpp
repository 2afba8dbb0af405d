#include "xml/read_usage_rules.hpp"

#include "model/rules/xml.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "xml/values.hpp"

namespace pidflo::xml {
namespace {

std::optional<bool> read_permission(const Element& element, Findings& findings) {
  const std::string text = read_token(Match(&element), findings);
  if (text == "true" || text == "1") return true;
  if (text == "false" || text == "0") return false;

  const std::string word = lower_case(text);
  const bool allowed = word == "yes" || word == "true";
  if (!allowed && word != "no" && word != "false") {
    return reject_value(Stake::optional_data, xml_rules["xml-boolean"], element,
                        quote(text) + " is not a boolean", findings);
  }
  // "yes" and "no" in the geopriv namespace are RFC 4119's own example, which has its finding.
  if (element.ns != Ns::geopriv || (text != "yes" && text != "no")) {
    findings.add(xml_rules["xml-boolean"], element.where(), "{} is read as {}", quote(text),
                 allowed);
  }
  return allowed;
}

/// The element under its name in the schema, or else under that in the prose of RFC 4119 §2.2.2.
Match either_name(std::string_view name, Match in_schema, Match in_prose, Findings& findings) {
  if (in_prose && (in_schema || in_prose->ns == Ns::basic_policy)) {
    findings.add(xml_rules["usage-rules-namespace"], in_prose->where(),
                 "{} is not the name in the schema{}", in_prose->name,
                 in_schema ? " and is left out" : "");
    findings.advise(fmt::format("name it {}", name));
  }
  return in_schema ? in_schema : in_prose;
}

}  // namespace

UsageRules read_usage_rules(const Element& element, Findings& findings) {
  static constexpr auto slots = [] {
    const auto rule = [](std::string_view name, int rank) {
      return Slot{Ns::basic_policy, name, rank, Repeat::keep_first,
                  &xml_rules["usage-rules-namespace"]};
    };
    return std::array{rule("retransmission-allowed", 0),
                      rule("retention-expiry", 1),
                      rule("retention-expires", 1),
                      rule("external-ruleset", 2),
                      rule("ruleset-reference", 2),
                      rule("note-well", 3),
                      foreign_slot(4)};
  }();
  const auto [allowed, expiry, expires, ruleset, ruleset_reference, note_well, foreign] =
      match(element, slots, findings);
  UsageRules rules;
  if (allowed) rules.retransmission_allowed = read_permission(*allowed, findings);
  rules.retention_expiry =
      read_time(either_name("retention-expiry", expiry, expires, findings), findings);
  rules.external_ruleset =
      read_token(either_name("external-ruleset", ruleset, ruleset_reference, findings), findings);
  if (note_well) rules.note_well = read_prose(*note_well, findings);
  keep_foreign(foreign, rules.foreign_xml);
  return rules;
}

void apply_strictest_rules(const Element& element, UsageRules& rules, Findings& findings) {
  const bool can_be_stricter =
      rules.retransmission_allowed == true || !rules.retention_expiry.empty();
  if (!can_be_stricter || element.ns == Ns::foreign) return;
  const Rule& rule = xml_rules["usage-rules-conflict"];
  Findings reported_where_read;
  if (element.name == "retransmission-allowed" && rules.retransmission_allowed == true &&
      read_permission(element, reported_where_read) != true) {
    rules.retransmission_allowed = false;
    findings.add(rule, element.where(), "the rules disagree, so retransmission is not allowed");
  } else if (element.name == "retention-expiry" || element.name == "retention-expires") {
    const auto expiry = parse_date_time(trim(element.text));
    if (expiry && expiry < parse_date_time(rules.retention_expiry)) {
      rules.retention_expiry = trim(element.text);
      findings.add(rule, element.where(), "the rules disagree, so the earlier expiry holds");
    }
  }
  for (const Element* child = element.first_child; child; child = child->next_sibling) {
    apply_strictest_rules(*child, rules, findings);
  }
}

}  // namespace pidflo::xml
