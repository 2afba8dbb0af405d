#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "causes/cause.hpp"
#include "causes/subject.hpp"
#include "causes/triggers.hpp"

namespace pidflo::conformance {

/// One sign of a cause in one case.
struct Sighting {
  const CaseResult* result;
  const meaning::Difference* difference = nullptr;

  /// Only with a difference.
  Subject subject() const {
    return subject_at(difference->path, difference->axis, result->test->format());
  }
};

/// A cause as one conversion shows it, before it is joined with the same one in others.
struct Draft {
  std::string what;
  std::string_view
      title;  ///< `{0}` stands for the fields, `{1}` for "is" or "are", and `{2}` for `detail`.
  std::vector<Sighting> sightings;
  std::optional<Harm> harm;    ///< Without one, that of the fields.
  const Rule* rule = nullptr;  ///< Without one, that of the fields.
  std::string detail;
  std::optional<meaning::Slip> slip;
  Trigger trigger;
};

using Results = std::vector<const CaseResult*>;

/// Groups the failures among the results of one conversion. `earlier` are the drafts of conversions
/// that read or write the same format.
std::vector<Draft> draft_causes(const Results& results, TraitIndex& index,
                                std::span<const Draft* const> earlier);

/// The part of `draft_causes` that groups the differences in readable outputs.
std::vector<Draft> draft_differences(std::vector<Sighting> sightings, const Results& readable,
                                     TraitIndex& index, std::span<const Trigger> familiar);

/// A spelling that a product misreads harms each field in another way. That is one cause.
void merge_by_spelling(std::vector<Draft>& drafts, TraitIndex& index);

Draft draft_of_slip(meaning::Slip slip, std::vector<Sighting> sightings);

/// "changed", "dropped" or "invented".
std::string_view verb_of(const meaning::Difference& difference);

}  // namespace pidflo::conformance
