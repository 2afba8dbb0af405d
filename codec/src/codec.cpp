#include "pidflo/codec.hpp"

#include "detect.hpp"
#include "formats.hpp"
#include "model/validate.hpp"
#include "reader.hpp"

namespace pidflo {

std::string_view version() { return PIDFLO_VERSION; }

struct Codec::State {
  Reader reader;
};

Codec::Codec() : state_(std::make_unique<State>()) {}
Codec::Codec(Codec&&) noexcept = default;
Codec& Codec::operator=(Codec&&) noexcept = default;
Codec::~Codec() = default;

Result<Document> Codec::read(Format format, std::string_view input) {
  Findings findings;
  Document document = state_->reader.read(format, input, findings);
  return std::move(findings).result(std::move(document));
}

Result<std::string> Codec::write(Format format, const Document& document,
                                 const WriteOptions& options) {
  // A fault that leaves the document usable is written as it is, and reported.
  Findings findings;
  validate(document, findings);
  if (findings.refused()) return std::move(findings).result(std::string());

  const Descriptor& target = descriptor_of(format);
  for (const Location& location : document.locations) {
    if (target.carries.envelope) check_confidences_apply(location, findings);
  }
  std::string bytes =
      target.write(document, {target, options, Advice(all_descriptors()), findings});
  return std::move(findings).result(std::move(bytes));
}

Result<Format> Codec::detect(std::string_view input) {
  return detect_format(input, state_->reader);
}

}  // namespace pidflo
