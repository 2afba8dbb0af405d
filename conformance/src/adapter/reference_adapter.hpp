#pragma once

#include "adapter/adapter.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::conformance {

/// The reference codec, in this process.
class ReferenceAdapter : public Adapter {
 public:
  Identity identity() const override;
  Answer convert(Conversion conversion, std::string_view input) override;

 private:
  Answer take_request(Medium target, std::string_view input);

  Codec codec_;
};

/// A rejection that gives the errors among these findings as its reason.
Answer rejection(const std::vector<Finding>& findings);

}  // namespace pidflo::conformance
