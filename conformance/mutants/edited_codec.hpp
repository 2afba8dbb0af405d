#pragma once

#include <string>
#include <string_view>

#include "adapter/locator.hpp"
#include "adapter/reference_adapter.hpp"
#include "json/json.hpp"

namespace pidflo::mutants {

/// Converts with the reference codec, and lets the three functions edit what goes in, through and
/// out. An edit that empties the input or the list of locations makes it reject.
conformance::Answer convert_edited(Codec& codec, conformance::Conversion conversion,
                                   std::string input, const WriteOptions& options,
                                   const auto& edit_input, const auto& edit_model,
                                   const auto& edit_output) {
  using conformance::Answer;
  edit_input(input);
  Result<Document> document = codec.read(conversion.from, input);
  if (!document.value) return conformance::rejection(document.findings);
  edit_model(*document.value);
  if (document.value->locations.empty()) return {Answer::Kind::rejected, "no location"};

  // A faulty reader reports its values unchecked, which the public writer would not.
  Result<std::string> output = conversion.to.is_place ? conformance::locate(*document.value)
                               : conversion.to == Format::json
                                   ? Result<std::string>{json::write(*document.value)}
                                   : codec.write(conversion.to, *document.value, options);
  if (!output.value) return conformance::rejection(output.findings);
  edit_output(*output.value);
  return {Answer::Kind::output, *std::move(output.value)};
}

}  // namespace pidflo::mutants
