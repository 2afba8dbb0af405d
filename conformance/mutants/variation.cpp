#include "variation.hpp"

#include "catalogue.hpp"
#include "edited_codec.hpp"

namespace pidflo::mutants {

std::vector<Variation> all_variations() {
  std::vector<Variation> all;
  for (const auto group :
       {xml_syntax_variations(), xml_address_variations(), xml_shape_variations(),
        xml_envelope_variations(), tlv_variations(), polk_variations(), dhcp_framing_variations(),
        dhcp_address_variations(), dhcp_coordinate_variations(), json_syntax_variations(),
        json_address_variations(), json_shape_variations(), json_map_variations(),
        json_envelope_variations(), json_refusal_variations(), place_variations()}) {
    all.insert(all.end(), group.begin(), group.end());
  }
  return all;
}

conformance::Identity VariationAdapter::identity() const {
  std::vector<Conversion> conversions = conformance::all_conversions();
  std::erase_if(conversions,
                [&](Conversion each) { return each.from.is_sip || !variation_.applies(each); });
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
