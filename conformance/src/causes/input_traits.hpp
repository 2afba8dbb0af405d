#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "suite/case.hpp"

namespace pidflo::conformance {

/// Something that an input has, and that an implementation may trip over.
struct InputTrait {
  std::string id;      ///< Such as "comment" or "altitude-negative".
  std::string phrase;  ///< Such as "a comment in the document".
  const Rule*
      rule;  ///< What an implementation breaks by tripping; null if that depends on the format.
  int vagueness;       ///< Of two traits that fit the same failures, the less vague is named.
  std::size_t number;  ///< In its `TraitIndex`.

  bool is_spelling() const { return vagueness == 1; }
};

/// Finds the traits of inputs, and keeps one copy of each.
class TraitIndex {
 public:
  /// Sorted by number.
  const std::vector<const InputTrait*>& traits_of(const Case& test);

  bool has(const Case& test, const std::string& id);

  /// The traits of a value in a place, which `key` spells out. Empty until the caller fills it.
  std::vector<const InputTrait*>& of_value(const std::string& key) { return of_values_[key]; }

  /// Makes the phrase only if the trait is new.
  template <class Phrase>
  const InputTrait* trait(const std::string& id, const Rule* rule, int vagueness,
                          const Phrase& phrase) {
    const InputTrait*& known = by_id_[id];
    if (known == nullptr)
      known = &traits_.emplace_back(InputTrait{id, phrase(), rule, vagueness, traits_.size()});
    return known;
  }

  /// The trait that every input has.
  const InputTrait* any() {
    return trait("any", nullptr, 0, [] { return "every input"; });
  }

  std::size_t size() const { return traits_.size(); }
  const InputTrait& operator[](std::size_t number) const { return traits_[number]; }

 private:
  std::deque<InputTrait> traits_;
  std::unordered_map<std::string, const InputTrait*> by_id_;
  std::unordered_map<std::string, std::vector<const InputTrait*>> of_values_;

  struct OfVector {
    std::vector<const InputTrait*> meaning;
    std::vector<const InputTrait*> own_input;
    std::vector<const InputTrait*> json_input;  ///< Of its writers' cases.
  };
  std::unordered_map<const Vector*, OfVector> of_vectors_;
};

/// The two halves of `traits_of`.
void add_value_traits(TraitIndex& index, const json::Value& meaning, Format format,
                      std::vector<const InputTrait*>& traits);
void add_spelling_traits(TraitIndex& index, const Payload& input,
                         std::vector<const InputTrait*>& traits);

/// Small letters, digits and hyphens, for an id.
std::string slug_of(std::string_view text);

}  // namespace pidflo::conformance
