#include "variation.hpp"

#include "blind_sets.hpp"
#include "edited_codec.hpp"

namespace pidflo::mutants {

std::vector<Variation> all_variations() {
  std::vector<Variation> all;
  for (const auto group :
       {first_set::xml_variations::all(), first_set::report_variations::all(),
        first_set::binary_variations::all(), second_set::xml_variations::all(),
        second_set::report_variations::all(), second_set::binary_variations::all(),
        third_set::xml_variations::all(), third_set::report_variations::all(),
        third_set::binary_variations::all()}) {
    all.insert(all.end(), group.begin(), group.end());
  }
  return all;
}

conformance::Identity VariationAdapter::identity() const {
  std::vector<Conversion> conversions = conformance::all_conversions();
  std::erase_if(conversions, [&](Conversion each) { return !variation_.applies(each); });
  return {std::string(variation_.name), std::string(version()), std::move(conversions)};
}

conformance::Answer VariationAdapter::convert(Conversion conversion, std::string_view input) {
  const auto with = [conversion](auto edit) {
    return [conversion, edit](auto& value) {
      if (edit) edit(value, conversion);
    };
  };
  return convert_edited(codec_, conversion, std::string(input), variation_.options,
                        with(variation_.input), with(variation_.model), with(variation_.output));
}

}  // namespace pidflo::mutants
