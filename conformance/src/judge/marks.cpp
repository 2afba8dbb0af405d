#include "judge/marks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <regex>
#include <set>

#include "io/digest.hpp"
#include "io/wording.hpp"
#include "meaning/fields.hpp"

namespace pidflo::conformance {
namespace {

using meaning::Difference;

/// A product may draw these at random.
bool is_identity(std::string_view path) {
  const std::string_view id = meaning::field_at(path).id;
  return id == "entity" || id == "holder-id" || id == "device-id";
}

/// No clock reads earlier than 2026, when marks were first stored. A window around the present
/// would move, and one day change the mark of an answer that has not changed.
std::string without_clock_and_uuids(const std::string& text) {
  static const std::regex varying(
      R"(2(0(2[6-9]|[3-9]\d)|1\d\d)-\d\d-\d\d[T ][\d:.]{8,20}(Z|[+-]\d\d:\d\d)?)"
      R"(|[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12})");
  return std::ranges::count(text, '-') < 2 ? text : std::regex_replace(text, varying, "*");
}

std::string lasting_part(const Difference::Fact& fact) {
  std::string text = fact.path;
  meaning::each_leaf(fact.value, [&](const std::string& pointer, const json::Value& leaf) {
    const auto* words = leaf.as<std::string>();
    text += fmt::format("\n{}=", pointer);
    if (words == nullptr) {
      text += json::serialize(leaf, json::Layout::one_line);
    } else if (!is_identity(fact.path + pointer)) {
      text += without_clock_and_uuids(*words);
    }
  });
  return text;
}

/// The vertices of a ring go wrong together.
std::string subject_at(const Difference& difference, std::string_view path) {
  constexpr std::string_view ring = "/vertices";
  if (difference.rule != nullptr) return fmt::format("breaks/{}", difference.rule->id);
  const std::size_t found = path.find(ring);
  return std::string(found < path.size() ? path.substr(0, found + ring.size()) : path);
}

}  // namespace

int edition_of(const Difference& difference) {
  if (difference.demand == nullptr) return first_edition;
  return std::max(demanded_since(*difference.demand),
                  difference.rule != nullptr ? demanded_since(*difference.rule) : first_edition);
}

std::string subject_of(const Difference& difference) {
  return subject_at(difference, difference.path);
}

std::vector<Mark> marks_of(std::span<const Difference> differences) {
  std::map<std::pair<std::string, int>, std::set<std::string>> facts;
  for (const Difference& each : differences) {
    // A slip shows that an identity comes from the input, and is all that is kept of it.
    const bool has_slip = each.slips.any() && is_identity(each.path);
    const std::string_view slip = has_slip ? meaning::words_for(each.slips)->id : "";
    for (const Difference::Fact& fact : each.facts) {
      facts[{subject_at(each, fact.path), edition_of(each)}].insert(
          lasting_part(fact).append(slip));
    }
  }
  std::vector<Mark> marks;
  for (const auto& [key, texts] : facts) {
    const auto& [subject, since] = key;
    marks.push_back(
        {subject, short_digest(subject + '\n' + joined(texts, "\n"), Mark::digest_size), since});
  }
  return marks;
}

Mark mark_of_answer(std::string_view subject, const json::Value& meaning) {
  const std::string text = fmt::format("{}\n{}", subject, lasting_part({"", meaning}));
  return {std::string(subject), short_digest(text, Mark::digest_size)};
}

}  // namespace pidflo::conformance
