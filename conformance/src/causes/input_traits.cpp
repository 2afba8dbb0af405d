#include "causes/input_traits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/rules/profile.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {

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
  const auto [entry, is_new] = of_inputs_.try_emplace({&vector, test.conversion.from});
  std::vector<const InputTrait*>& traits = entry->second;
  if (!is_new) return traits;

  traits.push_back(any());
  add_value_traits(*this, vector.meaning, test.format(), traits);
  if (test.conversion.from == vector.input.format) add_spelling_traits(*this, vector.input, traits);
  const Features features = test.features();
  for (std::size_t i = 0; i < feature_names.size(); ++i) {
    if (!features.has(static_cast<Feature>(i))) continue;
    const bool is_shape = i < static_cast<std::size_t>(Feature::three_dimensions);
    traits.push_back(trait(fmt::format("with-{}", feature_names[i]),
                           is_shape ? &profile_rules["shapes-implemented"] : nullptr, 2,
                           [&] { return std::string(feature_phrases[i]); }));
  }
  // A generated vector makes one change, and all that make the same one share their title.
  traits.push_back(trait("like-" + slug_of(vector.title), nullptr, 9,
                         [&] { return "input like " + quote(vector.title); }));

  std::ranges::sort(traits, {}, &InputTrait::number);
  traits.erase(std::unique(traits.begin(), traits.end()), traits.end());
  return traits;
}

}  // namespace pidflo::conformance
