#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "adapter/adapter.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::mutants {

using conformance::Conversion;

/// The reference codec, but making one choice otherwise where the specifications leave it open.
struct Variation {
  std::string_view name;
  bool (*applies)(Conversion) = nullptr;
  void (*input)(std::string&, Conversion) = nullptr;
  void (*model)(Document&, Conversion) = nullptr;
  void (*output)(std::string&, Conversion) = nullptr;
  WriteOptions options = {};
};

std::vector<Variation> all_variations();

/// Declares the conversions to which the variation applies.
class VariationAdapter : public conformance::Adapter {
 public:
  explicit VariationAdapter(const Variation& variation) : variation_(variation) {}

  conformance::Identity identity() const override;
  conformance::Answer convert(Conversion conversion, std::string_view input) override;

 private:
  Variation variation_;
  Codec codec_;
};

}  // namespace pidflo::mutants
