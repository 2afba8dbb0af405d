#include "xml/children.hpp"

#include <algorithm>

#include "model/rules/xml.hpp"
#include "text/pasted_characters.hpp"
#include "text/strings.hpp"
#include "xml/foreign.hpp"
#include "xml/homes.hpp"
#include "xml/values.hpp"

namespace pidflo::xml {
namespace {

/// A name from any of PIDF-LO's own namespaces is recognised; one from elsewhere never is.
std::string_view slot_name(const Element& element) {
  return element.ns == Ns::foreign ? std::string_view() : element.name;
}

/// Names are too short for a call to memcmp to pay.
bool same_name(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  if (a.size() > 4) return a.back() == b.back() && a == b;
  return std::ranges::mismatch(a, b).in1 == a.end();
}

/// Children mostly come in the order of their slots, so the search begins at `start`, the slot of
/// the child before. No two slots have the same name.
auto find_slot(std::span<const Slot> slots, std::span<const Slot>::iterator start,
               std::string_view name) {
  for (auto slot = start; slot != slots.end(); ++slot) {
    if (same_name(slot->name, name)) return slot;
  }
  for (auto slot = slots.begin(); slot != start; ++slot) {
    if (same_name(slot->name, name)) return slot;
  }
  return slots.end();
}

bool has_meaning(const Attribute& attribute) {
  constexpr auto names = std::to_array<std::string_view>(
      {"srsName", "uom", "id", "entity", "type", "pdf", "priority", "count", "srsDimension"});
  if (attribute.uri.empty()) return std::ranges::find(names, attribute.name) != names.end();
  return attribute.uri == xml_namespace || attribute.uri == xsi_namespace;
}

/// A shape in an unknown namespace is legal, but more often a mistake than an extension.
void report_look_alike(const Element& child, std::span<const Slot> slots, Findings& findings) {
  const auto twin = std::ranges::find(slots, child.name, &Slot::name);
  if (twin == slots.end()) return;
  findings.add(xml_rules["xml-look-alike"], child.where(),
               "{} is in {}, so it is an extension and not the {} of \"{}\"", child.name,
               quote(child.uri), child.name, info(twin->ns).uri);
}

void inspect(const Element& parent, const Element& child, const Slot& slot, Findings& findings) {
  if (child.ns == Ns::foreign) return;
  // Where a child merely shares its parent's mistake, one finding covers both.
  const bool inherited = &child != &parent && child.ns == parent.ns && child.ns >= Ns::civic_loc;
  if (child.ns == Ns::civic_loc && slot.ns == Ns::civic) {
    if (!inherited) {
      findings.add(xml_rules["civic-legacy-namespace"], child.where(),
                   "the address is in RFC 4119's civicLoc namespace");
    }
  } else if (child.ns != slot.ns && !inherited) {
    findings.add(slot.namespace_rule ? *slot.namespace_rule : xml_rules["xml-namespace"],
                 child.where(), "{} is in {} and belongs in \"{}\"", child.name,
                 child.ns == Ns::none ? "no namespace" : quote(child.uri), info(slot.ns).uri);
    findings.cite(schema_clause(slot.ns));
  }
  check_language(child, findings);
  for (const Attribute& attribute : child.attributes) {
    if (has_meaning(attribute)) continue;
    findings.add(xml_rules["xml-unused"], child.where(), "the attribute {} is left out",
                 quote(attribute.name));
  }
}

bool same_content(const Element& a, const Element& b) {
  const auto same_attribute = [](const Attribute& x, const Attribute& y) {
    return x.name == y.name && x.value == y.value;
  };
  if (a.name != b.name || a.uri != b.uri || collapse(a.text) != collapse(b.text) ||
      !std::ranges::equal(a.attributes, b.attributes, same_attribute)) {
    return false;
  }
  const Element* in_a = a.first_child;
  const Element* in_b = b.first_child;
  for (; in_a && in_b; in_a = in_a->next_sibling, in_b = in_b->next_sibling) {
    if (!same_content(*in_a, *in_b)) return false;
  }
  return in_a == in_b;
}

void report_repeat(const Element& previous, const Element& repeat, const Slot& slot,
                   Findings& findings) {
  const Rule& rule = slot.repeat_rule ? *slot.repeat_rule : xml_rules["xml-element-once"];
  // After a refusal there is nothing to decide, and comparing again could take quadratic time.
  if (slot.repeat == Repeat::must_agree && !findings.refused() && !same_content(previous, repeat)) {
    findings.refuse(rule, repeat.where(), "this {} contradicts the one {}", repeat.name,
                    how_far_above(previous, repeat.line));
  } else {
    findings.add(rule, repeat.where(), "this {} repeats the one {}", repeat.name,
                 how_far_above(previous, repeat.line));
  }
  if (slot.repeat_rule == nullptr) findings.cite(schema_clause(slot.ns));
}

/// Returns whether the text only looks like white space, so that nothing is lost with it.
bool report_stray_text(const Element& parent, std::string_view text, Findings& findings) {
  if (looks_blank(text)) {
    findings.add(xml_rules["xml-pasted-character"], parent.where(),
                 "{} stands among the children of {}, and is read as a blank",
                 describe_pasted_character(text), parent.name);
    return true;
  }
  findings.add(xml_rules["xml-content"], parent.where(), "the text {} in {} is left out",
               quote(trim(text)), parent.name);
  findings.cite(schema_clause(parent.ns));
  findings.advise("put the text in an element that can hold it, or remove it");
  return false;
}

/// The slot whose name the child has but for case and hyphens.
auto find_misspelt(const Element& child, std::span<const Slot> slots) {
  const auto bare = [](std::string_view name) {
    std::string letters = lower_case(name);
    std::erase_if(letters, [](char c) { return c == '-' || c == '_'; });
    return letters;
  };
  return child.ns == Ns::foreign
             ? slots.end()
             : std::ranges::find(slots, bare(child.name),
                                 [&](const Slot& slot) { return bare(slot.name); });
}

/// Reports a child that fits no slot, and returns the slot that it is read as, if any. Only a
/// misspelt value is read, since readers pick other elements by their names.
auto report_unknown_child(const Element& parent, const Element& child, std::span<const Slot> slots,
                          Findings& findings) {
  const auto meant = find_misspelt(child, slots);
  const bool is_read = meant != slots.end() && child.first_child == nullptr &&
                       !child.text.empty() && meant->repeat != Repeat::allowed;
  if (is_read) {
    findings.add(xml_rules["xml-element-known"], child.where(), "{} is read as {}",
                 quote(child.name), meant->name);
    findings.cite(schema_clause(meant->ns));
  } else {
    report_stray_element(child, parent.name, findings);
  }
  if (meant != slots.end()) findings.advise(fmt::format("spell it {}", meant->name));
  return is_read ? meant : slots.end();
}

}  // namespace

Match& Match::operator++() {
  const std::string_view name = slot_name(*element_);
  do {
    element_ = element_->next_sibling;
  } while (element_ != nullptr && !same_name(slot_name(*element_), name));
  return *this;
}

bool match_children(const Element& parent, std::span<const Slot> slots, std::span<Match> matches,
                    Findings& findings) {
  bool all_fit = parent.text.empty() || report_stray_text(parent, parent.text, findings);
  const Element* previous = nullptr;
  int previous_rank = 0;
  auto previous_slot = slots.begin();
  for (const Element* child = parent.first_child; child; child = child->next_sibling) {
    if (!child->tail.empty()) all_fit &= report_stray_text(parent, child->tail, findings);
    auto slot = find_slot(slots, previous_slot, slot_name(*child));
    if (slot == slots.end()) {
      all_fit = false;
      slot = report_unknown_child(parent, *child, slots, findings);
      if (slot == slots.end()) continue;
    }
    if (child->ns == Ns::foreign) report_look_alike(*child, slots, findings);
    if (child->ns != slot->ns || !child->attributes.empty())
      inspect(parent, *child, *slot, findings);

    Match& first = matches[slot - slots.begin()];
    if (first && slot->repeat != Repeat::allowed) {
      report_repeat(*first, *child, *slot, findings);
      continue;
    }
    if (!first) first = Match(child);
    // RFC 4119's own schema orders an address differently, and a misplaced namespace has its
    // finding.
    if (child->ns != slot->ns || slot->rank == misplaced_rank) continue;
    if (slot->rank < previous_rank) {
      findings.add(xml_rules["xml-element-order"], child->where(), "{} belongs before {}",
                   printable(child->name), printable(previous->name));
      findings.cite(schema_clause(parent.ns));
    }
    previous = child;
    previous_rank = slot->rank;
    previous_slot = slot;
  }
  return all_fit;
}

void report_stray_element(const Element& child, std::string_view parent, Findings& findings) {
  const Rule& rule = xml_rules["xml-element-known"];
  const Element* part = find_place_part(child);
  if (part == nullptr) {
    findings.add(rule, child.where(), "{} has no meaning in {} and cannot be read",
                 quote(child.name), parent);
  } else if (part == &child) {
    findings.refuse(rule, child.where(),
                    "{} has no meaning in {}, and the place is in doubt without it",
                    quote(child.name), parent);
  } else {
    findings.refuse(rule, child.where(),
                    "{} has no meaning in {}, and the place is in doubt without the {} inside it",
                    quote(child.name), parent, part->name);
  }
  const Home* home = home_of(child);
  findings.cite(home != nullptr ? home->clause : schema_clause(child.ns));
  if (home != nullptr) {
    findings.advise(fmt::format("move {} into {}", printable(child.name), home->parent));
  } else if (part != nullptr) {
    findings.advise("correct its name, or describe the place without it");
  }
}

void inspect_root(const Element& root, Ns expected, Findings& findings) {
  inspect(root, root, {expected, root.name, 0, Repeat::allowed}, findings);
}

void keep_foreign(Match foreign, std::vector<std::string>& list) {
  for (const Element& element : foreign) list.push_back(serialize(element));
}

}  // namespace pidflo::xml
