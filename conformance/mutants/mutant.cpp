#include "mutant.hpp"

#include "adapter/reference_adapter.hpp"
#include "json/json.hpp"

namespace pidflo::mutants {

using conformance::Answer;

std::vector<Mutant> all_mutants() {
  std::vector<Mutant> all;
  for (const auto group : {xml_reader_mutants(), xml_writer_mutants(), tlv_mutants(),
                           polk_mutants(), dhcp_mutants()}) {
    all.insert(all.end(), group.begin(), group.end());
  }
  return all;
}

conformance::Identity MutantAdapter::identity() const {
  conformance::Identity identity{
      std::string(mutant_.name), std::string(version()), {mutant_.conversion}};
  const auto [from, to] = mutant_.conversion;
  if (from != Format::json && to != Format::json) identity.conversions.push_back({to, from});
  return identity;
}

Answer MutantAdapter::convert(Conversion conversion, std::string_view input) {
  const Mutant edits = conversion == mutant_.conversion ? mutant_ : Mutant{};
  std::string bytes(input);
  if (edits.input) edits.input(bytes);
  Result<Document> document = codec_.read(conversion.from, bytes);
  if (!document.value) return conformance::rejection(document.findings);
  if (edits.model) edits.model(*document.value);
  if (document.value->locations.empty()) return {Answer::Kind::rejected, "no location"};

  // A faulty reader reports its values unchecked, which the public writer would not.
  Result<std::string> output = conversion.to == Format::json
                                   ? Result<std::string>{json::write(*document.value)}
                                   : codec_.write(conversion.to, *document.value);
  if (!output.value) return conformance::rejection(output.findings);
  if (edits.output) edits.output(*output.value);
  return {Answer::Kind::output, *std::move(output.value)};
}

}  // namespace pidflo::mutants
