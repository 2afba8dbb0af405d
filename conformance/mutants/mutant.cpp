#include "mutant.hpp"

#include <algorithm>

#include "edited_codec.hpp"

namespace pidflo::mutants {
namespace {

std::vector<Mutant> together(std::initializer_list<std::span<const Mutant>> groups) {
  std::vector<Mutant> all;
  for (const auto group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

}  // namespace

std::vector<Mutant> blind_mutants() {
  return together({blind_xml_reading_mutants(), blind_xml_writing_mutants(), blind_tlv_mutants(),
                   blind_polk_mutants(), blind_options_mutants()});
}

std::vector<Mutant> all_mutants() {
  return together({xml_reader_mutants(), xml_writer_mutants(), tlv_mutants(), polk_mutants(),
                   dhcp_mutants(), blind_mutants()});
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
