#include "causes/input_traits.hpp"

#include <algorithm>

#include "model/rules/profile.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

void sort_and_thin(std::vector<const InputTrait*>& traits) {
  std::ranges::sort(traits, {}, &InputTrait::number);
  traits.erase(std::unique(traits.begin(), traits.end()), traits.end());
}

}  // namespace

std::string slug_of(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string slug;
  for (const char c : text.substr(0, longest)) {
    if (is_letter(c) || is_digit(c)) {
      slug += to_lower(c);
    } else if (!slug.empty() && slug.back() != '-') {
      slug += '-';
    }
  }
  if (slug.ends_with('-')) slug.pop_back();
  return slug;
}

const std::vector<const InputTrait*>& TraitIndex::traits_of(const Case& test) {
  const Vector& vector = *test.vector;
  auto& [of_meaning, of_own_input, of_json_input] = of_vectors_[&vector];
  const bool is_own_input = test.conversion.from == vector.input.format;
  std::vector<const InputTrait*>& traits = is_own_input ? of_own_input : of_json_input;
  if (!traits.empty()) return traits;

  if (of_meaning.empty()) {
    of_meaning.push_back(any());
    add_value_traits(*this, vector.meaning, test.format(), of_meaning);
    sort_and_thin(of_meaning);
  }
  traits = of_meaning;
  if (is_own_input) add_spelling_traits(*this, vector.input, traits);
  const Features features = test.features();
  for (std::size_t i = 0; i < feature_names.size(); ++i) {
    if (!features.has(static_cast<Feature>(i))) continue;
    const bool is_shape = i < static_cast<std::size_t>(Feature::three_dimensions);
    traits.push_back(trait(std::string("with-").append(feature_names[i]),
                           is_shape ? &profile_rules["shapes-implemented"] : nullptr, 2,
                           [&] { return std::string(feature_phrases[i]); }));
  }
  // A generated vector makes one change, and all that make the same one share their title.
  traits.push_back(trait("like-" + slug_of(vector.title), nullptr, 9,
                         [&] { return "input like " + quote(vector.title); }));

  sort_and_thin(traits);
  return traits;
}

bool TraitIndex::has(const Case& test, const std::string& id) {
  const std::vector<const InputTrait*>& traits = traits_of(test);
  const auto found = by_id_.find(id);
  return found != by_id_.end() && std::ranges::find(traits, found->second) != traits.end();
}

}  // namespace pidflo::conformance
