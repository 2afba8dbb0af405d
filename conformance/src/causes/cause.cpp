#include "causes/cause.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "causes/draft.hpp"
#include "io/wording.hpp"

namespace pidflo::conformance {
namespace {

std::string reading_of(Conversion conversion) {
  return fmt::format("read-{}", name(conversion.from));
}
std::string writing_of(Conversion conversion) {
  return fmt::format("write-{}", name(conversion.to));
}
std::string converting_of(Conversion conversion) {
  return fmt::format("{}-to-{}", name(conversion.from), name(conversion.to));
}

using DraftsByConversion = std::map<Conversion, std::vector<Draft>>;

/// A converter's fault lies in its reading or its writing if another conversion shows it there too.
std::string where_of(Conversion conversion, const std::string& what,
                     const DraftsByConversion& all) {
  if (conversion.to == Format::json) return reading_of(conversion);
  if (conversion.from == Format::json) return writing_of(conversion);
  const auto also_shows = [&](const auto& is_related) {
    return std::ranges::any_of(all, [&](const auto& other) {
      return other.first != conversion && is_related(other.first) &&
             std::ranges::count(other.second, what, &Draft::what) > 0;
    });
  };
  if (also_shows(
          [&](Conversion other) { return other == Conversion{conversion.from, Format::json}; })) {
    return reading_of(conversion);
  }
  if (also_shows(
          [&](Conversion other) { return other == Conversion{Format::json, conversion.to}; })) {
    return writing_of(conversion);
  }
  if (also_shows([&](Conversion other) { return other.from == conversion.from; }))
    return reading_of(conversion);
  if (also_shows([&](Conversion other) { return other.to == conversion.to; }))
    return writing_of(conversion);
  return converting_of(conversion);
}

bool names_a_field(const Sighting& sighting) {
  return sighting.difference != nullptr && sighting.difference->rule == nullptr;
}

std::string title_of(const Draft& draft, const std::vector<Subject>& subjects) {
  std::set<std::string> names;
  std::set<std::string_view> groups;
  for (const Subject& subject : subjects) {
    names.insert(subject.name);
    groups.insert(subject.group);
  }
  std::string fields = joined(names, " and ");
  if (names.size() > 2) {
    fields = groups.size() == 1 && !groups.begin()->empty() ? *groups.begin() : "values";
    // Which of them a product lacks is what its vendor has to know.
    if (draft.what.starts_with("dropped/") && names.size() <= 16) {
      std::vector<std::string_view> keys;
      keys.reserve(names.size());
      for (const std::string_view each : names) keys.push_back(each.substr(each.rfind(' ') + 1));
      fields += fmt::format(" ({})", joined(keys, ", "));
    }
  }
  return fmt::format(fmt::runtime(draft.title), fields, names.size() > 1 ? "are" : "is",
                     draft.detail);
}

/// The plainest case: one that is demanded, valid and ordinary, shows the cause itself, and is
/// small.
const Sighting& example_among(const std::vector<Sighting>& sightings) {
  return *std::ranges::min_element(sightings, {}, [](const Sighting& each) {
    const Case& test = *each.result->test;
    return std::tuple(test.level, test.vector->expect, each.difference == nullptr,
                      test.vector->tier, test.vector->input.bytes.size(), each.result);
  });
}

Cause finished(std::string where, const Draft& draft) {
  const Sighting& example = example_among(draft.sightings);
  Cause cause{.where = std::move(where),
              .what = draft.what,
              .rule = draft.rule,
              .example = example.result,
              .difference = example.difference,
              .level = example.result->test->level};
  std::vector<Subject> subjects;
  std::set<std::pair<std::string_view, int>> paths;
  for (const Sighting& each : draft.sightings) {
    cause.results.push_back(each.result);
    if (!names_a_field(each)) continue;
    const meaning::Difference& difference = *each.difference;
    if (!paths.emplace(difference.path, difference.axis).second) continue;
    const Subject& subject = subjects.emplace_back(each.subject());
    const bool is_dropped = difference.kind == meaning::Difference::Kind::dropped;
    cause.harm = std::min(cause.harm, is_dropped ? subject.if_dropped : subject.if_changed);
  }
  std::ranges::sort(cause.results);
  cause.results.erase(std::unique(cause.results.begin(), cause.results.end()), cause.results.end());
  cause.harm = draft.harm.value_or(cause.harm);
  cause.title = title_of(draft, subjects);
  if (example.difference != nullptr) cause.metres = example.difference->metres;
  if (cause.rule == nullptr) {
    cause.rule =
        names_a_field(example) ? example.subject().rule : &rule_of_format(*example.result->test);
  }
  return cause;
}

void add_earnings(std::vector<Cause>& causes, const Run& run) {
  const auto decides = [](const CaseResult& result) {
    return result.test->is_must() && result.test->vector->tier != Tier::safety;
  };
  std::map<std::string_view, std::size_t> obstacles;
  for (const CaseResult& result : run.results) {
    const bool is_lacking =
        result.outcome() == Outcome::unsupported && result.test->needs_support();
    if (decides(result) && is_lacking) obstacles[result.test->profile] = 1;
  }
  for (Cause& cause : causes) {
    std::set<std::string> profiles;
    for (const CaseResult* result : cause.results) {
      if (decides(*result)) profiles.insert(result->test->profile);
    }
    cause.blocks.assign(profiles.begin(), profiles.end());
    for (const std::string& profile : cause.blocks) ++obstacles[profile];
  }
  for (Cause& cause : causes) {
    std::ranges::copy_if(cause.blocks, std::back_inserter(cause.earns),
                         [&](const std::string& profile) { return obstacles[profile] == 1; });
  }
}

/// Readers and writers come first, since they tell a converter's reading from its writing.
DraftsByConversion drafts_of(const std::map<Conversion, Results>& results, TraitIndex& index) {
  DraftsByConversion drafts;
  for (const bool converters : {false, true}) {
    for (const auto& [conversion, own] : results) {
      if (converters == (conversion.from == Format::json || conversion.to == Format::json))
        continue;
      std::vector<const Draft*> earlier;
      for (const auto& [other, found] : drafts) {
        if (other.from != conversion.from && other.to != conversion.to) continue;
        for (const Draft& draft : found) earlier.push_back(&draft);
      }
      drafts[conversion] = draft_causes(own, index, earlier);
    }
  }
  return drafts;
}

std::vector<Cause> causes_from(const DraftsByConversion& drafts) {
  std::map<std::pair<std::string, std::string>, Draft> joined_drafts;
  for (const auto& [conversion, found] : drafts) {
    for (const Draft& draft : found) {
      const auto [entry, is_new] =
          joined_drafts.try_emplace({where_of(conversion, draft.what, drafts), draft.what}, draft);
      if (!is_new) std::ranges::copy(draft.sightings, std::back_inserter(entry->second.sightings));
    }
  }
  std::vector<Cause> causes;
  causes.reserve(joined_drafts.size());
  for (const auto& [key, draft] : joined_drafts) causes.push_back(finished(key.first, draft));
  std::ranges::sort(causes, {}, [](const Cause& cause) {
    return std::tuple(cause.level, cause.harm, cause.what.starts_with("invalid/"),
                      ~cause.results.size(), cause.id());
  });
  return causes;
}

/// Whether a cause with this id would take in the sighting.
bool stands_for(std::string_view id, const Draft& draft, const Sighting& sighting,
                TraitIndex& index) {
  const Case& test = *sighting.result->test;
  const std::string_view where = id.substr(0, id.find('/'));
  if (where != reading_of(test.conversion) && where != writing_of(test.conversion) &&
      where != converting_of(test.conversion)) {
    return false;
  }
  const std::string what(id.substr(std::min(id.size(), where.size() + 1)));
  if (what == draft.what) return true;
  std::string family = draft.what.substr(0, draft.what.find('/') + 1);
  if (names_a_field(sighting)) {
    const meaning::Difference& difference = *sighting.difference;
    for (std::size_t slip = 0; slip < meaning::slip_count; ++slip) {
      if (difference.slips[slip] && what == words_of(static_cast<meaning::Slip>(slip)).id)
        return true;
    }
    const Subject subject = sighting.subject();
    for (const std::string& field : {subject.id, slug_of(subject.group)}) {
      if (what == fmt::format("{}/{}", verb_of(difference), field)) return true;
    }
    family = "wrong/";
  }
  if (family.empty() || !what.starts_with(family)) return false;
  const std::string traits = what.substr(family.size());
  const auto has = [&](const std::string& trait) { return index.has(test, trait); };
  const std::size_t plus = traits.find('+');
  return traits == "other" || (has(traits.substr(0, plus)) && has(traits.substr(plus + 1)));
}

}  // namespace

std::vector<Cause> find_causes(const Run& run) {
  std::map<Conversion, Results> results;
  for (const CaseResult& result : run.results) results[result.test->conversion].push_back(&result);
  TraitIndex index;
  std::vector<Cause> causes = causes_from(drafts_of(results, index));
  add_earnings(causes, run);
  return causes;
}

std::vector<Cause> new_causes_of(const CaseResult& result,
                                 std::span<const CaseResult* const> passing,
                                 const std::set<std::string>& known) {
  Results results(passing.begin(), passing.end());
  results.push_back(&result);
  TraitIndex index;
  std::vector<Draft> drafts = draft_causes(results, index, {});
  for (Draft& draft : drafts) {
    const auto is_known = [&](const Sighting& sighting) {
      return std::ranges::any_of(
          known, [&](const std::string& id) { return stands_for(id, draft, sighting, index); });
    };
    // Invalid input may only show a known cause again.
    const auto& differences = result.judgement.differences;
    const bool is_old = draft.what.starts_with("invalid/") && !differences.empty() &&
                        std::ranges::all_of(differences, [&](const meaning::Difference& each) {
                          return is_known({&result, &each});
                        });
    std::erase_if(draft.sightings, [&](const Sighting& each) { return is_old || is_known(each); });
  }
  std::erase_if(drafts, [](const Draft& draft) { return draft.sightings.empty(); });
  return causes_from({{result.test->conversion, std::move(drafts)}});
}

}  // namespace pidflo::conformance
