#include "geometry/resolve.hpp"

#include "model/validate.hpp"
#include "pidflo/check.hpp"

namespace pidflo::check {

Result<Document> resolve(const Document& document, const ResolveOptions& options) {
  Findings findings;
  validate(document, findings);
  if (findings.refused()) return {std::nullopt, std::move(findings.list())};
  return geometry::resolve(document, {options.at, options.origin});
}

}  // namespace pidflo::check
