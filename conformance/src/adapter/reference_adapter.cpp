#include "adapter/reference_adapter.hpp"

#include <fmt/format.h>

#include "adapter/locator.hpp"
#include "io/wording.hpp"
#include "suite/request.hpp"

namespace pidflo::conformance {

Identity ReferenceAdapter::identity() const {
  return {"pidflo", std::string(version()), all_conversions()};
}

Answer ReferenceAdapter::convert(Conversion conversion, std::string_view input) {
  if (conversion.from.is_sip) return take_request(conversion.to, input);
  const Result<Document> document = codec_.read(conversion.from, input);
  if (!document.value) return rejection(document.findings);
  Result<std::string> output = conversion.to.is_place
                                   ? locate(*document.value)
                                   : codec_.write(conversion.to, *document.value);
  if (!output.value) return rejection(output.findings);
  return {Answer::Kind::output, *std::move(output.value)};
}

Answer ReferenceAdapter::take_request(Medium target, std::string_view input) {
  const auto [request, served] = SipInput::split(input);
  if (target.is_sip) return {Answer::Kind::output, std::string(request)};
  const Conveyance conveyance = Conveyance::of(request, served);
  const LocationValue* value = conveyance.first_usable();
  if (value == nullptr) return {Answer::Kind::rejected, "no Geolocation value leads to a location"};
  return ReferenceAdapter::convert({Format::xml, target}, value->document);
}

Answer rejection(const std::vector<Finding>& findings) {
  std::vector<std::string> errors;
  for (const Finding& finding : findings) {
    if (finding.rule->level != Level::error) continue;
    errors.push_back(
        fmt::format("{}: {} [{}]", finding.where(), finding.message, finding.rule->id));
  }
  return {Answer::Kind::rejected, joined(errors, "; ")};
}

}  // namespace pidflo::conformance
