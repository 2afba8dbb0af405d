#include <algorithm>
#include <array>
#include <iterator>

#include "model/findings.hpp"
#include "model/rules/general.hpp"
#include "text/strings.hpp"

namespace pidflo {

std::string_view name(Level level) {
  constexpr std::array<std::string_view, 4> names = {"note", "loss", "warning", "error"};
  return names.at(static_cast<std::size_t>(level));
}

std::string_view name(WriterLevel level) {
  constexpr std::array<std::string_view, 3> names = {"must", "should", "may"};
  return names.at(static_cast<std::size_t>(level));
}

std::string Finding::where() const {
  std::string text;
  if (origin.unit != Origin::Unit::unknown) {
    text =
        fmt::format("{} {}", origin.unit == Origin::Unit::line ? "line" : "byte", origin.position);
  }
  if (!text.empty() && !element.empty()) text += ", ";
  text += element;
  return text.empty() ? "document" : text;
}

bool Findings::admit(const Rule& rule, Origin origin, bool refusal) {
  // Hostile input can break a rule every two bytes. Past the limit only the first refusal is kept.
  constexpr std::size_t limit = 10'000;
  const bool first_refusal = refusal && !refused_;
  refused_ |= refusal;
  // Notes are counted apart, since a long document that is valid has many.
  const bool is_note = rule.level == Level::note;
  const std::size_t earlier = is_note ? notes_++ : others_++;
  if (earlier == limit) {
    list_.push_back({is_note ? &general_rules["limit-notes"] : &general_rules["limit-findings"],
                     origin, "",
                     fmt::format("there are more than {} {}; the rest are left out", limit,
                                 is_note ? "notes" : "findings")});
  }
  if (list_.empty()) list_.reserve(4);
  return last_admitted_ = earlier < limit || first_refusal;
}

void Findings::cite(std::string_view spec) {
  if (last_admitted_) list_.back().own_spec = spec;
}

void Findings::advise(std::string mend) {
  if (last_admitted_) list_.back().own_mend = std::move(mend);
}

void Findings::record(const Rule& rule, Where where, fmt::string_view message,
                      fmt::format_args args, bool refusal) {
  if (!admit(rule, where.origin, refusal)) return;
  list_.push_back({&rule, where.origin, printable(where.element), fmt::vformat(message, args)});
}

void Findings::record_losses(std::vector<Loss> losses, Where where, std::string message) {
  const Loss first = losses.front();
  if (!admit(rule_for(first), where.origin, first.fate == Fate::refused)) return;
  list_.push_back({&rule_for(first), where.origin, printable(where.element), std::move(message),
                   std::move(losses)});
}

void Findings::merge(Findings other) {
  refused_ |= other.refused_;
  notes_ += other.notes_;
  others_ += other.others_;
  std::ranges::move(other.list_, std::back_inserter(list_));
}

bool has_error(std::span<const Finding> findings) {
  return std::ranges::any_of(
      findings, [](const Finding& finding) { return finding.rule->level == Level::error; });
}

}  // namespace pidflo
