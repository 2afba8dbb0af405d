#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "adapter/adapter.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::mutants {

using conformance::Conversion;

/// The reference codec with one plausible fault, made by editing what goes in, through or out.
struct Mutant {
  std::string_view name;
  Conversion conversion;
  void (*input)(std::string&) = nullptr;
  void (*model)(Document&) = nullptr;
  void (*output)(std::string&) = nullptr;
  std::string_view profile = {};  ///< The one that the fault has to cost. Empty: any.
};

constexpr Conversion reading(Format format) { return {format, Format::json}; }
constexpr Conversion writing(Format format) { return {Format::json, format}; }
constexpr Conversion from_xml_to(Format format) { return {Format::xml, format}; }

std::vector<Mutant> all_mutants();

/// Has the faults of all its mutants. Declares only their conversions, and for a converter the way
/// back.
class MutantAdapter : public conformance::Adapter {
 public:
  explicit MutantAdapter(std::vector<Mutant> mutants) : mutants_(std::move(mutants)) {}
  explicit MutantAdapter(const Mutant& mutant) : mutants_{mutant} {}

  conformance::Identity identity() const override;
  conformance::Answer convert(Conversion conversion, std::string_view input) override;

 private:
  std::vector<Mutant> mutants_;
  Codec codec_;
};

}  // namespace pidflo::mutants
