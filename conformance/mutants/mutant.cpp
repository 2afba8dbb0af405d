#include "mutant.hpp"

#include <algorithm>

#include "blind_sets.hpp"
#include "edited_codec.hpp"

namespace pidflo::mutants {

std::vector<Mutant> all_mutants() {
  std::vector<Mutant> all;
  for (const auto group : {xml_reader_mutants(),
                           xml_writer_mutants(),
                           tlv_mutants(),
                           polk_mutants(),
                           dhcp_mutants(),
                           first_set::xml_reading_faults::all(),
                           first_set::xml_writing_faults::all(),
                           first_set::tlv_faults::all(),
                           first_set::polk_faults::all(),
                           first_set::options_faults::all(),
                           second_set::xml_reading_faults::all(),
                           second_set::xml_writing_faults::all(),
                           second_set::tlv_faults::all(),
                           second_set::polk_faults::all(),
                           second_set::options_faults::all(),
                           third_set::xml_reading_faults::all(),
                           third_set::xml_writing_faults::all(),
                           third_set::tlv_faults::all(),
                           third_set::polk_faults::all(),
                           third_set::options_faults::all()}) {
    all.insert(all.end(), group.begin(), group.end());
  }
  return all;
}

conformance::Identity MutantAdapter::identity() const {
  conformance::Identity identity{"", std::string(version())};
  const auto declare = [&](Conversion conversion) {
    if (std::ranges::count(identity.conversions, conversion) == 0) {
      identity.conversions.push_back(conversion);
    }
  };
  for (const Mutant& mutant : mutants_) {
    identity.name.append(identity.name.empty() ? "" : "+").append(mutant.name);
    declare(mutant.conversion);
    const auto [from, to] = mutant.conversion;
    if (from != Format::json && to != Format::json) declare({to, from});
  }
  return identity;
}

conformance::Answer MutantAdapter::convert(Conversion conversion, std::string_view input) {
  const auto with = [this, conversion](auto edit) {
    return [this, conversion, edit](auto& value) {
      for (const Mutant& mutant : mutants_) {
        if (mutant.conversion == conversion && mutant.*edit) (mutant.*edit)(value);
      }
    };
  };
  return convert_edited(codec_, conversion, std::string(input), {}, with(&Mutant::input),
                        with(&Mutant::model), with(&Mutant::output));
}

}  // namespace pidflo::mutants
